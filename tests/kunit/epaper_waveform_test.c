// SPDX-License-Identifier: GPL-2.0-only
/* E-paper waveforms, read back by byte offset as the datasheet lays them out. */

#include <kunit/test.h>

#include "../../drivers/epaper/waveform.h"

enum {
	AT_VCOM_LUT = 48,
	AT_TIMING = 60,
	AT_FRAME_RATE = 144,
	AT_END_OPTION = 153,
	AT_VGH,
	AT_VSH1,
	AT_VSH2,
	AT_VSL,
	AT_VCOM,
	FILE_SIZE
};

/* Ten frames that change black to white and white to black. */
static const u8 good_file[FILE_SIZE + 1] = {
	[12] = 0x80, [24] = 0x40, [AT_TIMING] = 10, [AT_FRAME_RATE] = 0x22,
	[AT_END_OPTION] = 0x22, 0x17, 0x41, 0xa8, 0x32, 0x50,
};

static const struct ssd_epd_ink test_ink = {
	.light = 3, .dark = 8, .black = 26, .shake = 30, .partial = 30,
};

/* Ink runs from 0 (black) to 20 (white); charge is the frames at VSL less those at VSH1. */
struct pixel {
	int ink;
	int charge;
};

static struct pixel drive(struct kunit *test, const struct ssd_epd_waveform *w, int number, int ink)
{
	static const int frames_at[] = { 0, 1, 3, 4 };
	static const int push[] = { 0, -1, 1 };
	const u8 *bytes = w->lut;
	struct pixel pixel = { .ink = ink };
	int group, phase;

	for (group = 0; group < 12; group++) {
		for (phase = 0; phase < 4; phase++) {
			int level = bytes[number * 12 + group] >> (6 - 2 * phase) & 3;
			int frames = bytes[AT_TIMING + group * 7 + frames_at[phase]];

			/* The OTP of black and white glass need not set a useful VSH2. */
			KUNIT_ASSERT_NE(test, level, 3);
			pixel.charge += push[level] * frames;
			pixel.ink = clamp(pixel.ink + push[level] * frames, 0, 20);
		}
	}

	return pixel;
}

static void partial_turns_changes_and_nudges_the_rest(struct kunit *test)
{
	struct ssd_epd_waveform lut;

	ssd_epd_waveform_partial(&lut, &ssd_epd_format_1680, &test_ink);
	KUNIT_EXPECT_EQ(test, ssd_epd_waveform_max_ms(&lut), 32 * 40);
	KUNIT_EXPECT_EQ(test, drive(test, &lut, 1, 0).ink, 20);
	KUNIT_EXPECT_EQ(test, drive(test, &lut, 2, 20).ink, 0);
	KUNIT_EXPECT_EQ(test, drive(test, &lut, 1, 0).charge, -drive(test, &lut, 2, 20).charge);
	KUNIT_EXPECT_EQ(test, drive(test, &lut, 0, 10).ink, 9);
	KUNIT_EXPECT_EQ(test, drive(test, &lut, 3, 10).ink, 11);
}

static void greys_are_exact_and_balanced(struct kunit *test)
{
	static const int ink[] = { 20, 17, 12, 0 };
	struct ssd_epd_waveform lut;
	int number, from;

	ssd_epd_waveform_grey(&lut, &ssd_epd_format_1680, &test_ink, false);
	for (number = 0; number < 4; number++) {
		for (from = 0; from <= 20; from++) {
			struct pixel pixel = drive(test, &lut, number, from);

			KUNIT_EXPECT_EQ(test, pixel.ink, ink[number]);
			KUNIT_EXPECT_EQ(test, pixel.charge, 0);
		}
	}
}

struct parsed {
	struct ssd_epd_waveform waveform;
	char why[SSD_EPD_WHY_SIZE];
};

static int parse(struct parsed *p, const u8 *file, size_t size)
{
	p->why[0] = '\0';

	return ssd_epd_waveform_parse(&p->waveform, &ssd_epd_format_1680, false, file, size,
				      p->why);
}

static int parse_with(struct parsed *p, int at, u8 value)
{
	u8 file[FILE_SIZE];

	memcpy(file, good_file, sizeof(file));
	file[at] = value;

	return parse(p, file, sizeof(file));
}

static void good_file_is_kept_as_it_is(struct kunit *test)
{
	struct parsed p;

	KUNIT_ASSERT_EQ(test, parse(&p, good_file, FILE_SIZE), 0);
	KUNIT_EXPECT_MEMEQ(test, p.waveform.lut, good_file, AT_END_OPTION);
	KUNIT_EXPECT_MEMEQ(test, &p.waveform.voltages, good_file + AT_END_OPTION, 6);
}

