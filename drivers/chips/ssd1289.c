// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1289 and SSD1298: colour TFT, 240x320. */

#include <linux/bitfield.h>
#include <linux/units.h>

#include "../core/driver.h"
#include "ssd1289.h"

/* The datasheets' flow charts have no figure; this is what working drivers allow. */
#define SSD1289_WAKE_US		30000

#define SSD1289_RESET_OSC	8

/* A 16-bit word on any bus. */
#define SSD1289_WORD_SIZE	4

/* On the 9-bit and 18-bit buses, an index or a value skips D0 and D9. */
static size_t ssd1289_encode(struct ssd_bus *bus, u16 word, u8 *bytes)
{
	u32 high = word >> 8, low = word & 0xff;

	switch (bus->width) {
	case 9:
		put_unaligned_be32(high << 17 | low << 1, bytes);
		return 4;
	case 18:
		put_unaligned_be24(high << 10 | low << 1, bytes);
		return 3;
	default:
		put_unaligned_be16(word, bytes);
		return 2;
	}
}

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

static void ssd1289_send(struct ssd_bus *bus, enum ssd_dc dc, u16 word)
{
	u8 bytes[SSD1289_WORD_SIZE];

	ssd_bus_write(bus, dc, bytes, ssd1289_encode(bus, word, bytes));
}

