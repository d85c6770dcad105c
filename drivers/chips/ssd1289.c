// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1289 and SSD1298: colour TFT, 240x320. */

#include <linux/property.h>

#include "../core/driver.h"
#include "ssd1289.h"

static u16 ssd1289_decode(struct ssd_bus *bus, const u8 *bytes)
{
	u32 lines;

	switch (bus->width) {
	case 9:
		lines = get_unaligned_be32(bytes);
		return (lines >> 9 & 0xff00) | (lines >> 1 & 0xff);
	case 18:
		lines = get_unaligned_be24(bytes);
		return (lines >> 2 & 0xff00) | (lines >> 1 & 0xff);
	default:
		return get_unaligned_be16(bytes);
	}
}

/*
 * Padding comes in indexes, of two frames each, so it cannot make up for an odd
 * number of 3-byte pixels. One more pixel can: the counter has moved to the row
 * below, and the image holds what belongs there.
 */
static void ssd1289_even_out(struct ssd_bus *bus, const struct ssd_packer *packer)
{
	struct ssd_packer next = { .image = packer->image, .wire = packer->wire };
	u8 bytes[SSD1289_WORD_SIZE];

	if (!bus->padded || !(packer->done * ssd_wire_unit(packer->wire) % 2))
		return;

	drm_rect_init(&next.window, packer->window.x1, packer->window.y2 % SSD1289_HEIGHT,
		      1, 1);
	ssd_bus_write(bus, SSD_DATA, bytes, ssd_pack(&next, bytes, sizeof(bytes)));
}

/* The window keeps all rows: whole rows are sent, so only its sides matter. */
static void ssd1289_write(struct ssd_lcd *lcd, struct ssd_packer *packer)
{
	struct ssd1289 *chip = to_ssd1289(&lcd->panel);
	int x1 = lcd->panel.glass.col_offset + packer->window.x1;
	int x2 = lcd->panel.glass.col_offset + packer->window.x2;
	struct ssd_bus *bus = lcd->panel.bus;

	if (x1 != chip->x1 || x2 != chip->x2)
		ssd1289_set(bus, SSD1289_H_RAM_POSITION, (x2 - 1) << 8 | x1);
	/* After whole rows the counter is back at the window's side. */
	if (x1 != chip->x1 || !chip->x2 || bus->padded)
		ssd1289_set(bus, SSD1289_X_COUNTER, x1);
	ssd1289_set(bus, SSD1289_Y_COUNTER, packer->window.y1);
	chip->x1 = x1;
	chip->x2 = x2;

	ssd1289_send(bus, SSD_COMMAND, SSD1289_RAM);
	ssd_send_pixels(&lcd->panel, packer);
	ssd1289_even_out(bus, packer);
}

static void ssd1289_scroll(struct ssd_lcd *lcd, unsigned int origin)
{
	ssd1289_set(lcd->panel.bus, SSD1289_SCROLL_1,
		    (origin + SSD1289_HEIGHT - lcd->panel.glass.com_offset) % SSD1289_HEIGHT);
}

static struct ssd_answer ssd1289_identify(struct ssd_lcd *lcd)
{
	const struct ssd1289_variant *variant = lcd->panel.variant;
	u8 index[SSD1289_WORD_SIZE], reply[2 * SSD1289_WORD_SIZE];
	struct ssd_bus *bus = lcd->panel.bus;
	size_t i, len;
	u16 code;

	ssd1289_set(bus, SSD1289_OSCILLATOR, SSD1289_OSCEN);

	/* Twice, as the datasheets leave open whether the first read is a dummy. */
	len = ssd1289_encode(bus, SSD1289_OSCILLATOR, index);
	ssd_bus_read(bus, index, len, reply, 2 * len);

	for (i = 0; i < 2; i++) {
		code = ssd1289_decode(bus, reply + i * len);
		if (code == variant->codes[0] || code == variant->codes[1])
			return (struct ssd_answer){ code, code };
	}

	return (struct ssd_answer){ code, variant->codes[0] };
}

static void ssd1289_set_layout(struct ssd1289 *chip)
{
	struct ssd_bus *bus = chip->lcd.panel.bus;

	ssd1289_set(bus, SSD1289_ENTRY_MODE, SSD1289_TYPE_B | SSD1289_INCREMENT |
		    (chip->lcd.wire == SSD_WIRE_RGB565 ? SSD1289_65K : SSD1289_262K));
	ssd1289_set(bus, SSD1289_WRITE_MASK_1, 0);
	ssd1289_set(bus, SSD1289_WRITE_MASK_2, 0);
	ssd1289_set(bus, SSD1289_SCROLL_1, 0);
	ssd1289_set(bus, SSD1289_SCREEN_1_START, 0);
	ssd1289_set(bus, SSD1289_SCREEN_1_END, SSD1289_HEIGHT - 1);
	ssd1289_set(bus, SSD1289_V_RAM_START, 0);
	ssd1289_set(bus, SSD1289_V_RAM_END, SSD1289_HEIGHT - 1);
	chip->x2 = 0;
}