static void wrong_length_is_refused(struct kunit *test)
{
	struct parsed p;

	KUNIT_EXPECT_EQ(test, parse(&p, good_file, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, parse(&p, good_file, 160), -EINVAL);
	KUNIT_EXPECT_EQ(test, parse(&p, good_file, 153), -EINVAL);
	KUNIT_EXPECT_STREQ(test, p.why, "its length is 153 bytes, not 159");
}

/* The edges of each table. A case with no name is accepted. */
static const struct edit {
	int at;
	u8 value;
	const char *name;
} edits[] = {
	{ AT_END_OPTION, 0x07 }, { AT_END_OPTION, 0x02 }, { AT_END_OPTION, 0x00, "end option" },
	{ AT_VGH, 0x00 }, { AT_VGH, 0x02, "VGH" }, { AT_VGH, 0x03 }, { AT_VGH, 0x18, "VGH" },
	{ AT_VSH1, 0x00, "VSH1" }, { AT_VSH1, 0x22, "VSH1" }, { AT_VSH1, 0x23 },
	{ AT_VSH1, 0x4b }, { AT_VSH1, 0x4c, "VSH1" },
	{ AT_VSH1, 0xa8 }, { AT_VSH1, 0xa7, "VSH2 (5000 mV) is above VSH1 (4900 mV)" },
	{ AT_VSH2, 0x8d, "VSH2" }, { AT_VSH2, 0x8e }, { AT_VSH2, 0xce }, { AT_VSH2, 0xcf, "VSH2" },
	{ AT_VSH2, 0x41 }, { AT_VSH2, 0x42, "VSH2 (15200 mV) is above VSH1 (15000 mV)" },
	{ AT_VSL, 0x08, "VSL" }, { AT_VSL, 0x0a }, { AT_VSL, 0x33, "VSL" },
	{ AT_VSL, 0x3a }, { AT_VSL, 0x3c, "VSL" },
	{ AT_VCOM, 0x07, "VCOM" }, { AT_VCOM, 0x08 }, { AT_VCOM, 0x78 }, { AT_VCOM, 0x79, "VCOM" },
	{ AT_FRAME_RATE, 0x77 }, { AT_FRAME_RATE, 0x82, "code 8 of group 0" },
	{ AT_FRAME_RATE + 5, 0x09, "code 9 of group 11" },
	{ AT_VCOM_LUT, 0xc0, "VCOM LUT" }, { AT_VCOM_LUT, 0x30 },
	{ AT_TIMING, 0, "no frames" },
};

static void bad_values_are_refused_by_name(struct kunit *test)
{
	const struct edit *e;
	struct parsed p;

	for (e = edits; e < edits + ARRAY_SIZE(edits); e++) {
		KUNIT_EXPECT_EQ_MSG(test, parse_with(&p, e->at, e->value), e->name ? -EINVAL : 0,
				    "byte %d = %#x: %s", e->at, e->value, p.why);
		if (e->name)
			KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(p.why, e->name), "%s", p.why);
	}
}

static void vendor_habits_are_put_right(struct kunit *test)
{
	u8 file[FILE_SIZE];
	struct parsed p;

	KUNIT_ASSERT_EQ(test, parse_with(&p, AT_VCOM, 0x36), 0);
	KUNIT_EXPECT_EQ(test, p.waveform.voltages.vcom, 0x34);
	KUNIT_ASSERT_EQ(test, parse_with(&p, AT_VSH2, 0), 0);
	KUNIT_EXPECT_EQ(test, p.waveform.voltages.vsh2, 0x8e);

	/* A VSH2 that is used must be real. */
	memcpy(file, good_file, sizeof(file));
	file[AT_VSH2] = 0;
	file[36] = 0xc0;
	KUNIT_EXPECT_EQ(test, parse(&p, file, sizeof(file)), -EINVAL);
}

