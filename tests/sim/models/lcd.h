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

enum {
	LCD_RULE_UNSUPPORTED = SIM_RULE_CHIP,
	LCD_RULE_INVERSION,
	/* A setting that does not suit how the module is built. */
	LCD_RULE_MODULE,
	LCD_RULE_POLARITY,
	LCD_RULE_NO_CLOCK,
};

extern const char *const lcd_rules[];

/* How words on the bus make up a pixel of a colour chip. */
enum lcd_format {
	LCD_565,
	LCD_666_PACKED,
	LCD_666_BYTES,
	LCD_666_TYPE_B,
	LCD_666_TYPE_C,
};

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

static inline unsigned int lcd_format_bits(enum lcd_format format)
{
	static const u8 bits[] = {
		[LCD_565] = 16, [LCD_666_PACKED] = 18, [LCD_666_BYTES] = 24,
		[LCD_666_TYPE_B] = 32, [LCD_666_TYPE_C] = 32,
	};

	return bits[format];
}

static inline u32 lcd_decode(enum lcd_format format, u32 bits)
{
	switch (format) {
	case LCD_565:
		return lcd_rgb565(bits);
	case LCD_666_PACKED:
		bits = (bits << 6 & 0xfc0000) | (bits << 4 & 0xfc00) | (bits << 2 & 0xfc);
		break;
	case LCD_666_TYPE_B:
		bits = (bits >> 8 & 0xffff00) | (bits & 0xff);
		break;
	case LCD_666_TYPE_C:
		bits >>= 8;
		break;
	case LCD_666_BYTES:
		break;
	}
	return lcd_rgb666_bytes(bits);
}

static inline u32 lcd_swap_red_blue(u32 pixel)
{
	return (pixel & ~0xff00ffU) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);
}

/* SSD1828 table 12: a regulator cannot give more than its booster does. */
static inline int lcd_boosted_mv(int regulator_mv, int factor, int vci_mv)
{
	return min_t(int, regulator_mv, factor * vci_mv * 95 / 100);
}

/* What the bus carries in the given cycle of reading a pixel. */
u32 lcd_read_word(struct sim_model *m, enum lcd_format format, u32 pixel, unsigned int cycle);
void lcd_scramble(struct sim_model *m, u32 *ram, size_t pixels);
void lcd_draw(struct sim_model *m, lcd_pixel_fn *pixel, u8 *rgb);
/* Call whenever a lit glass may have come to show other parts of the RAM. */
void lcd_check_written(struct sim_model *m, lcd_pixel_fn *pixel);
void lcd_check_voltage(struct sim_model *m, const char *name, int mv, int rating_mv);
void lcd_check_inversion(struct sim_model *m, unsigned int mux, unsigned int lines);
/* Call as the glass lights up, with the time at which its supplies started. */
void lcd_check_settled(struct sim_model *m, u64 started, int ms);

#endif /* SIM_LCD_H */
