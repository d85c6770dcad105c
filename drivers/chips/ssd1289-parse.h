/* SPDX-License-Identifier: GPL-2.0-only */
/* fbtft's gamma strings and init lists. These know no device. */
#ifndef SSD1289_PARSE_H
#define SSD1289_PARSE_H

#include <linux/types.h>

/* Any other value of the first, and any of the second, may burn the OTP. */
#define SSD1289_OTP_1			0x28
#define   SSD1289_UNLOCK		0x0006
#define SSD1289_OTP_2			0x29

#define SSD1289_INIT_COMMAND		BIT(24)
#define SSD1289_INIT_DELAY		BIT(25)
#define SSD1289_INIT_MAX_MS		5000

#define SSD1289_CURVES			2
#define SSD1289_CURVE_LEN		10
#define SSD1289_GAMMA_LEN		(SSD1289_CURVES * SSD1289_CURVE_LEN)

#define SSD1289_WHY_SIZE		96

/* The positive curve, then the negative: VR0, VR1, PR0, PR1, PK0 to PK5. */
struct ssd1289_gamma {
	u32 values[SSD1289_GAMMA_LEN];
};

/* A write to a register, or a pause of @value ms. */
struct ssd1289_step {
	u8 index;
	u16 value;
	bool pause;
};

/* The largest value at a place of &struct ssd1289_gamma; also its mask. */
static inline u32 ssd1289_gamma_max(unsigned int i)
{
	i %= SSD1289_CURVE_LEN;

	return i == 0 ? 0x0f : i == 1 ? 0x1f : 0x07;
}

int ssd1289_parse_gamma(const char *text, struct ssd1289_gamma *gamma,
			char why[SSD1289_WHY_SIZE]);
int ssd1289_parse_init(const u32 *cells, size_t count, struct ssd1289_step *steps,
		       char why[SSD1289_WHY_SIZE]);

#endif /* SSD1289_PARSE_H */
