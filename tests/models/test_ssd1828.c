// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1828 model: its rules, and its glass of 2x2 pixels. */
#include "harness.h"

static void light(void)
{
	bench_open("chip=ssd1828 size=2x2");
	DATA(0x01, 0x06);
	COMMAND(0xab, 0x2f, 0xaf);
	CHECK_CLEAN();
}

static void glass_follows_the_commands(void)
{
	light();
	CHECK_EQ(bench_pixel(0, 0), 0x000000);
	CHECK_EQ(bench_pixel(1, 0), 0xffffff);
	COMMAND(0x40, 1);
	CHECK_EQ(bench_pixel(0, 0), 0xffffff);
	CHECK_EQ(bench_pixel(1, 1), 0x000000);
	COMMAND(0xa7);
	CHECK_EQ(bench_pixel(1, 1), 0xffffff);
	COMMAND(0xa9);
	CHECK_EQ(bench_pixel(0, 0), -1);
	CHECK_CLEAN();
}

static void sequences(void)
{
	static const struct {
		u8 count, bytes[3];
		const char *rule;
	} cases[] = {
		{ 1, { 0x30 }, "unknown-command" },
		{ 1, { 0x26 }, "reserved" },
		{ 2, { 0x48, 15 }, "reserved" },
		{ 3, { 0x25, 0x81, 59 }, NULL },
		{ 3, { 0x25, 0x81, 60 }, "voltage" },
		{ 2, { 0x4c, 6 }, "inversion" },
		{ 2, { 0xe8, 0 }, "wrong-bus" },
		{ 2, { 0xf2, 0x08 }, "unsupported" },
		{ 2, { 0xae, 0xa5 }, "sequence" },
		{ 2, { 0x40, 7 }, "unwritten-ram" },
		{ 1, { 0xa3 }, "unwritten-ram" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light();
		bench_send(false, cases[i].bytes, cases[i].count);
		CHECK_BREACH(cases[i].rule);
	}
}

static void booster_has_limits(void)
{
	light();
	COMMAND(0x64, 0x24, 0x81, 37);
	CHECK_EQ(bench_number("drive_mv"), 9384);
	COMMAND(0x81, 63);
	CHECK_EQ(bench_number("drive_mv"), 9405);

	bench_configure("booster=free vci-mv=3000");
	COMMAND(0x65);
	CHECK_CLEAN();
	COMMAND(0x66);
	CHECK_BREACH("voltage");
}

static void supply_from_the_board(void)
{
	bench_open("chip=ssd1828 size=2x2 external=vout");
	DATA(0x01, 0x06);
	COMMAND(0xab, 0xaf);
	CHECK_EQ(bench_pixel(0, 0), -1);
	COMMAND(0x29);
	CHECK_EQ(bench_pixel(0, 0), 0x000000);
	CHECK_CLEAN();
	COMMAND(0x2d);
	CHECK_BREACH("module");

	bench_open("chip=ssd1828 external=all");
	COMMAND(0xab, 0x29);
	CHECK_BREACH("module");
}

static void misplaced_data(void)
{
	light();
	COMMAND(0x81);
	DATA(0x20);
	CHECK_BREACH("parameters");
	COMMAND(0x16, 0x00);
	DATA(0x00);
	CHECK_BREACH("address");
}

static void three_wires_count_their_data(void)
{
	bench_open("chip=ssd1828 size=2x2 bus=spi3");
	COMMAND(0xe8, 1, 0xaf, 0x00, 0xab, 0x2f);
	CHECK_EQ(bench_pixel(0, 0), -1);
	COMMAND(0xaf);
	CHECK_EQ(bench_pixel(0, 0), 0x000000);
	CHECK_EQ(bench_pixel(1, 0), 0xffffff);
	CHECK_CLEAN();
}

/* The bench raises CS after each byte. */
static void cs_may_end_the_data(void)
{
	bench_open("chip=ssd1828 bus=spi3 cs-ends-data=yes");
	COMMAND(0xe8, 0, 0x30);
	CHECK_BREACH("unknown-command");
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(glass_follows_the_commands),
		TEST(sequences),
		TEST(booster_has_limits),
		TEST(supply_from_the_board),
		TEST(misplaced_data),
		TEST(three_wires_count_their_data),
		TEST(cs_may_end_the_data),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
