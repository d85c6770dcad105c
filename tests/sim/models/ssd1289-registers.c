// SPDX-License-Identifier: GPL-2.0-only
/* SSD1289 and SSD1298: the registers, their rules, and the voltages they set. */
#include "ssd1289.h"

#define LAST_SOURCE	(TFT_SOURCES - 1)
#define LAST_GATE	(TFT_GATES - 1)

#define VDV_EXTERNAL	15
#define VDV_MAX		22
#define VRC_MAX_1298	5

/**
 * struct tft_layout - a row of the command table (table 8-1)
 * @bits: those that are defined; 0 if the chip has no such register
 * @por: the value after a reset
 */
struct tft_layout {
	u16 bits;
	u16 por;
};

#define BOTH(bits, por)		{ { bits, por }, { bits, por } }
#define ONLY_1289(bits, por)	{ { bits, por }, { } }
#define ONLY_1298(bits, por)	{ { }, { bits, por } }

/* The SSD1289 is taken to have its GAMAS pins low, and REV and TB high. */
static const struct tft_layout layouts[R_COUNT][2] = {
	[R_OSCILLATOR] =	BOTH(0x0001, 0),
	[R_OUTPUT] =		{ { 0x7fff, 0x233f }, { 0x7fff, 0x3b3f } },
	[R_WAVEFORM] =		BOTH(0x1fff, 0),
	[R_POWER1] =		{ { 0xfefe, 0x6664 }, { 0xfefe, 0x6a64 } },
	[R_COMPARE1] =		ONLY_1289(0xfcfc, 0),
	[R_COMPARE2] =		ONLY_1289(0x00fc, 0),
	[R_DISPLAY] =		BOTH(0x1f3b, 0),
	[R_FRAME_CYCLE] =	BOTH(0xf7ff, 0x5308),
	[R_POWER2] =		BOTH(0x0007, 0x0004),
	[R_POWER3] =		BOTH(0x000f, 0x0009),
	[R_POWER4] =		BOTH(0x3f00, 0x3200),
	[R_GATE_START] =	BOTH(0x01ff, 0),
	[R_SLEEP] =		BOTH(0x0001, 0x0001),
	[R_ENTRY] =		{ { 0xffff, 0x6830 }, { 0xeff8, 0x6830 } },
	[R_GENERIC] =		{ { 0x00df, 0x00d0 }, { 0x000f, 0 } },
	[R_H_PORCH] =		ONLY_1289(0xffff, 0xef1c),
	[R_V_PORCH] =		ONLY_1289(0x7fff, 0x0103),
	[R_POWER5] =		BOTH(0x00bf, 0x0029),
	[R_VCOM_STRENGTH] =	ONLY_1298(0xffff, 0),
	[R_RAM] =		BOTH(0xffff, 0),
	[R_MASK1] =		BOTH(0xfcfc, 0),
	[R_MASK2] =		BOTH(0x00fc, 0),
	[R_FREQUENCY] =		BOTH(0xf000, 0x8000),
	[R_BANDGAP] =		ONLY_1298(0xffff, 0),
	[R_VCOM_TIMING] =	ONLY_1298(0xffff, 0),
	[R_OTP1] =		BOTH(0xffff, 0),
	[R_OTP2] =		BOTH(0xffff, 0),
	[R_CHARGE_SHARING] =	ONLY_1298(0xffff, 0),
	[R_RAM_SPEED] =		ONLY_1298(0xffff, 0),
	[R_GAMMA1] =		BOTH(0x0707, 0x0000),
	[R_GAMMA1 + 1] =	BOTH(0x0707, 0x0707),
	[R_GAMMA1 + 2] =	BOTH(0x0707, 0x0406),
	[R_GAMMA1 + 3] =	BOTH(0x0707, 0x0000),
	[R_GAMMA1 + 4] =	BOTH(0x0707, 0x0103),
	[R_GAMMA1 + 5] =	BOTH(0x0707, 0x0000),
	[R_GAMMA1 + 6] =	BOTH(0x0707, 0x0707),
	[R_GAMMA8] =		BOTH(0x0707, 0x0000),
	[R_GAMMA9] =		BOTH(0x1f0f, 0x0404),
	[R_GAMMA10] =		BOTH(0x1f0f, 0x0006),
	[R_SCROLL1] =		BOTH(0x01ff, 0),
	[R_SCROLL2] =		BOTH(0x01ff, 0),
	[R_H_WINDOW] =		BOTH(0xffff, LAST_SOURCE << 8),
	[R_V_START] =		BOTH(0x01ff, 0),
	[R_V_END] =		BOTH(0x01ff, LAST_GATE),
	[R_SCREEN1_START] =	BOTH(0x01ff, 0),
	[R_SCREEN1_END] =	BOTH(0x01ff, LAST_GATE),
	[R_SCREEN2_START] =	BOTH(0x01ff, 0),
	[R_SCREEN2_END] =	BOTH(0x01ff, LAST_GATE),
	[R_X] =			BOTH(0x00ff, 0),
	[R_Y] =			BOTH(0x01ff, 0),
};

