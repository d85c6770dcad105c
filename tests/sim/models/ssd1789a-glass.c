// SPDX-License-Identifier: GPL-2.0-only
/* SSD1789A: from RAM to normally white glass, and the voltage that drives it. */
#include "ssd1789a.h"

#define HALF		(CSTN_SIZE / 2)
#define RATED_MV	16000	/* table 15 */

#define COM_SCAN_SECOND_HALF	BIT(0)
#define COM_SCAN_FIRST_HALF	BIT(1)

enum { SEQUENCE_NORMAL, SEQUENCE_QUARTERS, SEQUENCE_ODD_FIRST, SEQUENCE_EVEN_FIRST };

/* The formula before figure 13, with command 81's gains and table 15's references. */
static int regulator_mv(const struct cstn *c)
{
	static const u16 gain_percent[] = { 649, 703, 780, 891, 937, 1053, 1113, 1202 };
	static const u16 reference_mv[] = { 1105, 1113, 1135, 1152 };

	return gain_percent[c->r.gain] * (260 + c->r.contrast) *
	       reference_mv[c->r.temperature] / (260 * 100);
}

int cstn_drive_mv(const struct cstn *c)
{
	return lcd_boosted_mv(regulator_mv(c), POWER_BOOST(c->r.power), c->vci_mv);
}

/* The ROW pin that carries a COM signal: commands F1 and BB. */
static unsigned int pin_of_com(unsigned int com, unsigned int sequence, unsigned int scan)
{
	unsigned int second, place;

	if (sequence == SEQUENCE_NORMAL) {
		second = com / HALF;
		place = com % HALF;
	} else if (sequence == SEQUENCE_QUARTERS) {
		/* Each half has 32 of the first 64, then 34 of the rest. */
		second = com < 64 ? com / 32 : (com - 64) / 34;
		place = com < 64 ? com % 32 : 32 + (com - 64) % 34;
	} else {
		second = com % 2 == (sequence == SEQUENCE_EVEN_FIRST);
		place = com / 2;
	}

	if (scan & (second ? COM_SCAN_SECOND_HALF : COM_SCAN_FIRST_HALF))
		place = HALF - 1 - place;
	return second * HALF + place;
}

/* Section 9.7 and its example. */
static unsigned int block_shown(struct cstn *c, unsigned int block)
{
	const struct cstn_registers *r = &c->r;
	unsigned int top = r->scroll_top;

	if (!r->scroll_bottom || block < top)
		return block;
	if (block <= r->scroll_blocks)
		return top + (r->scroll_start - top + block - top) % (r->scroll_bottom - top + 1);
	if (c->fixed_at_end)
		return block + (CSTN_SIZE - r->lines) / CSTN_BLOCK_LINES;
	return (block + r->scroll_bottom - r->scroll_blocks) % (CSTN_LAST_BLOCK + 1);
}

static int row_on_line(struct cstn *c, unsigned int line)
{
	const struct cstn_registers *r = &c->r;

	if (line >= r->lines || (r->partial && (line < r->partial_start || line > r->partial_end)))
		return -1;
	return block_shown(c, line / CSTN_BLOCK_LINES) * CSTN_BLOCK_LINES + line % CSTN_BLOCK_LINES;
}

static u32 cstn_pixel(struct sim_model *m, unsigned int source, unsigned int gate)
{
	struct cstn *c = to_cstn(m);
	int row = c->row_on_gate[gate];
	u32 pixel;

	if (row < 0)
		return LCD_WHITE;
	/* Section 9.12: in the normal display a set bit darkens. */
	pixel = c->ram[row][source] ^ (c->r.inverse ? 0 : LCD_WHITE);
	/* Table 11: its bits swap all pixels, odd columns and odd lines. */
	if ((c->r.arrangement ^ (c->r.arrangement >> 1 & source) ^
	     (c->r.arrangement >> 2 & row)) & 1)
		pixel = lcd_swap_red_blue(pixel);
	if (c->filters & FILTERS_BY_COLUMN && (source - m->first_source) % 2)
		pixel = lcd_swap_red_blue(pixel);
	if (c->filters & FILTERS_BY_ROW && (gate - m->first_gate) % 2)
		pixel = lcd_swap_red_blue(pixel);
	return pixel;
}

static void map_rows(struct cstn *c)
{
	const struct cstn_registers *r = &c->r;
	s16 row_on_pin[CSTN_SIZE];
	unsigned int i;

	for (i = 0; i < CSTN_SIZE; i++)
		row_on_pin[pin_of_com((i + r->first_com) % CSTN_SIZE, r->com_sequence,
				      r->com_scan)] = row_on_line(c, i);
	for (i = 0; i < CSTN_SIZE; i++)
		c->row_on_gate[i] = row_on_pin[pin_of_com(i, c->glass_com_sequence,
							  c->glass_com_scan)];
}

void cstn_update_glass(struct cstn *c)
{
	const struct cstn_registers *r = &c->r;
	bool was_lit = c->lit;

	if (!c->driving)
		c->woke = c->m.now;
	/* Section 7.6: the oscillator clocks the booster. */
	c->driving = r->awake && r->oscillator && (r->power & POWER_ON) == POWER_ON;
	c->lit = c->driving && r->on;
	if (c->driving)
		lcd_check_voltage(&c->m, "Vout", regulator_mv(c), RATED_MV);
	if (!c->lit)
		return;

	if (!was_lit)
		lcd_check_settled(&c->m, c->woke, c->wake_ms);
	if (r->inversion & INVERSION_LINES)
		lcd_check_inversion(&c->m, r->lines, (r->inversion & INVERSION_LINES) + 1);
	map_rows(c);
	lcd_check_written(&c->m, cstn_pixel);
}

bool cstn_glass(struct sim_model *m, u8 *rgb)
{
	if (to_cstn(m)->lit)
		lcd_draw(m, cstn_pixel, rgb);
	return to_cstn(m)->lit;
}
