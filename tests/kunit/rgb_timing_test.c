// SPDX-License-Identifier: GPL-2.0-only
/* From a video timing to the SSD1289's registers, or to the reason why it is refused. */

#include <kunit/test.h>

#include "../../drivers/chips/ssd1289-timing.h"

/* Each axis is its size, front porch, sync pulse and back porch. */
struct signal {
	unsigned long hz;
	u32 h[4], v[4];
	enum display_flags flags;
};

#define TYPICAL_H	{ 240, 10, 25, 5 }
#define TYPICAL_V	{ 320, 2, 2, 2 }
#define TYPICAL(flags)	{ 3000000, TYPICAL_H, TYPICAL_V, flags }
#define LINE(...)	{ 3000000, { __VA_ARGS__ }, TYPICAL_V }
#define FRAME(...)	{ 3000000, TYPICAL_H, { __VA_ARGS__ } }

static struct videomode to_videomode(const struct signal *s, bool clock_inverted)
{
	struct videomode vm = {
		.pixelclock = s->hz,
		.hactive = s->h[0], .hfront_porch = s->h[1],
		.hsync_len = s->h[2], .hback_porch = s->h[3],
		.vactive = s->v[0], .vfront_porch = s->v[1],
		.vsync_len = s->v[2], .vback_porch = s->v[3],
		.flags = s->flags,
	};

	ssd_rgb_default_polarities(&vm, clock_inverted);

	return vm;
}

static void expect_registers(struct kunit *test, const struct videomode *vm, bool is_1298,
			     bool clock_inverted, const char *expected)
{
	struct ssd1289_timing r = ssd1289_timing_registers(vm, is_1298, clock_inverted);
	const struct ssd_rgb_limits *limits = is_1298 ? &ssd1298_rgb_limits : &ssd1289_rgb_limits;
	char text[SSD_RGB_WHY_SIZE];

	if (!ssd_rgb_check_timing(vm, limits, text))
		snprintf(text, sizeof(text), "%04x %04x %04x", r.control, r.h_porch, r.v_porch);
	KUNIT_EXPECT_STREQ(test, &text[0], expected);
}

static void default_modes_give_the_reset_values(struct kunit *test)
{
	struct videomode vm = ssd1289_rgb_timing;

	ssd_rgb_default_polarities(&vm, false);
	expect_registers(test, &vm, false, false, "00d0 ef1c 0103");
	KUNIT_EXPECT_EQ(test, ssd_rgb_frame_us(&vm), 16597);

	vm = ssd1298_rgb_timing;
	ssd_rgb_default_polarities(&vm, false);
	expect_registers(test, &vm, true, false, "0000 ef1c 0103");
	KUNIT_EXPECT_EQ(test, ssd_rgb_frame_us(&vm), 23771);
}

struct timing_case {
	struct signal signal;
	const char *expected;	/* R15, R16 and R17, or the refusal */
	bool is_1298;
	bool clock_inverted;
};

static void expect_cases(struct kunit *test, const struct timing_case *c, size_t count)
{
	for (; count--; c++) {
		struct videomode vm = to_videomode(&c->signal, c->clock_inverted);

		expect_registers(test, &vm, c->is_1298, c->clock_inverted, c->expected);
	}
}

static void polarities(struct kunit *test)
{
	static const struct timing_case cases[] = {
		{ TYPICAL(DISPLAY_FLAGS_VSYNC_HIGH), "00d1 ef1c 0103" },
		{ TYPICAL(DISPLAY_FLAGS_HSYNC_HIGH), "00d2 ef1c 0103" },
		{ TYPICAL(DISPLAY_FLAGS_DE_LOW), "00d4 ef1c 0103" },
		{ TYPICAL(DISPLAY_FLAGS_PIXDATA_POSEDGE), "00d8 ef1c 0103" },
		{ TYPICAL(DISPLAY_FLAGS_PIXDATA_NEGEDGE), "00d0 ef1c 0103" },
		{ TYPICAL(DISPLAY_FLAGS_DE_LOW), "0004 ef1c 0103", .is_1298 = true },
		{ TYPICAL(0), "00d0 ef1c 0103", .clock_inverted = true },
		{ TYPICAL(DISPLAY_FLAGS_PIXDATA_NEGEDGE), "00d8 ef1c 0103",
		  .clock_inverted = true },
		{ TYPICAL(DISPLAY_FLAGS_INTERLACED), "interlaced is not supported" },
		{ TYPICAL(DISPLAY_FLAGS_DOUBLESCAN), "doublescan is not supported" },
		{ TYPICAL(DISPLAY_FLAGS_DOUBLECLK), "doubleclk is not supported" },
		{ TYPICAL(DISPLAY_FLAGS_SYNC_POSEDGE),
		  "syncclk-active on another edge than pixelclk-active is not supported" },
	};

	expect_cases(test, cases, ARRAY_SIZE(cases));
}

