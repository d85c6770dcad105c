/* SPDX-License-Identifier: GPL-2.0-only */
/* What the LCD models have in common: pixels, and rules that read the same. */
#ifndef SIM_LCD_H
#define SIM_LCD_H

#include "chip.h"

/* A pixel of RAM is 0xRRGGBB, with a mark while it holds power-on noise. */
#define LCD_WHITE	0xffffffU
#define LCD_BLACK	0x000000U
#define LCD_NOISE	BIT(24)

/* Rising-edge sampling, with the clock resting at either level. */
#define LCD_SPI_MODES	(BIT(0) | BIT(3))

/* The colour at a place on the glass, before its filters are considered. */
typedef u32 lcd_pixel_fn(struct sim_model *m, unsigned int source, unsigned int gate);

static inline u32 lcd_rgb565(u32 word)
{
	u32 rb = (word & 0xf800) << 8 | (word & 0x001f) << 3;
	u32 g = (word & 0x07e0) << 5;

	return rb | (rb >> 5 & 0x070007) | g | (g >> 6 & 0x000300);
}

/* From three bytes, each with six bits at its top. */
static inline u32 lcd_rgb666_bytes(u32 bytes)
{
	return (bytes & 0xfcfcfc) | (bytes >> 6 & 0x030303);
}

static inline u32 lcd_swap_red_blue(u32 pixel)
{
	return (pixel & ~0xff00ffU) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);
}

void lcd_scramble(struct sim_model *m, u32 *ram, size_t pixels);
void lcd_draw(struct sim_model *m, lcd_pixel_fn *pixel, u8 *rgb);
/* Call whenever a lit glass may have come to show other parts of the RAM. */
void lcd_check_written(struct sim_model *m, lcd_pixel_fn *pixel);
void lcd_check_voltage(struct sim_model *m, const char *name, int mv, int rating_mv);

#endif /* SIM_LCD_H */