static void ssd1289_set(struct ssd_bus *bus, u8 index, u16 value)
{
	ssd1289_send(bus, SSD_COMMAND, index);
	ssd1289_send(bus, SSD_DATA, value);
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

/* An init list cannot have the registers that sequence the power or place pixels. */
static bool ssd1289_is_ours(u8 index)
{
	switch (index) {
	case SSD1289_OSCILLATOR:
	case SSD1289_DISPLAY:
	case SSD1289_SLEEP:
	case SSD1289_ENTRY_MODE:
	case SSD1289_RAM ... SSD1289_WRITE_MASK_2:
	case SSD1289_SCROLL_1 ... SSD1289_Y_COUNTER:
		return true;
	default:
		return false;
	}
}

/*
 * By the datasheets, sleep mode changes no register. These are the ones that
 * working drivers do set there, before the boosters start.
 */
static bool ssd1289_is_set_asleep(u8 index)
{
	switch (index) {
	case SSD1289_DRIVER_OUTPUT ... SSD1289_POWER_1:
	case SSD1289_POWER_2 ... SSD1289_POWER_4:
	case SSD1289_POWER_5:
		return true;
	default:
		return false;
	}
}

/* Take those of @steps that belong before waking, or else the rest. */
static void ssd1289_run(struct ssd_bus *bus, const struct ssd1289_step *steps, size_t count,
			bool asleep)
{
	for (; count--; steps++) {
		if (asleep != (!steps->pause && ssd1289_is_set_asleep(steps->index)))
			continue;

		if (steps->pause)
			ssd_bus_delay_us(bus, steps->value * USEC_PER_MSEC);
		else if (!ssd1289_is_ours(steps->index))
			ssd1289_set(bus, steps->index, steps->value);
	}
}

static void ssd1289_set_drive(struct ssd1289 *chip)
{
	const struct ssd1289_settings *s = &chip->settings;
	struct ssd_bus *bus = chip->lcd.panel.bus;

	ssd1289_set(bus, SSD1289_POWER_1,
		    FIELD_PREP(SSD1289_DCT, s->dc) | FIELD_PREP(SSD1289_BT, s->bt) |
		    FIELD_PREP(SSD1289_DC, s->dc) | FIELD_PREP(SSD1289_AP, s->ap));
	ssd1289_set(bus, SSD1289_POWER_2, s->vrc);
	ssd1289_set(bus, SSD1289_POWER_3, s->vrh);
	ssd1289_set(bus, SSD1289_POWER_4, SSD1289_VCOMG | FIELD_PREP(SSD1289_VDV, s->vdv));
	ssd1289_set(bus, SSD1289_POWER_5, (s->vcm_from_otp ? 0 : SSD1289_NOTP) | s->vcm);

	ssd1289_set(bus, SSD1289_DRIVER_OUTPUT,
		    s->output | SSD1289_TB | FIELD_PREP(SSD1289_MUX, SSD1289_HEIGHT - 1));

	/* EOR turns each line over in each frame, whatever the count divides. */
	if (s->inversion)
		ssd1289_set(bus, SSD1289_DRIVE_AC, SSD1289_LINE_INVERSION | SSD1289_EOR |
			    FIELD_PREP(SSD1289_NW, s->inversion - 1));
	else
		ssd1289_set(bus, SSD1289_DRIVE_AC, 0);
}

static void ssd1289_set_timing(struct ssd1289 *chip)
{
	const struct ssd1289_variant *variant = chip->lcd.panel.variant;
	const struct ssd1289_settings *s = &chip->settings;
	struct ssd_bus *bus = chip->lcd.panel.bus;

	ssd1289_set(bus, SSD1289_GATE_SCAN, 0);
	ssd1289_set(bus, SSD1289_FRAME_CYCLE,
		    FIELD_PREP(SSD1289_NO, s->no) | FIELD_PREP(SSD1289_SDT, s->sdt) |
		    FIELD_PREP(SSD1289_EQ, s->eq) | FIELD_PREP(SSD1289_RTN, s->rtn));
	ssd1289_run(bus, variant->setup, variant->setup_len, false);

	/* What unlocks the frequency also unlocks the OTP, so avoid it if possible. */
	if (s->osc != SSD1289_RESET_OSC) {
		ssd1289_set(bus, SSD1289_OTP_1, SSD1289_UNLOCK);
		ssd1289_set(bus, SSD1289_FRAME_FREQUENCY, FIELD_PREP(SSD1289_OSC, s->osc));
	}
}

static void ssd1289_set_gamma(struct ssd_bus *bus, const struct ssd1289_gamma *gamma)
{
	/* Where the low bytes of four registers are in a curve: PK0, PK2, PK4, PR0. */
	static const u8 places[] = { 4, 6, 8, 2 };
	unsigned int curve, i;

	for (curve = 0; curve < SSD1289_CURVES; curve++) {
		const u32 *v = &gamma->values[curve * SSD1289_CURVE_LEN];

		for (i = 0; i < ARRAY_SIZE(places); i++)
			ssd1289_set(bus, SSD1289_GAMMA_1 + curve * ARRAY_SIZE(places) + i,
				    v[places[i] + 1] << 8 | v[places[i]]);
		ssd1289_set(bus, SSD1289_GAMMA_9 + curve, v[1] << 8 | v[0]);
	}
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
	struct ssd_bus *bus = lcd->panel.bus;

	/* Start asleep, so that the boosters never run on half of their settings. */
	if (!lcd->lit) {
		ssd1289_set(bus, SSD1289_DISPLAY, SSD1289_GON | SSD1289_D0);
		ssd1289_set(bus, SSD1289_SLEEP, SSD1289_SLP);
	}
	ssd1289_set(bus, SSD1289_OSCILLATOR, SSD1289_OSCEN);

	if (chip->init)
		ssd1289_run(bus, chip->init, chip->init_len, true);
	else
		ssd1289_set_drive(chip);

	if (!lcd->lit)
		ssd1289_set(bus, SSD1289_DISPLAY, SSD1289_GON | SSD1289_D1 | SSD1289_D0);
	ssd1289_set(bus, SSD1289_SLEEP, 0);
	ssd_bus_delay_us(bus, SSD1289_WAKE_US);

	if (chip->init)
		ssd1289_run(bus, chip->init, chip->init_len, false);
	else
		ssd1289_set_timing(chip);
	ssd1289_set_gamma(bus, &chip->settings.gamma);
	ssd1289_set_layout(chip);
}

static void ssd1289_display_on(struct ssd_lcd *lcd)
{
	ssd1289_set(lcd->panel.bus, SSD1289_DISPLAY,
		    (lcd->costs.scroll_step ? SSD1289_VLE1 : 0) |
		    SSD1289_GON | SSD1289_DTE | SSD1289_D1 | SSD1289_D0);
}

static void ssd1289_power_off(struct ssd_lcd *lcd)
{
	struct ssd_bus *bus = lcd->panel.bus;

	ssd1289_set(bus, SSD1289_DISPLAY, 0);
	ssd1289_set(bus, SSD1289_SLEEP, SSD1289_SLP);
	ssd1289_set(bus, SSD1289_OSCILLATOR, 0);
}

static const struct ssd_lcd_ops ssd1289_ops = {
	.identify = ssd1289_identify,
	.power_on = ssd1289_power_on,
	.display_on = ssd1289_display_on,
	.power_off = ssd1289_power_off,
	.write = ssd1289_write,
	.scroll = ssd1289_scroll,
};

static int ssd1289_probe(struct ssd_panel *panel)
{
	const struct ssd1289_variant *variant = panel->variant;
	struct ssd1289 *chip = to_ssd1289(panel);
	struct ssd_lcd *lcd = &chip->lcd;
	u8 bytes[SSD1289_WORD_SIZE];
	size_t word = ssd1289_encode(panel->bus, 0, bytes);
	int ret;

	ret = ssd_config_depth(panel) ?: ssd1289_read_settings(chip);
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
	.pitch_um = 202,
	.bus = {
		.max_hz = 13 * HZ_PER_MHZ,
		/* An index that no value follows. */
		.nop = { 0, SSD1289_OSCILLATOR },
		.nop_len = 2,
		.widths = BIT(8) | BIT(9) | BIT(16) | BIT(18),
		.shift_register = true,
		.strobe_ns = 50,
		.recovery_ns = 50,
		.read_ns = 500,
	},
	.reset_us = 5000,
	.reset_wait_us = 50000,
	.engine = &ssd_lcd_engine,
	.groups = ssd1289_groups,
	.preset = ssd1289_fbtft_preset,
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
