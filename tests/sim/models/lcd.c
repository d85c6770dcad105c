// SPDX-License-Identifier: GPL-2.0-only
/* The glass of an LCD, whatever chip drives it. */
#include "lcd.h"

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
