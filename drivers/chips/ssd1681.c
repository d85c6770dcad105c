// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Solomon Systech SSD1681, and the glass that it is sold on. */

#include "ssd16xx.h"

#define SOURCES		200
#define GATES		200

static void ssd1681_configure(struct ssd_epd *epd)
{
	ssd16xx_configure(epd, &(const u8) { SSD16XX_RAMS_NORMAL }, 1);
}

static const struct ssd_epd_controller ssd1681 = {
	.chip = SSD16XX_CHIP(SOURCES, GATES, 140),
	.min_gates = 16,
	.format = &ssd_epd_format_1680,
	.ops = {
		SSD16XX_COMMON_OPS,
		.configure = ssd1681_configure,
		.set_border = ssd16xx_set_border_follow,
		.write_temperature = ssd16xx_write_temperature,
		.read_temperature = ssd16xx_read_temperature,
		.set_window = ssd16xx_set_window,
		.write_ram = ssd16xx_write_ram,
		.select_stages = ssd16xx_select_stages,
		.deep_sleep = ssd16xx_deep_sleep,
	},
};

#define GLASS_1IN54	GLASS(200, 200, 0, 28, 28)

static const struct of_device_id ssd1681_of_ids[] = {
	PANEL("gooddisplay,gdeh0154d67", GLASS_1IN54, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdeh0154z90", GLASS_1IN54, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdey0154d67", GLASS_1IN54, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("waveshare,epd1in54-v2", GLASS_1IN54, MONO(SSD_EPD_HOST), .partial_frames = 20),
	PANEL("solomon,ssd1681", GLASS(SOURCES, GATES, 0, 0, 0), MONO(SSD_EPD_NONE)),
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1681_of_ids);

static const struct spi_device_id ssd1681_spi_ids[] = {
	{ "gdeh0154d67" },
	{ "gdeh0154z90" },
	{ "gdey0154d67" },
	{ "epd1in54-v2" },
	{ "ssd1681" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1681_spi_ids);

module_ssd_driver(ssd1681.chip, ssd1681_of_ids, ssd1681_spi_ids, "Solomon Systech SSD1681");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1681 e-paper");
MODULE_LICENSE("GPL");