/* By R25's OSC; the other codes are not defined. */
static const u8 frame_hz[16] = {
	[0x0] = 50, [0x2] = 55, [0x5] = 60, [0x8] = 65, [0xa] = 70, [0xc] = 75, [0xe] = 80,
};

struct tft_voltages {
	int vlcd63;
	int vcom_amplitude;
	int vcomh;
	int vgh;
	int vgl;
};

/* The SSD1298's table 5-2 names R16 and R17, and nothing defines them: take the SSD1289's. */
static const struct tft_layout *layout(const struct tft *t, unsigned int index)
{
	bool porch = t->straps && (index == R_H_PORCH || index == R_V_PORCH);

	return &layouts[index][tft_is_1298(t) && !porch];
}

void tft_reset_registers(struct tft *t)
{
	unsigned int i;

	for (i = 0; i < R_COUNT; i++)
		t->regs[i] = layout(t, i)->por;
	if (t->straps && tft_is_1298(t))
		t->regs[R_ENTRY] = t->entry_reset;
	else if (t->straps)
		t->regs[R_ENTRY] |= ENTRY_DMODE_VIDEO;
	memset(t->counter, 0, sizeof(t->counter));
	t->index = 0;
	t->pending_bits = 0;
	t->writer.ready = false;
	t->lit = false;
}

bool tft_has_register(struct tft *t, unsigned int index)
{
	return index < R_COUNT && layout(t, index)->bits;
}

/* In mV, and 0 for a level that comes from outside, or from an OTP of unknown contents. */
static struct tft_voltages voltages(struct tft *t)
{
	/* R0D: twice the factor of the table, as the reference is 2 V. */
	static const u16 vlcd63[] = {
		3080, 3240, 3400, 3560, 3700, 3860, 4040, 4180,
		4330, 4490, 4670, 4800, 5000, 5140, 5290, 5450,
	};
	static const u16 vlcd63_1298[] = { 5620, 5800, 6000 };
	/* R03: multiples of VCI. */
	static const u8 vgh[] = { 6, 6, 6, 5, 5, 5, 4, 4 };
	static const u8 vgl[2][8] = { { 5, 4, 6, 5, 4, 3, 4, 3 }, { 5, 4, 2, 5, 4, 3, 4, 3 } };
	int vrh = t->regs[R_POWER3], vdv = POWER4_VDV(t->regs[R_POWER4]);
	int bt = POWER1_BT(t->regs[R_POWER1]);
	/* Section 12: the booster's typical efficiency. */
	int stage = t->vci_mv * (vgh[bt] == 6 ? 84 : 90) / 100;
	struct tft_voltages v = {
		.vlcd63 = tft_is_1298(t) && vrh < 3 ? vlcd63_1298[vrh] : vlcd63[vrh],
		.vgh = stage * vgh[bt],
		.vgl = -stage * vgl[tft_is_1298(t)][bt],
	};

