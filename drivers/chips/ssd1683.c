// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Solomon Systech SSD1683, alone or in a pair, and the glass that it is on. */

#include "ssd16xx.h"

#define SOURCES		400
#define GATES		300

#define RED_RAM_AS_0	0x40
#define CASCADE		BIT(4)

/*
 * Each chip of a pair drives 396 columns, from its own edge of the glass, so
 * the byte in the middle goes to both. The second is the mirror image of the
 * first, and reverses the bits of a byte when it counts X down.
 */
#define PAIR_SOURCES	792
#define PAIR_BYTES	(PAIR_SOURCES / BITS_PER_BYTE)
#define SEAM_BYTE	(PAIR_BYTES / 2)
#define SECOND(command)	((command) | 0x80)

static u8 ssd1683_cascade(const struct ssd_epd *epd)
{
	return epd->panel.chip->max_width == PAIR_SOURCES ? CASCADE : 0;
}

static void ssd1683_configure(struct ssd_epd *epd)
{
	const u8 control[] = { SSD16XX_RAMS_NORMAL, ssd1683_cascade(epd) };

	ssd16xx_configure(epd, control, sizeof(control));
	if (ssd1683_cascade(epd))
		ssd_bus_command(epd->panel.bus, SECOND(SSD16XX_DATA_ENTRY), SSD16XX_Y_INCREMENT);
}

static void ssd1683_write_temperature(struct ssd_bus *bus, int celsius)
{
	ssd_bus_command(bus, SSD16XX_WRITE_TEMPERATURE, celsius);
}

/* Mode 1 is three-colour on any glass: a 1 in the red RAM would pick the red table. */
static void ssd1683_select_stages(struct ssd_epd *epd, u8 stages)
{
	bool bypass = !epd->config.colour && !(stages & SSD_EPD_MODE_2);

	if (stages & SSD_EPD_DISPLAY)
		ssd_bus_command(epd->panel.bus, SSD16XX_UPDATE_CONTROL_1,
				bypass ? RED_RAM_AS_0 : SSD16XX_RAMS_NORMAL, ssd1683_cascade(epd));
	ssd16xx_select_stages(epd, stages);
}

/* Aim one chip at its part of @window, and narrow that to the part. False if it has none. */
static bool pair_aim(struct ssd_bus *bus, bool second, struct drm_rect *window)
{
	if (second)
		window->x1 = max(window->x1, SEAM_BYTE);
	else
		window->x2 = min(window->x2, SEAM_BYTE + 1);
	if (!drm_rect_visible(window))
		return false;

	if (second)
		ssd16xx_aim(bus, SECOND(0), window, PAIR_BYTES - 1 - window->x1,
			    PAIR_BYTES - window->x2, sizeof(u8));
	else
		ssd16xx_set_window(bus, window);

	return true;
}

static void pair_set_window(struct ssd_bus *bus, const struct drm_rect *window)
{
	struct drm_rect left = *window, right = *window;

	pair_aim(bus, false, &left);
	pair_aim(bus, true, &right);
}

static void pair_write_ram(struct ssd_epd *epd, enum ssd_epd_ram ram, const struct drm_rect *window)
{
	struct drm_rect left = *window, right = *window;
	struct ssd_bus *bus = epd->panel.bus;

	if (pair_aim(bus, false, &left)) {
		ssd_bus_command(bus, SSD16XX_WRITE_RAM(ram));
		ssd_epd_send_plane(epd, &left);
	}
	if (pair_aim(bus, true, &right)) {
		ssd_bus_command(bus, SECOND(SSD16XX_WRITE_RAM(ram)));
		ssd_epd_send_plane(epd, &right);
	}
}

#define CONTROLLER(sources, window, ram) {				\
	.chip = SSD16XX_CHIP(sources, GATES, 212),			\
	.min_gates = 16,						\
	.format = &ssd_epd_format_1683,					\
	.mono_needs_mode_2 = true,					\
	.grey_inverse = true,						\
	.ops = {							\
		SSD16XX_COMMON_OPS,					\
		.configure = ssd1683_configure,				\
		.set_border = ssd16xx_set_border,			\
		.write_temperature = ssd1683_write_temperature,		\
		.read_temperature = ssd16xx_read_whole_degrees,		\
		.set_window = window,					\
		.write_ram = ram,					\
		.select_stages = ssd1683_select_stages,			\
		.deep_sleep = ssd16xx_deep_sleep,			\
	},								\
}

static const struct ssd_epd_controller ssd1683 =
	CONTROLLER(SOURCES, ssd16xx_set_window, ssd16xx_write_ram);
static const struct ssd_epd_controller ssd1683_pair =
	CONTROLLER(PAIR_SOURCES, pair_set_window, pair_write_ram);

#define GLASS_4IN2	GLASS(400, 300, 0, 85, 64)
#define GLASS_5IN79	GLASS(792, 272, 0, 139, 48), .controller = &ssd1683_pair, \
			.gates = GATES, .bottom_up = true

static const struct of_device_id ssd1683_of_ids[] = {
	PANEL("gooddisplay,gdey042t81", GLASS_4IN2, MONO(SSD_EPD_OTP), .fast_celsius = 110),
	PANEL("gooddisplay,gdey042z98", GLASS_4IN2, .palette = SSD_PALETTE_RED, .fast_celsius = 90),
	PANEL("gooddisplay,gdey0579t93", GLASS_5IN79, MONO(SSD_EPD_OTP), .fast_celsius = 100),
	PANEL("gooddisplay,gdey0579z93", GLASS_5IN79, .palette = SSD_PALETTE_RED),
	PANEL("pimoroni,inky-what", GLASS_4IN2, MONO(SSD_EPD_HOST)),
	PANEL("solomon,ssd1683", GLASS(SOURCES, GATES, 0, 0, 0), MONO(SSD_EPD_NONE)),
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1683_of_ids);

static const struct spi_device_id ssd1683_spi_ids[] = {
	{ "gdey042t81" },
	{ "gdey042z98" },
	{ "gdey0579t93" },
	{ "gdey0579z93" },
	{ "inky-what" },
	{ "ssd1683" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1683_spi_ids);

module_ssd_driver(ssd1683.chip, ssd1683_of_ids, ssd1683_spi_ids, "Solomon Systech SSD1683");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1683 e-paper");
MODULE_LICENSE("GPL");
