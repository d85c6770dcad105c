// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Solomon Systech SSD1677, and the glass that it is sold on. */

#include "ssd16xx.h"

#define SOURCES		960
#define GATES		680

#define SOFT_START	0x0c
#define ONLY_SLEEP_MODE	0x03

static void ssd1677_configure(struct ssd_epd *epd)
{
	/* The booster's "level 2", the stronger of the two that the datasheet has. */
	ssd_bus_command(epd->panel.bus, SOFT_START, 0xae, 0xc7, 0xc3, 0xc0, 0x80);
	ssd16xx_configure(epd, &(const u8) { SSD16XX_RAMS_NORMAL }, 1);
}

/* This chip counts X in pixels. */
static void ssd1677_set_window(struct ssd_bus *bus, const struct drm_rect *window)
{
	ssd16xx_aim(bus, 0, window, window->x1 * BITS_PER_BYTE, window->x2 * BITS_PER_BYTE - 1,
		    sizeof(u16));
}

/* The RAMs are lost, but the engine relies on no chip's after a sleep. */
static void ssd1677_deep_sleep(struct ssd_bus *bus)
{
	ssd_bus_command(bus, SSD16XX_DEEP_SLEEP, ONLY_SLEEP_MODE);
}

static const struct ssd_epd_controller ssd1677 = {
	.chip = SSD16XX_CHIP(SOURCES, GATES, 200),
	.min_gates = 300,
	.format = &ssd_epd_format_1677,
	.ops = {
		SSD16XX_COMMON_OPS,
		.configure = ssd1677_configure,
		.set_border = ssd16xx_set_border,
		.write_temperature = ssd16xx_write_temperature,
		.read_temperature = ssd16xx_read_temperature,
		.set_window = ssd1677_set_window,
		.write_ram = ssd16xx_write_ram,
		.select_stages = ssd16xx_select_stages,
		.deep_sleep = ssd1677_deep_sleep,
	},
};

/* No driver of this glass uses its OTP. VGH is 20 V, VSH 15 and 5, VSL -15 and VCOM -1.7. */
static const struct ssd_epd_voltages ed037tc1_voltages = {
	.vgh = 0x00, .vsh1 = 0x41, .vsh2 = 0xa8, .vsl = 0x32, .vcom = 0x44,
};

static const struct ssd_epd_ink ed037tc1_ink = {
	.light = 2, .dark = 4, .black = 14, .shake = 14, .partial = 8,
};

#define GLASS_800X480(w_mm, h_mm) \
	GLASS(800, 480, 0, w_mm, h_mm), .even_gates_first = true, .bottom_up = true
#define GLASS_13IN3	GLASS(960, 680, 0, 276, 195)

static const struct of_device_id ssd1677_of_ids[] = {
	PANEL("eink,ed037tc1", GLASS(280, 480, 0, 47, 81), MONO(SSD_EPD_HOST),
	      .voltages = &ed037tc1_voltages, .ink = &ed037tc1_ink, .grey_inverse = true),
	PANEL("gooddisplay,gdem0397t81", GLASS_800X480(86, 52), MONO(SSD_EPD_OTP),
	      .fast_celsius = 106, .grey_celsius = 90),
	PANEL("gooddisplay,gdem133t91", GLASS_13IN3, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdem133z91", GLASS_13IN3, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdeq0426t82", GLASS_800X480(93, 56), MONO(SSD_EPD_OTP),
	      .fast_celsius = 90),
	PANEL("waveshare,epd13in3k", GLASS_13IN3, MONO(SSD_EPD_HOST), .partial_frames = 20),
	PANEL("solomon,ssd1677", GLASS(SOURCES, GATES, 0, 0, 0), MONO(SSD_EPD_NONE)),
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1677_of_ids);

static const struct spi_device_id ssd1677_spi_ids[] = {
	{ "ed037tc1" },
	{ "gdem0397t81" },
	{ "gdem133t91" },
	{ "gdem133z91" },
	{ "gdeq0426t82" },
	{ "epd13in3k" },
	{ "ssd1677" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1677_spi_ids);

module_ssd_driver(ssd1677.chip, ssd1677_of_ids, ssd1677_spi_ids, "Solomon Systech SSD1677");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1677 e-paper");
MODULE_LICENSE("GPL");
