// SPDX-License-Identifier: GPL-2.0-only
/* The glass of an LCD, whatever chip drives it. */
#include "lcd.h"

const char *const lcd_rules[] = {
	"unsupported", "inversion", "module", "polarity", "no-clock", NULL
};

u32 lcd_read_word(struct sim_model *m, enum lcd_format format, u32 pixel, unsigned int cycle)
{
	unsigned int cycles = DIV_ROUND_UP(lcd_format_bits(format), m->word_bits);
	u32 p = pixel & 0xfcfcfc, bits;

	if (format == LCD_565)
		bits = (p >> 8 & 0xf800) | (p >> 5 & 0x07e0) | (p >> 3 & 0x1f);
	else if (format == LCD_666_PACKED)
		bits = (p >> 6 & 0x3f000) | (p >> 4 & 0xfc0) | (p >> 2 & 0x3f);
	else if (format == LCD_666_TYPE_B)
		bits = (p << 8 & 0xffff0000) | (p & 0xff);
	else
		bits = m->word_bits == 8 ? p : p << 8;
	return bits >> (cycles - 1 - cycle % cycles) * m->word_bits;
}

void lcd_scramble(struct sim_model *m, u32 *ram, size_t pixels)
{
	while (pixels--)
		*ram++ = sim_random(m) >> 8 | LCD_NOISE;
}

void lcd_draw(struct sim_model *m, lcd_pixel_fn *pixel, u8 *rgb)
{
	int x, y;

	for (y = 0; y < m->height; y++) {
		for (x = 0; x < m->width; x++) {
			u32 colour = pixel(m, m->first_source + x, m->first_gate + y);

			if (m->bgr)
				colour = lcd_swap_red_blue(colour);
			*rgb++ = colour >> 16;
			*rgb++ = colour >> 8;
			*rgb++ = colour;
		}
	}
}

void lcd_check_written(struct sim_model *m, lcd_pixel_fn *pixel)
{
	int x, y;

	for (y = 0; y < m->height; y++) {
		for (x = 0; x < m->width; x++) {
			if (!(pixel(m, m->first_source + x, m->first_gate + y) & LCD_NOISE))
				continue;
			sim_breach(m, SIM_RULE_UNWRITTEN_RAM,
				   "the glass shows power-on noise, first at %d,%d", x, y);
			return;
		}
	}
}

void lcd_check_voltage(struct sim_model *m, const char *name, int mv, int rating_mv)
{
	if (mv > rating_mv)
		sim_breach(m, SIM_RULE_VOLTAGE, "%s is %d mV, rated for %d", name, mv, rating_mv);
}

/* SSD1789A section 9.26, SSD1828 section 8.20: some lines would keep one polarity. */
void lcd_check_inversion(struct sim_model *m, unsigned int mux, unsigned int lines)
{
	if (!(mux % lines))
		sim_breach(m, LCD_RULE_INVERSION, "%u lines is a multiple of the inversion's %u",
			   mux, lines);
}

void lcd_check_settled(struct sim_model *m, u64 started, int ms)
{
	if (m->now - started < (u64)ms * NSEC_PER_MSEC)
		sim_breach(m, SIM_RULE_DELAY, "display on %llu us after waking, needs %d ms",
			   div_u64(m->now - started, NSEC_PER_USEC), ms);
}
