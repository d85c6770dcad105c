// SPDX-License-Identifier: GPL-2.0-only
/* fbtft's gamma strings and init lists. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "ssd1289-parse.h"

#define SSD1289_SEPARATORS	" \t,;\r\n"
#define SSD1289_ROW_BREAKS	";\n"
#define SSD1289_WORD_LEN	12

#define ssd1289_refuse(why, ...) \
	(snprintf(why, SSD1289_WHY_SIZE, __VA_ARGS__), -EINVAL)

static int ssd1289_parse_hex(const char *text, size_t len)
{
	char word[SSD1289_WORD_LEN + 1] = "";
	u16 value;

	if (len > SSD1289_WORD_LEN)
		return -EINVAL;

	memcpy(word, text, len);

	return kstrtou16(word, 16, &value) ?: value;
}

/**
 * ssd1289_parse_gamma - read twenty hexadecimal numbers
 * @text: the numbers, with any run of spaces, commas, semicolons and line ends
 *	between them
 * @gamma: receives them, cut to the chip's bits as fbtft does; untouched on error
 * @why: receives the cause of an error
 *
 * Return: how many values had bits to cut, or -EINVAL.
 */
int ssd1289_parse_gamma(const char *text, struct ssd1289_gamma *gamma,
			char why[SSD1289_WHY_SIZE])
{
	unsigned int count = 0, breaks = 0, first_row = 0, cut = 0;
	struct ssd1289_gamma parsed;

	text += strspn(text, SSD1289_SEPARATORS);
	while (*text) {
		size_t gap, len = strcspn(text, SSD1289_SEPARATORS);
		int value = ssd1289_parse_hex(text, len);

		if (value < 0)
			return ssd1289_refuse(why, "value %u, \"%.*s\", is not a 16-bit hexadecimal number",
					      count + 1, (int)min_t(size_t, len, SSD1289_WORD_LEN),
					      text);

		if (count < SSD1289_GAMMA_LEN) {
			parsed.values[count] = value & ssd1289_gamma_max(count);
			cut += parsed.values[count] != (u32)value;
		}
		count++;

		text += len;
		gap = strspn(text, SSD1289_SEPARATORS);
		if (text[gap] && strcspn(text, SSD1289_ROW_BREAKS) < gap && !breaks++)
			first_row = count;
		text += gap;
	}

	if (count != SSD1289_GAMMA_LEN)
		return ssd1289_refuse(why, "it has %u values; it needs two rows of %u",
				      count, SSD1289_CURVE_LEN);

	/* Two uneven rows mean that a value has slipped. More are just layout. */
	if (breaks == 1 && first_row != SSD1289_CURVE_LEN)
		return ssd1289_refuse(why, "its first row has %u values; it needs %u",
				      first_row, SSD1289_CURVE_LEN);

	*gamma = parsed;

	return cut;
}

/**
 * ssd1289_parse_init - turn the cells of an init list into steps
 * @cells: the list
 * @count: its length
 * @steps: receives up to @count steps
 * @why: receives the cause of an error
 *
 * Return: the number of steps, or -EINVAL.
 */
int ssd1289_parse_init(const u32 *cells, size_t count, struct ssd1289_step *steps,
		       char why[SSD1289_WHY_SIZE])
{
	unsigned int total_ms = 0;
	int index = -1, len = 0;
	size_t i;

	for (i = 0; i < count; i++) {
		u32 kind = cells[i] & ~0xffffU;
		u16 value = cells[i];

		if (kind == SSD1289_INIT_COMMAND) {
			/* The chip would drop the high byte, and might find the OTP. */
			if (value > 0xff)
				return ssd1289_refuse(why, "cell %zu: there is no register 0x%x",
						      i + 1, value);
			index = value;
		} else if (kind == SSD1289_INIT_DELAY) {
			total_ms += value;
			if (total_ms > SSD1289_INIT_MAX_MS)
				return ssd1289_refuse(why, "cell %zu: the delays add up to more than %u ms",
						      i + 1, SSD1289_INIT_MAX_MS);
			steps[len++] = (struct ssd1289_step){ .value = value, .pause = true };
			index = -1;
		} else if (kind || index < 0) {
			return ssd1289_refuse(why, "cell %zu: 0x%x is no command, delay or value of a register",
					      i + 1, cells[i]);
		} else if (index == SSD1289_OTP_2 ||
			   (index == SSD1289_OTP_1 && value != SSD1289_UNLOCK)) {
			return ssd1289_refuse(why, "cell %zu: R%02X=0x%04x could burn the OTP",
					      i + 1, index, value);
		} else {
			steps[len++] = (struct ssd1289_step){ .index = index, .value = value };
		}
	}

	return len;
}
