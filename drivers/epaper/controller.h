/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip driver hands to the e-paper engine: a controller, and a row for each glass. */
#ifndef SSD_EPD_CONTROLLER_H
#define SSD_EPD_CONTROLLER_H

#include "../core/panel.h"
#include "waveform.h"

struct ssd_epd;

enum ssd_epd_ram {
	SSD_EPD_RAM_BW,
	SSD_EPD_RAM_RED,
	SSD_EPD_RAMS
};

/* What drives the border, if not one of the pixels' LUTs. */
enum {
	SSD_EPD_VBD_VCOM = SSD_EPD_PIXEL_LUTS,
	SSD_EPD_VBD_FLOATING,
};

/* The stages of an update, which run from the top bit down. */
#define SSD_EPD_CLOCK_ON	BIT(7)
#define SSD_EPD_ANALOG_ON	BIT(6)
#define SSD_EPD_SENSE		BIT(5)
#define SSD_EPD_LOAD_OTP	BIT(4)
#define SSD_EPD_MODE_2		BIT(3)
#define SSD_EPD_DISPLAY		BIT(2)
#define SSD_EPD_ANALOG_OFF	BIT(1)
#define SSD_EPD_CLOCK_OFF	BIT(0)

/**
 * struct ssd_epd_ops - the commands of a controller
 * @ram_origin: optional; the source that RAM column 0 will drive on this glass
 * @soft_reset: return the registers to their defaults; makes the chip busy
 * @configure: set all that a reset loses and no other method sets
 * @set_border: choose a pixel LUT's number, or one of SSD_EPD_VBD_*
 * @write_lut: fill the LUT register
 * @write_voltages: override the voltages of the OTP
 * @write_temperature: stand in for the sensor until an update samples it again
 * @read_temperature: read what an update last sampled. A failure does not stick
 *	to the bus.
 * @set_window: aim writes at part of the RAMs. Here and in @write_ram, the
 *	columns of a window are bytes.
 * @write_ram: write a window, whose bytes ssd_epd_send_plane() supplies
 * @select_stages: choose what @activate does
 * @activate: start an update; makes the chip busy
 * @deep_sleep: sleep until the next pulse on RES
 *
 * No method waits for BUSY, and errors stick to the bus.
 */
struct ssd_epd_ops {
	u32 (*ram_origin)(const struct ssd_glass *glass);
	void (*soft_reset)(struct ssd_bus *bus);
	void (*configure)(struct ssd_epd *epd);
	void (*set_border)(struct ssd_bus *bus, unsigned int border);
	void (*write_lut)(struct ssd_bus *bus, const u8 *lut, size_t size);
	void (*write_voltages)(struct ssd_bus *bus, const struct ssd_epd_voltages *voltages);
	void (*write_temperature)(struct ssd_bus *bus, int celsius);
	int (*read_temperature)(struct ssd_bus *bus, int *millicelsius);
	void (*set_window)(struct ssd_bus *bus, const struct drm_rect *window);
	void (*write_ram)(struct ssd_epd *epd, enum ssd_epd_ram ram, const struct drm_rect *window);
	void (*select_stages)(struct ssd_epd *epd, u8 stages);
	void (*activate)(struct ssd_bus *bus);
	void (*deep_sleep)(struct ssd_bus *bus);
};

/**
 * struct ssd_epd_controller - an e-paper controller
 * @chip: its size, buses and reset, for the core
 * @min_gates: the fewest gates that it scans
 * @format: the layout of its waveforms
 * @mono_needs_mode_2: in mode 1 its LUT register has the three-colour layout
 * @grey_inverse: grey waveforms have white in LUT 3 and black in LUT 0
 * @ops: its commands
 */
struct ssd_epd_controller {
	struct ssd_chip chip;
	u32 min_gates;
	const struct ssd_epd_format *format;
	bool mono_needs_mode_2;
	bool grey_inverse;
	struct ssd_epd_ops ops;
};

/**
 * enum ssd_epd_source - where the waveform for a kind of refresh comes from
 * @SSD_EPD_NONE: the glass cannot do that kind
 * @SSD_EPD_OTP: the chip loads it, to suit the temperature
 * @SSD_EPD_HOST: our own LUT, at the voltages that the OTP or the model has
 * @SSD_EPD_FILE: a vendor's LUT and voltages
 */
enum ssd_epd_source {
	SSD_EPD_NONE,
	SSD_EPD_OTP,
	SSD_EPD_HOST,
	SSD_EPD_FILE,
};

/**
 * struct ssd_epd_model - what a compatible says about the glass
 * @glass: its size and wiring
 * @controller: optional; stands in for the module's, as a pair of chips does
 * @palette: its inks
 * @gates: gates to scan, if more than it has
 * @even_gates_first: it is wired for that order of scanning
 * @bottom_up: the last row of the RAM is at its top
 * @partial: the source of its partial waveform
 * @partial_frames: the length of a host partial, if its vendor's is not the usual one
 * @fast_celsius: the temperature under which its OTP keeps a fast waveform, or 0
 * @grey_celsius: likewise for four greys
 * @grey_inverse: as in &struct ssd_epd_controller
 * @ink: optional; the timing of our own waveforms, if the usual one does not suit it
 * @voltages: optional; for glass whose OTP has none. All its waveforms are then ours.
 */
struct ssd_epd_model {
	struct ssd_glass glass;
	const struct ssd_epd_controller *controller;
	enum ssd_palette palette;
	u32 gates;
	bool even_gates_first;
	bool bottom_up;
	enum ssd_epd_source partial;
	u8 partial_frames;
	u8 fast_celsius;
	u8 grey_celsius;
	bool grey_inverse;
	const struct ssd_epd_ink *ink;
	const struct ssd_epd_voltages *voltages;
};

#endif
