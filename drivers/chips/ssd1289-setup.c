// SPDX-License-Identifier: GPL-2.0-only
/* SSD1289 and SSD1298: writing registers, waking and sleeping, whatever brings the pixels. */

#include <linux/bitfield.h>
#include <linux/export.h>

#include "../compat.h"
#include "ssd1289.h"

/* The datasheets' flow charts have no figure; this is what working drivers allow. */
#define SSD1289_WAKE_US		30000

/* On the 9-bit and 18-bit buses, an index or a value skips D0 and D9. */
size_t ssd1289_encode(struct ssd_bus *bus, u16 word, u8 *bytes)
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

void ssd1289_send(struct ssd_bus *bus, enum ssd_dc dc, u16 word)
{
	u8 bytes[SSD1289_WORD_SIZE];

	ssd_bus_write(bus, dc, bytes, ssd1289_encode(bus, word, bytes));
}

void ssd1289_set(struct ssd_bus *bus, u8 index, u16 value)
{
	ssd1289_send(bus, SSD_COMMAND, index);
	ssd1289_send(bus, SSD_DATA, value);
}
EXPORT_SYMBOL_GPL(ssd1289_set);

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

static void ssd1289_set_drive(struct ssd_bus *bus, const struct ssd1289_settings *s)
{
	ssd1289_set(bus, SSD1289_POWER_1,
		    FIELD_PREP(SSD1289_DCT, s->dc) | FIELD_PREP(SSD1289_BT, s->bt) |
		    FIELD_PREP(SSD1289_DC, s->dc) | FIELD_PREP(SSD1289_AP, s->ap));
	ssd1289_set(bus, SSD1289_POWER_2, s->vrc);
	ssd1289_set(bus, SSD1289_POWER_3, s->vrh);
	ssd1289_set(bus, SSD1289_POWER_4, SSD1289_VCOMG | FIELD_PREP(SSD1289_VDV, s->vdv));
	ssd1289_set(bus, SSD1289_POWER_5, (s->vcm_from_otp ? 0 : SSD1289_NOTP) | s->vcm);

	ssd1289_set(bus, SSD1289_DRIVER_OUTPUT, s->output | FIELD_PREP(SSD1289_MUX, s->lines - 1));

	/* EOR turns each line over in each frame, whatever the count divides. */
	if (s->inversion)
		ssd1289_set(bus, SSD1289_DRIVE_AC, SSD1289_LINE_INVERSION | SSD1289_EOR |
			    FIELD_PREP(SSD1289_NW, s->inversion - 1));
	else
		ssd1289_set(bus, SSD1289_DRIVE_AC, 0);
}

static void ssd1289_set_timing(struct ssd_bus *bus, const struct ssd1289_variant *variant,
			       const struct ssd1289_settings *s)
{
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

/* The settings that the boosters need. The chip is left asleep, unless it is @lit. */
void ssd1289_configure(struct ssd_bus *bus, const struct ssd1289_settings *s, bool lit)
{
	/* Start asleep, so that the boosters never run on half of their settings. */
	if (!lit) {
		ssd1289_set(bus, SSD1289_DISPLAY, SSD1289_GON | SSD1289_D0);
		ssd1289_set(bus, SSD1289_SLEEP, SSD1289_SLP);
	}
	ssd1289_set(bus, SSD1289_OSCILLATOR, SSD1289_OSCEN);

	if (s->init)
		ssd1289_run(bus, s->init, s->init_len, true);
	else
		ssd1289_set_drive(bus, s);
}
EXPORT_SYMBOL_GPL(ssd1289_configure);

/* Apply the settings and start the boosters. The display stays off, unless it is @lit. */
void ssd1289_wake(struct ssd_bus *bus, const struct ssd1289_variant *variant,
		  const struct ssd1289_settings *s, bool lit)
{
	ssd1289_configure(bus, s, lit);

	if (!lit)
		ssd1289_set(bus, SSD1289_DISPLAY, SSD1289_GON | SSD1289_D1 | SSD1289_D0);
	ssd1289_set(bus, SSD1289_SLEEP, 0);
	ssd_bus_delay_us(bus, SSD1289_WAKE_US);

	if (s->init)
		ssd1289_run(bus, s->init, s->init_len, false);
	else
		ssd1289_set_timing(bus, variant, s);
	ssd1289_set_gamma(bus, &s->gamma);
}
EXPORT_SYMBOL_GPL(ssd1289_wake);

/* The display must be off. */
void ssd1289_sleep(struct ssd_bus *bus)
{
	ssd1289_set(bus, SSD1289_SLEEP, SSD1289_SLP);
	ssd1289_set(bus, SSD1289_OSCILLATOR, 0);
}
EXPORT_SYMBOL_GPL(ssd1289_sleep);