static void repeats_count_towards_the_length(struct kunit *test)
{
	u8 file[FILE_SIZE];
	struct parsed p;

	memcpy(file, good_file, sizeof(file));
	file[AT_TIMING + 2] = 2;
	file[AT_TIMING + 6] = 99;
	KUNIT_ASSERT_EQ(test, parse(&p, file, sizeof(file)), 0);
	KUNIT_EXPECT_EQ(test, ssd_epd_waveform_max_ms(&p.waveform), 120000);

	file[AT_TIMING + 7] = 1;
	KUNIT_EXPECT_EQ(test, parse(&p, file, sizeof(file)), -EINVAL);

	memset(file + AT_TIMING, 0xff, AT_FRAME_RATE - AT_TIMING);
	KUNIT_EXPECT_EQ(test, parse(&p, file, sizeof(file)), -EINVAL);
	KUNIT_EXPECT_STREQ(test, p.why, "it has 802160640 frames, more than 3000");
}

static const struct ssd_epd_phase five_phases[] = {
	{ 1, { SSD_EPD_VSH1, SSD_EPD_VSS, SSD_EPD_VSS, SSD_EPD_VSH2 } },
	{ 2, { SSD_EPD_VSL, SSD_EPD_VSH1, SSD_EPD_VSS, SSD_EPD_VSS } },
	{ 3, { SSD_EPD_VSH2, SSD_EPD_VSS, SSD_EPD_VSL, SSD_EPD_VSS } },
	{ 4, { SSD_EPD_VSS, SSD_EPD_VSS, SSD_EPD_VSS, SSD_EPD_VSH1 } },
	{ 63, { SSD_EPD_VSS, SSD_EPD_VSL, SSD_EPD_VSS, SSD_EPD_VSS } },
};

/* Those phases as a file of each sibling, with room for a reserved byte or two. */
static const u8 file_1677[SSD_EPD_MAX_LUT + 6] = {
	[0] = 0x6c, [10] = 0x10, 0x80, [20] = 0x08, [30] = 0xc1, [50] = 1, 2, 3, 4, 0, 63,
	[100] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30,
};

static const u8 file_1683[SSD_EPD_MAX_LUT + 6] = {
	[0] = 1, 0x01, 0x02, 0x03, 0x04, 1, 1, 1, 0x3f, 0, 0, 0, 1,
	[42] = 1, 0xc1, 0x02, 0x03, 0x44, 1, 1, 1, 0x3f, 0, 0, 0, 1,
	[84] = 1, 0x01, 0x02, 0x83, 0x04, 1, 1, 1, 0x3f, 0, 0, 0, 1,
	[126] = 1, 0x01, 0x42, 0x03, 0x04, 1, 1, 1, 0xbf, 0, 0, 0, 1,
	[168] = 1, 0x41, 0x82, 0xc3, 0x04, 1, 1, 1, 0x3f, 0, 0, 0, 1,
	[224] = 2, 0, 0, 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30,
};

static void phases_become_bytes(struct kunit *test)
{
	static const u8 lut_1680[153] = {
		[0] = 0x6c, [12] = 0x10, 0x80, [24] = 0x08, [36] = 0xc1,
		[AT_TIMING] = 1, 2, 0, 3, 4, 0, 0, 63,
		[AT_FRAME_RATE] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22,
	};
	u8 lut[SSD_EPD_MAX_LUT] = { };

	ssd_epd_format_1680.encode(lut, five_phases, ARRAY_SIZE(five_phases));
	KUNIT_EXPECT_MEMEQ(test, lut, lut_1680, sizeof(lut_1680));

	memset(lut, 0, sizeof(lut));
	ssd_epd_format_1677.encode(lut, five_phases, ARRAY_SIZE(five_phases));
	KUNIT_EXPECT_MEMEQ(test, lut, file_1677, 105);

	memset(lut, 0, sizeof(lut));
	ssd_epd_format_1683.encode(lut, five_phases, ARRAY_SIZE(five_phases));
	KUNIT_EXPECT_MEMEQ(test, lut, file_1683, 227);
}

