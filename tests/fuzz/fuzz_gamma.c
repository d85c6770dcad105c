// SPDX-License-Identifier: GPL-2.0-only
/* fbtft's gamma strings. What is accepted fits the registers, and reads back the same. */

#include "../../drivers/chips/ssd1289-parse.h"
#include "fuzz.h"

static void check_accepted(const struct ssd1289_gamma *gamma)
{
	static const u32 widest[] = { 15, 31, 7, 7, 7, 7, 7, 7, 7, 7 };
	struct fuzz_case plain = { };
	struct ssd1289_gamma again;
	char why[SSD1289_WHY_SIZE];

	for (int i = 0; i < SSD1289_GAMMA_LEN; i++) {
		FUZZ_CHECK(gamma->values[i] <= widest[i % 10]);
		fuzz_add_text(&plain, "%x ", gamma->values[i]);
	}
	FUZZ_CHECK(!ssd1289_parse_gamma((char *)plain.data, &again, why));
	FUZZ_CHECK(!memcmp(gamma, &again, sizeof(again)));
}

bool fuzz_run(const u8 *data, size_t size)
{
	char *text = strndup((const char *)data, size), why[SSD1289_WHY_SIZE] = "";
	struct ssd1289_gamma gamma = { }, untouched = { };
	int ret = ssd1289_parse_gamma(text, &gamma, why);

	free(text);
	if (ret >= 0)
		check_accepted(&gamma);
	else
		FUZZ_CHECK(why[0] && !memcmp(&gamma, &untouched, sizeof(gamma)));

	return ret >= 0;
}

void fuzz_generate(struct fuzz_case *input)
{
	static const char *const gaps[] = { " ", ",", ", ", "  ", "\t" };
	static const char *const breaks[] = { ";", "\n", "; ", "\r\n", " " };

	for (int i = 0; i < SSD1289_GAMMA_LEN; i++) {
		fuzz_add_text(input, fuzz_below(2) ? "%s%x" : "%s%02X", fuzz_below(4) ? "" : "0x",
			      fuzz_below(40));
		fuzz_add_text(input, "%s", i == 9 ? FUZZ_PICK(breaks) : FUZZ_PICK(gaps));
	}
}
