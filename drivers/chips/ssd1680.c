// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Solomon Systech SSD1680, and the glass that it is sold on. */

#include <linux/units.h>

#include "../core/driver.h"
#include "../epaper/epaper.h"
#include "ssd1680.h"

#define GLASS(w, h, first_source, w_mm, h_mm)					\
	.glass = {								\
		.width = (w), .height = (h), .col_offset = (first_source),	\
		.width_mm = (w_mm), .height_mm = (h_mm),			\
	}

#define GLASS_2IN13	GLASS(122, 250, 8, 24, 49)
#define GLASS_2IN66	GLASS(152, 296, 8, 31, 60)
#define GLASS_2IN7	GLASS(176, 264, 0, 38, 57)
#define GLASS_2IN9	GLASS(128, 296, 8, 29, 67)

#define MONO(source)	.palette = SSD_PALETTE_MONO, .partial = (source)

#define PANEL(name, fields...)							\
	{ .compatible = (name), .data = &(const struct ssd_epd_model) { fields } }

static const struct of_device_id ssd1680_of_ids[] = {
	PANEL("dke,depg0213bn", GLASS_2IN13, MONO(SSD_EPD_HOST), .gates = SSD1680_GATES),
	PANEL("dke,depg0266bn", GLASS_2IN66, MONO(SSD_EPD_HOST)),
	PANEL("dke,depg0290bs", GLASS_2IN9, MONO(SSD_EPD_HOST)),
	PANEL("gooddisplay,gdem0213b74", GLASS_2IN13, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdem029c90", GLASS_2IN9, .palette = SSD_PALETTE_YELLOW),
	PANEL("gooddisplay,gdem029t94", GLASS_2IN9, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdey0213b74", GLASS_2IN13, MONO(SSD_EPD_OTP), .fast = SSD_EPD_OTP),
	PANEL("gooddisplay,gdey0213z98", GLASS_2IN13, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdey0266t90", GLASS_2IN66, MONO(SSD_EPD_OTP), .fast = SSD_EPD_OTP),
	PANEL("gooddisplay,gdey0266z90", GLASS_2IN66, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdey027t91", GLASS_2IN7, MONO(SSD_EPD_OTP), .fast = SSD_EPD_OTP),
	PANEL("gooddisplay,gdey029t94", GLASS_2IN9, MONO(SSD_EPD_OTP), .fast = SSD_EPD_OTP),
	PANEL("waveshare,epd2in13-v3", GLASS_2IN13, MONO(SSD_EPD_HOST)),
	PANEL("waveshare,epd2in9-v2", GLASS_2IN9, MONO(SSD_EPD_HOST)),
	PANEL("solomon,ssd1680", GLASS(SSD1680_SOURCES, SSD1680_GATES, 0, 0, 0),
	      MONO(SSD_EPD_NONE)),
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1680_of_ids);

static const struct spi_device_id ssd1680_spi_ids[] = {
	{ "depg0213bn" },
	{ "depg0266bn" },
	{ "depg0290bs" },
	{ "gdem0213b74" },
	{ "gdem029c90" },
	{ "gdem029t94" },
	{ "gdey0213b74" },
	{ "gdey0213z98" },
	{ "gdey0266t90" },
	{ "gdey0266z90" },
	{ "gdey027t91" },
	{ "gdey029t94" },
	{ "epd2in13-v3" },
	{ "epd2in9-v2" },
	{ "ssd1680" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1680_spi_ids);

static const struct ssd_chip ssd1680_chip = {
	.size = sizeof(struct ssd_epd),
	.max_width = SSD1680_SOURCES,
	.max_height = SSD1680_GATES,
	.pitch_um = 210,
	.bus = {
		.max_hz = 20 * HZ_PER_MHZ,
		.max_read_hz = 2500 * HZ_PER_KHZ,
		.nop = { SSD1680_NOP },
		.nop_len = 1,
	},
	/* Waveshare's boards cut the power if RES stays low for about 3 ms. */
	.reset_us = 1000,
	.reset_wait_us = 10000,
	.has_busy = true,
	.engine = &ssd_epd_engine,
	.groups = ssd_epd_groups,
	.preset = ssd_epd_preset,
	.probe = ssd_epd_probe,
};

module_ssd_driver(ssd1680_chip, ssd1680_of_ids, ssd1680_spi_ids, "Solomon Systech SSD1680");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1680 e-paper");
MODULE_LICENSE("GPL");