/* A case with frames is accepted. */
static const struct sibling_case {
	const u8 *file;
	size_t size;
	bool colour;
	int at;
	u8 value;
	u32 frames;
	const char *why;
} sibling_cases[] = {
	{ file_1677, 110, false, 54, 2, 93 },
	{ file_1677, 112, false, 109, 0xa0, 73 },
	{ file_1677, 111, false, 1, 0, 0, "its length is 111 bytes, not 110" },
	{ file_1677, 159, false, 1, 0, 0,
	  "its length is 159 bytes, not 110; that is the size for the SSD1680 and SSD1681" },
	{ file_1677, 110, false, 40, 0xc0, 0,
	  "its VCOM LUT selects level 3, which does not exist" },
	{ file_1677, 110, false, 105, 0x06, 0, "VGH code 0x06 is not in the table of 12 to 20 V" },
	{ file_1677, 110, false, 106, 0xce, 0, "VSH1 code 0xce is not in the table of 9 to 17 V" },
	{ file_1677, 110, false, 107, 0x41, 0, "VSH2 (15000 mV) is not below VSH1" },
	{ file_1677, 110, false, 108, 0x18, 0, "VSL code 0x18 is not in the table of -9 to -17 V" },
	{ file_1677, 110, false, 109, 0xa4, 0,
	  "VCOM code 0xa4 is not in the table of -0.2 to -4 V" },
	{ file_1683, 233, false, 126, 3, 93 },
	{ file_1683, 233, false, 1, 0xc1, 73 },
	{ file_1683, 233, false, 224, 0x0c, 73 },
	{ file_1683, 233, true, 217, 1, 146 },
	{ file_1683, 233, false, 217, 1, 0, "byte 217 is not 0, so it is for three-colour glass" },
	{ file_1683, 112, false, 1, 0, 0,
	  "its length is 112 bytes, not 233; that is the size for the SSD1677" },
	{ file_1683, 233, false, 49, 255, 0, "it has 16075 frames, more than 3000" },
	{ file_1683, 233, false, 224, 0x06, 0, "frame rate code 6 is not 1 to 5 or 9 to 12" },
	{ file_1683, 233, false, 227, 0x02, 0, "end option 0x02 is not 0x22 or 0x07" },
	{ file_1683, 233, false, 229, 0x20, 0,
	  "VSH1 code 0x20 is not in the table of 8.6 to 17 V" },
	{ file_1683, 233, false, 230, 0x00, 0,
	  "VSH2 code 0x00 is not in the table of 2.4 to 17 V" },
};

static void siblings_have_their_own_limits(struct kunit *test)
{
	const struct sibling_case *c;
	u8 file[SSD_EPD_MAX_LUT + 6];
	struct parsed p;

	for (c = sibling_cases; c < sibling_cases + ARRAY_SIZE(sibling_cases); c++) {
		const struct ssd_epd_format *format = c->file == file_1677 ? &ssd_epd_format_1677 :
									     &ssd_epd_format_1683;
		int ret;

		memcpy(file, c->file, sizeof(file));
		file[c->at] = c->value;
		p.why[0] = '\0';
		ret = ssd_epd_waveform_parse(&p.waveform, format, c->colour, file, c->size, p.why);

		KUNIT_EXPECT_EQ(test, ret, c->frames ? 0 : -EINVAL);
		KUNIT_EXPECT_STREQ(test, p.why, c->why ?: "");
		if (c->frames) {
			KUNIT_EXPECT_EQ(test, p.waveform.frames, c->frames);
			KUNIT_EXPECT_EQ(test, p.waveform.voltages.vsl, 0x32);
		}
	}
}

static void greys_can_be_numbered_from_black(struct kunit *test)
{
	static const int inverse[] = { 0, 12, 17, 20 }, full[] = { 0, 20, 0, 20 };
	struct ssd_epd_waveform lut;
	int number;

	for (number = 0; number < 4; number++) {
		ssd_epd_waveform_grey(&lut, &ssd_epd_format_1680, &test_ink, true);
		KUNIT_EXPECT_EQ(test, drive(test, &lut, number, 10).ink, inverse[number]);
		ssd_epd_waveform_full(&lut, &ssd_epd_format_1680, &test_ink);
		KUNIT_EXPECT_EQ(test, drive(test, &lut, number, 10).ink, full[number]);
		KUNIT_EXPECT_EQ(test, drive(test, &lut, number, 10).charge, 0);
	}
}

static struct kunit_case waveform_cases[] = {
	KUNIT_CASE(partial_turns_changes_and_nudges_the_rest),
	KUNIT_CASE(greys_are_exact_and_balanced),
	KUNIT_CASE(good_file_is_kept_as_it_is),
	KUNIT_CASE(wrong_length_is_refused),
	KUNIT_CASE(bad_values_are_refused_by_name),
	KUNIT_CASE(vendor_habits_are_put_right),
	KUNIT_CASE(repeats_count_towards_the_length),
	KUNIT_CASE(phases_become_bytes),
	KUNIT_CASE(siblings_have_their_own_limits),
	KUNIT_CASE(greys_can_be_numbered_from_black),
	{}
};

static struct kunit_suite waveform_suite = {
	.name = "ssd_epaper_waveform",
	.test_cases = waveform_cases,
};

kunit_test_suite(waveform_suite);
