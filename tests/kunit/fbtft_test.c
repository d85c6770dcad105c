// SPDX-License-Identifier: GPL-2.0-only
/* fbtft's gamma strings and init lists. */

#include <kunit/test.h>

#include "../../drivers/chips/ssd1289-parse.h"

#define ROW_1	"0a 1f 2 5 7 7 4 2 4 2"
#define ROW_2	"02 1b 2 5 7 5 4 2 4 0"

static const struct gamma_case {
	const char *name, *text;
	int result;
	const char *why;
} gamma_cases[] = {
	{ "two lines", ROW_1 "\n" ROW_2 },
	{ "semicolon", ROW_1 ";" ROW_2 },
	{ "one line", ROW_1 " " ROW_2 },
	{ "windows line ends", ROW_1 "\r\n" ROW_2 "\r\n" },
	{ "loose spacing", " \t" ROW_1 " ;\n  " ROW_2 " ;" },
	{ "commas, 0x, upper case", "0x0A, 0X1F,2,5,7,7,4,2,4,2; 2,1B,2,5,7,5,4,2,4,0x0" },
	{ "as sysfs prints it", "000a 001f 0002 0005 0007 0007 0004 0002 0004 0002\n" ROW_2 },
	{ "semicolons throughout", "a;1f;2;5;7;7;4;2;4;2;2;1b;2;5;7;5;4;2;4;0" },
	{ "bits that the chip lacks", "1a 3f a 5 7 7 4 2 4 2;" ROW_2, 3 },
	{ "empty", "", -EINVAL, "has 0 values" },
	{ "one row", ROW_1, -EINVAL, "has 10 values" },
	{ "one too many", ROW_1 ";" ROW_2 " 1", -EINVAL, "has 21 values" },
	{ "uneven rows", ROW_1 " 2;1b 2 5 7 5 4 2 4 0", -EINVAL, "first row has 11" },
	{ "a letter o", ROW_1 ";o2", -EINVAL, "value 11, \"o2\"" },
	{ "negative", "-1 " ROW_1, -EINVAL, "value 1, \"-1\"" },
	{ "bare 0x", "0x " ROW_1, -EINVAL, "value 1, \"0x\"" },
	{ "above 16 bits", "1 10000", -EINVAL, "value 2, \"10000\"" },
	{ "no separators", "0a1f25774242021b25754240", -EINVAL, "\"0a1f25774242\"" },
};

KUNIT_ARRAY_PARAM_DESC(gamma, gamma_cases, name);

static void gamma_strings(struct kunit *test)
{
	static const struct ssd1289_gamma good = {
		{ 10, 31, 2, 5, 7, 7, 4, 2, 4, 2, 2, 27, 2, 5, 7, 5, 4, 2, 4, 0 }
	}, untouched = { { 1, 2, 3 } };
	const struct gamma_case *c = test->param_value;
	struct ssd1289_gamma gamma = untouched;
	char why[SSD1289_WHY_SIZE] = "";

	KUNIT_EXPECT_EQ(test, ssd1289_parse_gamma(c->text, &gamma, why), c->result);
	KUNIT_EXPECT_MEMEQ(test, &gamma, c->why ? &untouched : &good, sizeof(gamma));
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(why, c->why ?: ""), "%s", why);
}

static void init_list_becomes_steps(struct kunit *test)
{
	static const u32 cells[] = {
		0x1000003, 0xa8a4, 0x200000f, 0x1000028, 0x0006, 0x100000c, 1, 2, 0x1000022,
	};
	static const struct ssd1289_step expected[] = {
		{ 0x03, 0xa8a4 }, { 0, 15, true }, { 0x28, 6 }, { 0x0c, 1 }, { 0x0c, 2 },
	};
	struct ssd1289_step steps[ARRAY_SIZE(cells)];
	char why[SSD1289_WHY_SIZE];
	unsigned int i;

	KUNIT_ASSERT_EQ(test, ssd1289_parse_init(cells, ARRAY_SIZE(cells), steps, why), 5);
	for (i = 0; i < ARRAY_SIZE(expected); i++) {
		KUNIT_EXPECT_EQ(test, steps[i].index, expected[i].index);
		KUNIT_EXPECT_EQ(test, steps[i].value, expected[i].value);
		KUNIT_EXPECT_EQ(test, steps[i].pause, expected[i].pause);
	}
}

static const struct init_case {
	const char *name;
	u32 cells[3];
	const char *why;
} init_cases[] = {
	{ "fire", { 0x1000028, 0x000a }, "cell 2: R28=0x000a could burn the OTP" },
	{ "fire after unlock", { 0x1000028, 0x0006, 0x000a }, "cell 3: R28=0x000a" },
	{ "fire among other bits", { 0x1000028, 0x800a }, "OTP" },
	{ "the OTP's data", { 0x1000029, 0x80c0 }, "R29=0x80c0 could burn the OTP" },
	{ "an alias of R28", { 0x1000128, 0x000a }, "no register 0x128" },
	{ "value first", { 0x0001 }, "cell 1: 0x1 is no command" },
	{ "value after a delay", { 0x1000003, 0x2000001, 0x0001 }, "cell 3" },
	{ "value above 16 bits", { 0x1000003, 0x10000 }, "cell 2: 0x10000" },
	{ "command and delay", { 0x3000003 }, "cell 1" },
	{ "long delays", { 0x2001000, 0x2001000 }, "more than 5000 ms" },
};

KUNIT_ARRAY_PARAM_DESC(init, init_cases, name);

static void bad_init_lists(struct kunit *test)
{
	const struct init_case *c = test->param_value;
	char why[SSD1289_WHY_SIZE] = "";
	struct ssd1289_step steps[3];

	KUNIT_EXPECT_EQ(test, ssd1289_parse_init(c->cells, 3, steps, why), -EINVAL);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(why, c->why), "%s", why);
}

static struct kunit_case fbtft_cases[] = {
	KUNIT_CASE_PARAM(gamma_strings, gamma_gen_params),
	KUNIT_CASE(init_list_becomes_steps),
	KUNIT_CASE_PARAM(bad_init_lists, init_gen_params),
	{ }
};

static struct kunit_suite fbtft_suite = {
	.name = "ssd_fbtft",
	.test_cases = fbtft_cases,
};

kunit_test_suite(fbtft_suite);