static void limits_of_a_line(struct kunit *test)
{
	static const struct timing_case cases[] = {
		{ LINE(2, 200, 1, 1), "00d0 0100 0103" },
		{ LINE(240, 0, 257, 0), "00d0 efff 0103" },
		{ LINE(240, 1024, 3, 28), "00d0 ef1d 0103" },
		{ LINE(1, 200, 25, 5), "hactive is 1; its range is 2 to 240" },
		{ LINE(241, 10, 25, 5), "hactive is 241; its range is 2 to 240" },
		{ LINE(240, 1025, 25, 5), "hfront-porch is 1025; its range is 0 to 1024" },
		{ LINE(240, 10, 1, 0), "hsync-len + hback-porch is 1; its range is 2 to 257" },
		{ LINE(240, 10, 1, 257), "hsync-len + hback-porch is 258; its range is 2 to 257" },
		{ LINE(240, 10, 31, U32_MAX),
		  "hsync-len + hback-porch is 4294967326; its range is 2 to 257" },
		{ LINE(240, 10, 0, 30), "hsync-len is 0; its range is 1 to 257" },
	};

	expect_cases(test, cases, ARRAY_SIZE(cases));
}

static void limits_of_a_frame(struct kunit *test)
{
	static const struct timing_case cases[] = {
		{ FRAME(320, 1, 1, 0), "00d0 ef1c 0000" },
		{ FRAME(2, 128, 6, 250), "00d0 ef1c 7fff" },
		{ FRAME(1, 128, 2, 2), "vactive is 1; its range is 2 to 320" },
		{ FRAME(321, 2, 2, 2), "vactive is 321; its range is 2 to 320" },
		{ FRAME(320, 0, 2, 2), "vfront-porch is 0; its range is 1 to 128" },
		{ FRAME(320, 129, 2, 2), "vfront-porch is 129; its range is 1 to 128" },
		{ FRAME(320, 2, 2, 255), "vsync-len + vback-porch is 257; its range is 1 to 256" },
		{ FRAME(320, 2, 0, 4), "vsync-len is 0; its range is 1 to 256" },
	};

	expect_cases(test, cases, ARRAY_SIZE(cases));
}

static void limits_of_the_clock(struct kunit *test)
{
	static const struct timing_case cases[] = {
		{ { 1000000, TYPICAL_H, TYPICAL_V }, "00d0 ef1c 0103" },
		{ { 999999, TYPICAL_H, TYPICAL_V },
		  "clock-frequency is 999999; its range is 1000000 to 8220000" },
		{ { 8220000, { 240, 11, 25, 5 }, TYPICAL_V }, "00d0 ef1c 0103" },
		{ { 8220001, { 240, 11, 25, 5 }, TYPICAL_V },
		  "clock-frequency is 8220001; its range is 1000000 to 8220000" },
		{ { 8204000, TYPICAL_H, TYPICAL_V }, "00d0 ef1c 0103" },
		{ { 8204001, TYPICAL_H, TYPICAL_V },
		  "the line rate is 29301 Hz, above 29300; lower clock-frequency" },
		{ { 5191200, TYPICAL_H, { 200, 2, 2, 2 } }, "00d0 ef1c 0103" },
		{ { 5191201, TYPICAL_H, { 200, 2, 2, 2 } },
		  "the frame rate is 91 Hz, above 90; lower clock-frequency" },
		{ { 3950000, TYPICAL_H, TYPICAL_V }, "0000 ef1c 0103", .is_1298 = true },
		{ { 3950001, TYPICAL_H, TYPICAL_V },
		  "clock-frequency is 3950001; its range is 1000000 to 3950000", .is_1298 = true },
	};

	expect_cases(test, cases, ARRAY_SIZE(cases));
}

static struct kunit_case rgb_timing_cases[] = {
	KUNIT_CASE(default_modes_give_the_reset_values),
	KUNIT_CASE(polarities),
	KUNIT_CASE(limits_of_a_line),
	KUNIT_CASE(limits_of_a_frame),
	KUNIT_CASE(limits_of_the_clock),
	{}
};

static struct kunit_suite rgb_timing_suite = {
	.name = "ssd_rgb_timing",
	.test_cases = rgb_timing_cases,
};

kunit_test_suite(rgb_timing_suite);
