/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated panel, as seen from its connector and from the front.
 *
 * The models are portable C: they build into the simulator module and into
 * the host's tools. They have no clock and no lock. Every call that takes
 * @now, in nanoseconds, first brings the model up to that time; time never
 * runs backwards. Only sim_model_create() and sim_model_destroy() may sleep.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include "portable.h"

struct sim_model;

/* Physical levels. Inputs rest high, except SCK, SHUT and the data lines. */
enum sim_pin {
	SIM_PIN_RES,
	SIM_PIN_CS,
	SIM_PIN_DC,
	SIM_PIN_SCK,
	SIM_PIN_SDA,
	SIM_PIN_WR,	/* 8080 */
	SIM_PIN_RD,	/* 8080 */
	SIM_PIN_E,	/* 6800; rests low */
	SIM_PIN_RW,	/* 6800 */
	SIM_PIN_SHUT,
	SIM_PIN_BUSY,	/* output */
	SIM_PIN_DB0,	/* the lowest data line in use, and up to 17 more */
	SIM_PIN_COUNT = SIM_PIN_DB0 + 18,
};

/**
 * struct sim_transfer - a burst of SPI clocks, while CS and D/C stay put
 * @tx: words to shift in, laid out as in struct spi_transfer; NULL to read
 * @rx: where to store what the chip drives on SDA, or NULL
 * @len: size of either buffer in bytes
 * @bits_per_word: 8, 9 or 16
 * @mode: SPI mode, 0 to 3
 * @hz: clock rate
 */
struct sim_transfer {
	const void *tx;
	void *rx;
	size_t len;
	unsigned int bits_per_word;
	unsigned int mode;
	u32 hz;
};

/**
 * struct sim_scan - one axis of a video signal, in clocks or in lines
 * @active: the picture
 * @front: from the picture to the sync pulse
 * @sync: the pulse
 * @back: from the end of the pulse to the picture
 * @sync_high: the pulse is high
 */
struct sim_scan {
	int active;
	int front;
	int sync;
	int back;
	bool sync_high;
};

/**
 * struct sim_video - what a host sends to an RGB input, frame after frame
 * @hz: the dot clock
 * @h: a line
 * @v: a frame
 * @enable_low: DEN is low during the picture
 * @changes_on_rise: the signals change on the clock's rising edge, not its falling one
 * @lines: of data, 16 or 18
 * @pixels: 0xRRGGBB for each, row by row; the model reads them until the next call
 */
struct sim_video {
	u32 hz;
	struct sim_scan h;
	struct sim_scan v;
	bool enable_low;
	bool changes_on_rise;
	int lines;
	const u32 *pixels;
};

/*
 * @description is a list of key=value words, as on a trace's PANEL line. The
 * model starts powered, with random RAM. On failure, NULL is returned and
 * @error names the cause.
 */
struct sim_model *sim_model_create(const char *description, u64 seed,
				   char *error, size_t error_size);
void sim_model_destroy(struct sim_model *model);

/* Change switches or inject faults: more key=value words. 0 or -EINVAL. */
int sim_model_configure(struct sim_model *model, u64 now, const char *words,
			char *error, size_t error_size);

/* Losing power resets the registers and scrambles the RAM. */
void sim_model_power(struct sim_model *model, u64 now, bool on);
void sim_model_set_pin(struct sim_model *model, u64 now, enum sim_pin pin,
		       bool level);
bool sim_model_get_pin(struct sim_model *model, u64 now, enum sim_pin pin);
void sim_model_transfer(struct sim_model *model, u64 now,
			const struct sim_transfer *transfer);

/* Video starts, or its picture has changed. With NULL, the dot clock stops. */
void sim_model_video(struct sim_model *model, u64 now, const struct sim_video *video);

/* When BUSY will next change by itself, or 0 if it will not. */
u64 sim_model_next_event(struct sim_model *model, u64 now);

void sim_model_size(const struct sim_model *model, unsigned int *width,
		    unsigned int *height);

/*
 * What the glass shows, in the chip's own orientation: three bytes (red,
 * green, blue) for each pixel, row by row. Returns false for an LCD that
 * shows nothing, and then fills @rgb with a flat grey: on a TFT, the white or
 * black of undriven glass over a backlight that is wired to the supply.
 */
bool sim_model_glass(struct sim_model *model, u64 now, u8 *rgb);

/* Text of "name value" lines: state and counters. Returns the length. */
size_t sim_model_report(struct sim_model *model, u64 now, char *buf,
			size_t size);

/* Text of "rule: detail" lines, one for each breach. Returns the length. */
size_t sim_model_breaches(struct sim_model *model, u64 now, char *buf,
			  size_t size);

/* Forget the breaches and zero the counters. */
void sim_model_clear(struct sim_model *model);

#endif /* SIM_MODEL_H */