	if (t->regs[R_POWER4] & POWER4_VCOMG && vdv != VDV_EXTERNAL)
		v.vcom_amplitude = v.vlcd63 * (60 + 3 * (vdv - (vdv > VDV_EXTERNAL))) / 100;
	if (t->regs[R_POWER5] & POWER5_NOTP)
		v.vcomh = v.vlcd63 * (35 + (t->regs[R_POWER5] & POWER5_VCM)) / 100;
	else
		v.vcomh = v.vlcd63 * t->otp_vcomh_percent / 100;
	return v;
}

/* Sections 2 and 12, and the note to R0E. They apply once the boosters run. */
void tft_check_voltages(struct tft *t)
{
	struct tft_voltages v = voltages(t);
	bool is_1298 = tft_is_1298(t);

	if (tft_asleep(t) || !(t->regs[R_OSCILLATOR] & OSCILLATOR_OSCEN))
		return;
	lcd_check_voltage(&t->m, "VLCD63", v.vlcd63, is_1298 ? 6000 : 5000);
	lcd_check_voltage(&t->m, "the VCOM amplitude", v.vcom_amplitude, is_1298 ? 5999 : 5499);
	lcd_check_voltage(&t->m, "VCOMH", v.vcomh, 5000);
	/* The formula under R0E, and the limit of -VCI + 0.5 V. */
	if (v.vcomh)
		lcd_check_voltage(&t->m, "-VCOML", v.vcom_amplitude - v.vcomh * 9475 / 10000,
				  t->vci_mv - 500);
	lcd_check_voltage(&t->m, "VGH", v.vgh, is_1298 ? 18000 : 15000);
	lcd_check_voltage(&t->m, "-VGL", -v.vgl, 15000);
	lcd_check_voltage(&t->m, "VGH - VGL", v.vgh - v.vgl, 30000);
}

static bool is_reserved(struct tft *t, u16 value)
{
	switch (t->index) {
	case R_OUTPUT:
		return (value & OUTPUT_MUX) > LAST_GATE;
	case R_POWER2:
		return tft_is_1298(t) && value > VRC_MAX_1298;
	case R_POWER4:
		return POWER4_VDV(value) > VDV_MAX;
	case R_ENTRY:
		return !(value & ENTRY_DFM1) || ENTRY_TY(value) == 3;
	case R_H_PORCH:
		return value >> 8 > LAST_SOURCE;
	case R_FREQUENCY:
		return !frame_hz[value >> 12];
	case R_OTP1:
		return value != OTP1_UNLOCK && value != OTP1_FIRE;
	case R_GATE_START:
	case R_SCROLL1:
	case R_SCROLL2:
		return value > LAST_GATE;
	default:
		return false;
	}
}

/* R10 says that sleep mode changes no register. Working drivers set a few there. */
static bool takes_asleep(struct tft *t)
{
	switch (t->index) {
	case R_OSCILLATOR:
	case R_OUTPUT ... R_POWER1:
	case R_DISPLAY:
	case R_POWER2 ... R_POWER4:
	case R_SLEEP:
	case R_POWER5:
		return true;
	default:
		sim_breach(&t->m, SIM_RULE_ASLEEP, "R%02X written in sleep mode", t->index);
		return false;
	}
}

/* Returns false if the chip ignores the write. */
static bool check_write(struct tft *t, u16 value)
{
	struct sim_model *m = &t->m;

	switch (t->index) {
	case R_OSCILLATOR:
		/* Section 7.8: it clocks the boosters and the scan. */
		if (t->lit && !value)
			sim_breach(m, SIM_RULE_SEQUENCE, "oscillator stopped with the display on");
		break;
	case R_ENTRY:
		if (!tft_entry_is_modelled(t, value))
			sim_breach(m, LCD_RULE_UNSUPPORTED,
				   "R11=%04x needs other straps, or is not modelled", value);
		break;
	case R_FREQUENCY:
		/* The note to table 8-1. */
		if (t->regs[R_OTP1] == OTP1_UNLOCK)
			break;
		sim_breach(m, SIM_RULE_SEQUENCE, "R25 written before R28=0006");
		return false;
	case R_OTP1:
	case R_OTP2:
		if (t->index == R_OTP2 || value == OTP1_FIRE)
			sim_breach(m, SIM_RULE_OTP, "R%02X=%04x", t->index, value);
		break;
	}
	return !tft_asleep(t) || takes_asleep(t);
}

