/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_EPD_WAVEFORM_H
#define SSD_EPD_WAVEFORM_H

#include <linux/types.h>

/* A pixel follows LUT number 2 * (its bit in the red RAM) + (its bit in the B/W RAM). */
#define SSD_EPD_PIXEL_LUTS	4

/* The longest LUT register of any format. */
#define SSD_EPD_MAX_LUT		227

#define SSD_EPD_MAX_WAVEFORM_MS	120000

/* Room for the reason why a file is refused. */
#define SSD_EPD_WHY_SIZE	128
#define ssd_epd_refuse(why, ...) (snprintf(why, SSD_EPD_WHY_SIZE, __VA_ARGS__), -EINVAL)

enum ssd_epd_level {
	SSD_EPD_VSS,
	SSD_EPD_VSH1,
	SSD_EPD_VSL,
	SSD_EPD_VSH2,
};

/* Register values. @end_option is 0 for a chip that has none. */
struct ssd_epd_voltages {
	u8 end_option;
	u8 vgh;
	u8 vsh1;
	u8 vsh2;
	u8 vsl;
	u8 vcom;
};

/**
 * struct ssd_epd_waveform - a whole waveform setting
 * @lut: the LUT register, in the chip's format
 * @voltages: from a file; our own waveforms have none
 * @frames: how long it runs
 * @uses_vsh2: some pixel is driven with VSH2
 */
struct ssd_epd_waveform {
	u8 lut[SSD_EPD_MAX_LUT];
	struct ssd_epd_voltages voltages;
	u32 frames;
	bool uses_vsh2;
};

/**
 * struct ssd_epd_phase - one step of a waveform
 * @frames: how long it lasts, at 50 frames a second; at most 63
 * @level: the enum ssd_epd_level that drives the pixels of each LUT
 */
struct ssd_epd_phase {
	u8 frames;
	u8 level[SSD_EPD_PIXEL_LUTS];
};

/**
 * struct ssd_epd_ink - how many frames the ink of a glass takes
 * @light: from white to light grey
 * @dark: from white to dark grey
 * @black: from white to black
 * @shake: from any shade to either end, with a margin
 * @partial: to change a pixel in a partial refresh
 */
struct ssd_epd_ink {
	u8 light;
	u8 dark;
	u8 black;
	u8 shake;
	u8 partial;
};

struct ssd_epd_range {
	u8 first;
	u8 last;
};

/**
 * struct ssd_epd_format - how a chip lays out a waveform, and the codes that it takes
 * @chips: the chips that use it, for messages
 * @lut_size: bytes in the LUT register
 * @reserved: bytes without a meaning that a file may end with
 * @end_options: the values of the end option, up to a 0; none if it lacks one
 * @vgh: codes of VGH, besides 0
 * @vsh: codes of VSH1 and VSH2 in the upper table, which counts 200 mV
 * @low_vsh: those in the lower table, which counts 100 mV
 * @low_vsh1: the lower table is for VSH1 too
 * @vsh2_below_vsh1: the two may not be equal
 * @vsl: codes of VSL
 * @vcom: codes of VCOM
 * @encode: write up to 24 phases into a zeroed LUT; VCOM keeps its DC level
 * @decode: check the LUT of @waveform, which is for three-colour glass if
 *	@colour, and work out its frames and whether it uses VSH2
 */
struct ssd_epd_format {
	const char *chips;
	unsigned int lut_size;
	unsigned int reserved;
	u8 end_options[4];
	struct ssd_epd_range vgh;
	struct ssd_epd_range vsh;
	struct ssd_epd_range low_vsh;
	bool low_vsh1;
	bool vsh2_below_vsh1;
	struct ssd_epd_range vsl;
	struct ssd_epd_range vcom;
	void (*encode)(u8 *lut, const struct ssd_epd_phase *phases, unsigned int count);
	int (*decode)(struct ssd_epd_waveform *waveform, bool colour, char *why);
};

/* format.c */
extern const struct ssd_epd_format ssd_epd_format_1677;
extern const struct ssd_epd_format ssd_epd_format_1680;
extern const struct ssd_epd_format ssd_epd_format_1683;
extern const struct ssd_epd_format *const ssd_epd_formats[];

/* waveform.c */
void ssd_epd_waveform_partial(struct ssd_epd_waveform *waveform,
			      const struct ssd_epd_format *format, const struct ssd_epd_ink *ink);
void ssd_epd_waveform_grey(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   const struct ssd_epd_ink *ink, bool inverse);
void ssd_epd_waveform_full(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   const struct ssd_epd_ink *ink);
unsigned int ssd_epd_waveform_max_ms(const struct ssd_epd_waveform *waveform);
int ssd_epd_waveform_parse(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   bool colour, const u8 *data, size_t size, char *why);

#endif
