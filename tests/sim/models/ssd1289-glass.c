// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD1289 and SSD1298: from RAM to the glass. By default it is like the
 * modules on sale: normally white, blue first, and upright with RL = 0 and TB = 1.
 */
#include "ssd1289.h"

#define DISPLAY_ON	(DISPLAY_GON | DISPLAY_DTE | DISPLAY_D)
#define EIGHT_COLOURS	0x808080

/* The RAM row that a screen shows on a line, or -1 if the line is not its own. */
static int screen_row(struct tft *t, int line, enum tft_register start_reg, int scroll)
{
	int start = t->regs[start_reg], end = t->regs[start_reg + 1];

	if (line < start || line > end)
		return -1;
	if (t->scroll_in_screen)
		line = start + (line - start + scroll) % (end - start + 1);
	else
		line += scroll;
	return line % TFT_GATES;
}

/* R07, R41 and R42, and "Partial Display Mode". */
static int row_on_line(struct tft *t, int line)
{
	u16 display = t->regs[R_DISPLAY], scrolling = tft_shows_video(t) ? 0 : display;
	bool vle1 = scrolling & DISPLAY_VLE1, vle2 = scrolling & DISPLAY_VLE2;
	int row;

	if (line > (int)(t->regs[R_OUTPUT] & OUTPUT_MUX))
		return -1;
	row = screen_row(t, line, R_SCREEN1_START, vle1 || vle2 ? t->regs[R_SCROLL1] : 0);
	if (row < 0 && display & DISPLAY_SPT)
		row = screen_row(t, line, R_SCREEN2_START, vle1 && vle2 ? t->regs[R_SCROLL2] : 0);
	return row;
}

/* R0F, and R01's SM, GD and TB. The SSD1289's GD is a pin, set to suit the glass. */
static int gate_of_line(struct tft *t, int line)
{
	int gate = (line + t->regs[R_GATE_START]) % TFT_GATES;
	u16 output = t->regs[R_OUTPUT];

	if (output & OUTPUT_SM)
		gate = gate * 2 % TFT_GATES + gate * 2 / TFT_GATES;
	if (tft_is_1298(t) && !!(output & OUTPUT_GD) == t->straight_gates)
		gate ^= 1;
	if (!(output & OUTPUT_TB))
		gate = TFT_GATES - 1 - gate;
	/* Such glass has the even outputs on its upper half, and the odd ones below. */
	return t->split_gates ? gate / 2 + gate % 2 * TFT_GATES / 2 : gate;
}

static u32 tft_pixel(struct sim_model *m, unsigned int source, unsigned int gate)
{
	struct tft *t = to_tft(m);
	u16 output = t->regs[R_OUTPUT];
	int row = t->row_on_gate[gate];
	bool video = tft_shows_video(t);
	u32 pixel;

	if (row < 0)
		return t->normally_black ? LCD_BLACK : LCD_WHITE;
	if (output & OUTPUT_RL && (video || !t->rl_ignored))
		source = TFT_SOURCES - 1 - source;

	pixel = video ? tft_video_pixel(t, source, row) : t->ram[row][source];
	if (t->regs[R_DISPLAY] & DISPLAY_CM)
		pixel = (pixel & LCD_NOISE) | ((pixel & EIGHT_COLOURS) >> 7) * 0xff;
	if (!!(output & OUTPUT_REV) == t->normally_black)
		pixel ^= LCD_WHITE;
	return output & OUTPUT_BGR ? lcd_swap_red_blue(pixel) : pixel;
}

static void check_screen(struct tft *t, enum tft_register start_reg)
{
	u16 start = t->regs[start_reg], end = t->regs[start_reg + 1];

	if (start > end || end >= TFT_GATES)
		sim_breach(&t->m, SIM_RULE_WINDOW, "R%02X: a screen from %u to %u",
			   start_reg, start, end);
}

/* R01's CAD, and R02's EOR: without it, only an odd count of changes turns a frame over. */
static void check_drive(struct tft *t)
{
	unsigned int lines = WAVEFORM_LINES(t->regs[R_WAVEFORM]);

	if (!tft_is_1298(t) && !!(t->regs[R_OUTPUT] & OUTPUT_CAD) != t->storage_on_gate)
		sim_breach(&t->m, LCD_RULE_MODULE, "CAD does not suit the storage capacitors");
	if (lines && !(t->regs[R_WAVEFORM] & WAVEFORM_EOR))
		lcd_check_inversion(&t->m, (t->regs[R_OUTPUT] & OUTPUT_MUX) + 1, 2 * lines);
}

void tft_update_glass(struct tft *t)
{
	bool was_lit = t->lit;
	int line;

	t->lit = !tft_asleep(t) && t->regs[R_OSCILLATOR] & OSCILLATOR_OSCEN &&
		 (t->regs[R_DISPLAY] & DISPLAY_ON) == DISPLAY_ON;
	tft_follow_video(t);
	if (!t->lit)
		return;

	/* Section 16.1 is a picture; the time is what working drivers allow. */
	if (!was_lit)
		lcd_check_settled(&t->m, t->woke, t->wake_ms);
	t->lightings += !was_lit;
	check_drive(t);
	check_screen(t, R_SCREEN1_START);
	if (t->regs[R_DISPLAY] & DISPLAY_SPT)
		check_screen(t, R_SCREEN2_START);

	for (line = 0; line < TFT_GATES; line++)
		t->row_on_gate[gate_of_line(t, line)] = row_on_line(t, line);
	if (t->noise_pixels && !tft_shows_video(t))
		lcd_check_written(&t->m, tft_pixel);
}

bool tft_glass(struct sim_model *m, u8 *rgb)
{
	struct tft *t = to_tft(m);

	if (!t->lit || !tft_is_clocked(t))
		return false;
	if (!tft_is_1298(t) && t->regs[R_ENTRY] & ENTRY_DMODE && !tft_shows_video(t))
		return false;
	lcd_draw(m, tft_pixel, rgb);
	return true;
}