static void apply_write(struct tft *t, u16 old)
{
	u16 value = t->regs[t->index];

	switch (t->index) {
	case R_X:
	case R_Y:
		t->counter[t->index - R_X] = value;
		break;
	case R_OSCILLATOR:
	case R_SLEEP:
		if (value != old)
			t->woke = t->m.now;
		tft_check_voltages(t);
		tft_update_glass(t);
		break;
	case R_POWER1:
	case R_POWER3:
	case R_POWER4:
	case R_POWER5:
		tft_check_voltages(t);
		break;
	case R_OUTPUT:
	case R_WAVEFORM:
		if (!tft_is_1298(t) && t->regs[R_OUTPUT] & OUTPUT_CAD &&
		    t->regs[R_WAVEFORM] & WAVEFORM_FLD)
			sim_breach(&t->m, SIM_RULE_RESERVED, "CAD and FLD are both set");
		tft_update_glass(t);
		break;
	case R_ENTRY ... R_V_PORCH:
	case R_H_WINDOW ... R_V_END:
		if (t->straps)
			tft_update_glass(t);
		break;
	case R_SCROLL1:
	case R_SCROLL2:
		t->scrolls += value != old;
		fallthrough;
	case R_DISPLAY:
	case R_GATE_START:
	case R_SCREEN1_START ... R_SCREEN2_END:
		tft_update_glass(t);
		break;
	}
}

void tft_write_register(struct tft *t, u16 written)
{
	u16 value, old;

	if (!tft_has_register(t, t->index))
		return;

	t->register_writes++;
	value = written & layout(t, t->index)->bits;
	if (value != written || is_reserved(t, value))
		sim_breach(&t->m, SIM_RULE_RESERVED, "R%02X=%04x", t->index, written);
	if (!check_write(t, value))
		return;

	old = t->regs[t->index];
	t->regs[t->index] = value;
	t->writer.ready = false;
	apply_write(t, old);
}

void tft_report(struct sim_model *m, struct sim_text *text)
{
	struct tft *t = to_tft(m);
	struct tft_voltages v = voltages(t);
	unsigned int i, cycle = t->regs[R_FRAME_CYCLE];

	sim_print(text, "pixels %llu\nregister_writes %u\nscrolls %u\ncode_reads %u\n",
		  t->pixels, t->register_writes, t->scrolls, t->code_reads);
	sim_print(text, "lightings %u\n", t->lightings);
	sim_print(text, "oscillator %u\nbits_per_pixel %d\nframe_hz %u\n", t->regs[R_OSCILLATOR],
		  t->regs[R_ENTRY] & ENTRY_DFM0 ? 16 : 18, frame_hz[t->regs[R_FREQUENCY] >> 12]);
	sim_print(text, "vlcd63_mv %d\nvcom_amplitude_mv %d\nvcomh_mv %d\nvgh_mv %d\nvgl_mv %d\n",
		  v.vlcd63, v.vcom_amplitude, v.vcomh, v.vgh, v.vgl);
	sim_print(text, "gate_gap %u\nsource_delay %u\nequalize %u\ninversion_lines %u\n",
		  CYCLE_NO(cycle), CYCLE_SDT(cycle), CYCLE_EQ(cycle) ? CYCLE_EQ(cycle) + 1 : 0,
		  WAVEFORM_LINES(t->regs[R_WAVEFORM]));
	if (t->straps)
		sim_print(text, "video_hz %u\nvideo_started_ns %llu\n", t->video.hz,
			  t->video_started);
	for (i = 0; i < R_COUNT; i++)
		if (i != R_RAM && tft_has_register(t, i))
			sim_print(text, "r%02x 0x%04x\n", i, t->regs[i]);
}
