// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Solomon Systech SSD1680, and the glass that it is sold on. */

#include "ssd16xx.h"

#define SOURCES		176
#define GATES		296

/* With its outputs narrowed, the chip drives S8 to S167 from RAM column 0 on. */
#define SOURCES_NARROW	BIT(7)
#define NARROW_FIRST	8
#define NARROW_SOURCES	160

/* Some glass shows its first column at RAM column 0 either way; narrow suits all. */
static u32 ssd1680_ram_origin(const struct ssd_glass *glass)
{
	bool fits = glass->col_offset >= NARROW_FIRST &&
		    glass->col_offset + glass->width <= NARROW_FIRST + NARROW_SOURCES;

	return fits ? NARROW_FIRST : 0;
}

static void ssd1680_configure(struct ssd_epd *epd)
{
	const u8 control[] = { SSD16XX_RAMS_NORMAL, epd->config.ram_origin ? SOURCES_NARROW : 0 };

	ssd16xx_configure(epd, control, sizeof(control));
}

static const struct ssd_epd_controller ssd1680 = {
	.chip = SSD16XX_CHIP(SOURCES, GATES, 210),
	.min_gates = 16,
	.format = &ssd_epd_format_1680,
	.ops = {
		SSD16XX_COMMON_OPS,
		.ram_origin = ssd1680_ram_origin,
		.configure = ssd1680_configure,
		.set_border = ssd16xx_set_border_follow,
		.write_temperature = ssd16xx_write_temperature,
		.read_temperature = ssd16xx_read_temperature,
		.set_window = ssd16xx_set_window,
		.write_ram = ssd16xx_write_ram,
		.select_stages = ssd16xx_select_stages,
		.deep_sleep = ssd16xx_deep_sleep,
	},
};

#define GLASS_2IN13	GLASS(122, 250, 8, 24, 49)
#define GLASS_2IN66	GLASS(152, 296, 8, 31, 60)
#define GLASS_2IN7	GLASS(176, 264, 0, 38, 57), .gates = GATES
#define GLASS_2IN9	GLASS(128, 296, 8, 29, 67)

static const struct of_device_id ssd1680_of_ids[] = {
	PANEL("dke,depg0213bn", GLASS_2IN13, MONO(SSD_EPD_HOST), .gates = GATES),
	PANEL("dke,depg0266bn", GLASS_2IN66, MONO(SSD_EPD_HOST)),
	PANEL("dke,depg0290bs", GLASS_2IN9, MONO(SSD_EPD_HOST)),
	PANEL("gooddisplay,gdem0213b74", GLASS_2IN13, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdem029c90", GLASS_2IN9, .palette = SSD_PALETTE_YELLOW),
	PANEL("gooddisplay,gdem029t94", GLASS_2IN9, MONO(SSD_EPD_OTP)),
	PANEL("gooddisplay,gdey0213b74", GLASS_2IN13, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("gooddisplay,gdey0213z98", GLASS_2IN13, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdey0266t90", GLASS_2IN66, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("gooddisplay,gdey0266z90", GLASS_2IN66, .palette = SSD_PALETTE_RED),
	PANEL("gooddisplay,gdey027t91", GLASS_2IN7, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("gooddisplay,gdey029t94", GLASS_2IN9, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("pimoroni,inky-phat", GLASS_2IN13, MONO(SSD_EPD_HOST)),
	PANEL("waveshare,epd2in13-v3", GLASS_2IN13, MONO(SSD_EPD_HOST), .partial_frames = 20),
	PANEL("waveshare,epd2in9-v2", GLASS_2IN9, MONO(SSD_EPD_HOST)),
	PANEL("solomon,ssd1680", GLASS(SOURCES, GATES, 0, 0, 0), MONO(SSD_EPD_NONE)),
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
	{ "inky-phat" },
	{ "epd2in13-v3" },
	{ "epd2in9-v2" },
	{ "ssd1680" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1680_spi_ids);

module_ssd_driver(ssd1680.chip, ssd1680_of_ids, ssd1680_spi_ids, "Solomon Systech SSD1680");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1680 e-paper");
MODULE_LICENSE("GPL");
