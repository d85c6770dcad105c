/* SPDX-License-Identifier: GPL-2.0-only */
/* What the SSD16xx e-paper controllers share: most commands, and the form of their tables. */
#ifndef SSD16XX_H
#define SSD16XX_H

#include <linux/units.h>

#include "../core/driver.h"
#include "../epaper/epaper.h"

#define SSD16XX_DRIVER_OUTPUT		0x01
#define SSD16XX_GATE_VOLTAGE		0x03
#define SSD16XX_SOURCE_VOLTAGE		0x04
#define SSD16XX_DEEP_SLEEP		0x10
#define  SSD16XX_SLEEP_MODE_1		0x01
#define SSD16XX_DATA_ENTRY		0x11
#define  SSD16XX_X_INCREMENT		BIT(0)
#define  SSD16XX_Y_INCREMENT		BIT(1)
#define SSD16XX_SW_RESET		0x12
#define SSD16XX_SENSOR_SELECT		0x18
#define  SSD16XX_SENSOR_INTERNAL	0x80
#define SSD16XX_WRITE_TEMPERATURE	0x1a
#define SSD16XX_READ_TEMPERATURE	0x1b
#define SSD16XX_MASTER_ACTIVATION	0x20
#define SSD16XX_UPDATE_CONTROL_1	0x21
#define  SSD16XX_RAMS_NORMAL		0x00
#define SSD16XX_UPDATE_CONTROL_2	0x22
#define SSD16XX_WRITE_RAM(ram)		((ram) == SSD_EPD_RAM_RED ? 0x26 : 0x24)
#define SSD16XX_WRITE_VCOM		0x2c
#define SSD16XX_READ_STATUS		0x2f
#define SSD16XX_WRITE_LUT		0x32
#define SSD16XX_BORDER_WAVEFORM		0x3c
#define SSD16XX_END_OPTION		0x3f
#define SSD16XX_RAM_X_RANGE		0x44
#define SSD16XX_RAM_Y_RANGE		0x45
#define SSD16XX_RAM_X_COUNTER		0x4e
#define SSD16XX_RAM_Y_COUNTER		0x4f
#define SSD16XX_NOP			0x7f

void ssd16xx_soft_reset(struct ssd_bus *bus);
void ssd16xx_configure(struct ssd_epd *epd, const u8 *control, size_t len);
void ssd16xx_set_border(struct ssd_bus *bus, unsigned int border);
void ssd16xx_set_border_follow(struct ssd_bus *bus, unsigned int border);
void ssd16xx_write_lut(struct ssd_bus *bus, const u8 *lut, size_t size);
void ssd16xx_write_voltages(struct ssd_bus *bus, const struct ssd_epd_voltages *voltages);
void ssd16xx_write_temperature(struct ssd_bus *bus, int celsius);
int ssd16xx_read_temperature(struct ssd_bus *bus, int *millicelsius);
int ssd16xx_read_whole_degrees(struct ssd_bus *bus, int *millicelsius);
void ssd16xx_aim(struct ssd_bus *bus, u8 chip, const struct drm_rect *rows, unsigned int first,
		 unsigned int last, size_t x_size);
void ssd16xx_set_window(struct ssd_bus *bus, const struct drm_rect *window);
void ssd16xx_write_ram(struct ssd_epd *epd, enum ssd_epd_ram ram, const struct drm_rect *window);
void ssd16xx_select_stages(struct ssd_epd *epd, u8 stages);
void ssd16xx_activate(struct ssd_bus *bus);
void ssd16xx_deep_sleep(struct ssd_bus *bus);

/* The methods in which no controller differs. */
#define SSD16XX_COMMON_OPS						\
	.soft_reset = ssd16xx_soft_reset,				\
	.write_lut = ssd16xx_write_lut,					\
	.write_voltages = ssd16xx_write_voltages,			\
	.activate = ssd16xx_activate

/* Waveshare's boards cut the power if RES stays low for about 3 ms. */
#define SSD16XX_CHIP(sources, gates, um) {				\
	.size = sizeof(struct ssd_epd),					\
	.max_width = (sources),						\
	.max_height = (gates),						\
	.pitch_um = (um),						\
	.bus = {							\
		.max_hz = 20 * HZ_PER_MHZ,				\
		.max_read_hz = 2500 * HZ_PER_KHZ,			\
		.nop = { SSD16XX_NOP },					\
		.nop_len = 1,						\
	},								\
	.reset_us = 1000,						\
	.reset_wait_us = 10000,						\
	.has_busy = true,						\
	.engine = &ssd_epd_engine,					\
	.groups = ssd_epd_groups,					\
	.preset = ssd_epd_preset,					\
	.probe = ssd_epd_probe,						\
}

/* A row of a table of compatibles, and the fields of &struct ssd_epd_model that all rows have. */
#define PANEL(name, fields...)						\
	{ .compatible = (name), .data = &(const struct ssd_epd_model) { fields } }

#define GLASS(w, h, first_source, w_mm, h_mm)				\
	.glass = {							\
		.width = (w), .height = (h), .col_offset = (first_source), \
		.width_mm = (w_mm), .height_mm = (h_mm),		\
	}

#define MONO(source)	.palette = SSD_PALETTE_MONO, .partial = (source)

#endif