static void ssd1289_power_on(struct ssd_lcd *lcd)
{
	struct ssd1289 *chip = to_ssd1289(&lcd->panel);

	ssd1289_wake(lcd->panel.bus, lcd->panel.variant, &chip->settings, lcd->lit);
	ssd1289_set_layout(chip);
}

static void ssd1289_display_on(struct ssd_lcd *lcd)
{
	ssd1289_set(lcd->panel.bus, SSD1289_DISPLAY,
		    (lcd->costs.scroll_step ? SSD1289_VLE1 : 0) | SSD1289_DISPLAY_ON);
}

static void ssd1289_power_off(struct ssd_lcd *lcd)
{
	struct ssd_bus *bus = lcd->panel.bus;

	ssd1289_set(bus, SSD1289_DISPLAY, 0);
	ssd1289_sleep(bus);
}

static const struct ssd_lcd_ops ssd1289_ops = {
	.identify = ssd1289_identify,
	.power_on = ssd1289_power_on,
	.display_on = ssd1289_display_on,
	.power_off = ssd1289_power_off,
	.write = ssd1289_write,
	.scroll = ssd1289_scroll,
};

static int ssd1289_read_frame_rate(struct ssd1289 *chip)
{
	static const u32 rates[] = { 50, 55, 60, 65, 70, 75, 80 };
	static const u8 codes[] = { 0, 2, 5, 8, 10, 12, 14 };
	struct ssd_panel *panel = &chip->lcd.panel;
	u32 i = 0;
	int ret;

	while (codes[i] != chip->settings.osc)
		i++;

	ret = ssd_property_choice(panel->dev, "solomon,frame-rate-hz", rates,
				  ARRAY_SIZE(rates), &i);
	chip->settings.osc = codes[i];
	panel->refresh_hz = rates[i];

	return ret;
}

static int ssd1289_preset(struct ssd_panel *panel)
{
	/* Such a node may name us as its fallback, and we are loaded before its driver. */
	if (device_property_match_string(panel->dev, "compatible", "solomon,ssd1289-rgb") >= 0 ||
	    device_property_match_string(panel->dev, "compatible", "solomon,ssd1298-rgb") >= 0)
		return -ENODEV;

	return ssd1289_fbtft_preset(panel);
}

static int ssd1289_probe(struct ssd_panel *panel)
{
	const struct ssd1289_variant *variant = panel->variant;
	struct ssd1289 *chip = to_ssd1289(panel);
	struct ssd_lcd *lcd = &chip->lcd;
	u8 bytes[SSD1289_WORD_SIZE];
	size_t word = ssd1289_encode(panel->bus, 0, bytes);
	int ret;

	ret = ssd_config_depth(panel) ?:
	      ssd1289_read_settings(panel->dev, variant, &panel->power, &chip->settings) ?:
	      ssd1289_read_frame_rate(chip);
	if (ret)
		return ret;

	/* On a narrow bus, the SSD1298 answers on other pins than it listens on. */
	if (variant->is_1298 && panel->bus->width < 16)
		panel->bus->can_read = false;

	lcd->ops = &ssd1289_ops;
	lcd->wire = ssd_colour_wire(panel->view.palette, panel->bus->width);
	lcd->origin = panel->glass.com_offset;
	lcd->white_when_off = chip->settings.output & SSD1289_REV;
	lcd->costs = (struct ssd_costs){
		.window = 7 * word,
		.scroll = 2 * word,
		.scroll_step = 1,
	};
	lcd->transfers = (struct ssd_lcd_transfers){ .window = 8, .scroll = 2 };

	return panel->fbtft ? ssd1289_fbtft_probe(chip) : 0;
}

static const struct attribute_group *ssd1289_groups[] = {
	&ssd_identity_group,
	NULL
};

static const struct ssd_chip ssd1289_chip = {
	.size = sizeof(struct ssd1289),
	.max_width = SSD1289_WIDTH,
	.max_height = SSD1289_HEIGHT,
	.pitch_um = SSD1289_PITCH_UM,
	.bus = {
		.max_hz = SSD1289_MAX_SPI_HZ,
		/* An index that no value follows. */
		.nop = { 0, SSD1289_OSCILLATOR },
		.nop_len = 2,
		.widths = BIT(8) | BIT(9) | BIT(16) | BIT(18),
		.shift_register = true,
		.strobe_ns = 50,
		.recovery_ns = 50,
		.read_ns = 500,
	},
	.reset_us = SSD1289_RESET_US,
	.reset_wait_us = SSD1289_RESET_WAIT_US,
	.engine = &ssd_lcd_engine,
	.groups = ssd1289_groups,
	.preset = ssd1289_preset,
	.probe = ssd1289_probe,
};

static const struct of_device_id ssd1289_of_ids[] = {
	{ .compatible = "solomon,ssd1289", .data = &ssd1289_variant },
	{ .compatible = "solomon,ssd1298", .data = &ssd1298_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1289_of_ids);

static const struct spi_device_id ssd1289_spi_ids[] = {
	{ "ssd1289" },
	{ "ssd1298" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1289_spi_ids);

module_ssd_driver(ssd1289_chip, ssd1289_of_ids, ssd1289_spi_ids, "Solomon SSD1289 and SSD1298");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1289 and SSD1298 TFT panels");
MODULE_LICENSE("GPL");
