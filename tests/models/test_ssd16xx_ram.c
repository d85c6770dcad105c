// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: where a byte lands in RAM and on the glass, and what can be read. */

#include "ssd16xx_bench.h"

static void open_black(const char *keys)
{
	bench_open("chip=ssd1680 %s", keys);
	SEND(0x18, 0x80);
	blank(0x24, false);
	blank(0x26, false);
	update(0xf7);
}

static void entry_modes(void)
{
	/* The bytes 80, c0, e0, f0 in a window of two by two; X down reverses each. */
	static const u16 rows[8][2] = {
		{ 0x0f07, 0x0301 }, { 0xe0f0, 0x80c0 }, { 0x0301, 0x0f07 }, { 0x80c0, 0xe0f0 },
		{ 0x0f03, 0x0701 }, { 0xc0f0, 0x80e0 }, { 0x0701, 0x0f03 }, { 0x80e0, 0xc0f0 },
	};

	for (u8 mode = 0; mode < 8; mode++) {
		bool x_up = mode & 1, y_up = mode & 2;

		open_black("size=16x16");
		SEND(0x11, mode);
		window(!x_up, x_up, 4 + !y_up, 4 + y_up);
		SEND(0x24, 0x80, 0xc0, 0xe0, 0xf0);
		update(0xf7);
		CHECK_EQ(row_of(3, WHITE), 0);
		CHECK_EQ(row_of(4, WHITE), rows[mode][0]);
		CHECK_EQ(row_of(5, WHITE), rows[mode][1]);
		CHECK_EQ(row_of(6, WHITE), 0);
		CHECK_CLEAN();
	}
}

static void rows_past_255(void)
{
	open_black("size=176x296");
	window(21, 21, 255, 256);
	SEND(0x24, 0x02, 0x01);
	update(0xf7);
	CHECK_EQ(bench_pixel(174, 255), WHITE);
	CHECK_EQ(bench_pixel(175, 256), WHITE);
	CHECK_EQ(bench_pixel(175, 0), BLACK);
	CHECK_EQ(bench_number("ram_bytes"), 2);
	CHECK_CLEAN();
}

static void source_range(void)
{
	open_black("size=16x16 first-source=8");
	show(0x12c4);
	CHECK_EQ(shown(), 0xc400);
	SEND(0x21, 0x00, 0x80);
	update(0xf7);
	CHECK_EQ(shown(), 0x12c4);

	open_black("size=176x16");
	blank(0x24, true);
	SEND(0x21, 0x00, 0x80);
	update(0xf7);
	CHECK_EQ(shown(), 0x00ff);
	CHECK_EQ(bench_pixel(167, 0), WHITE);
	CHECK_EQ(bench_pixel(168, 0), BLACK);
	CHECK_CLEAN();
}

static void gate_order(void)
{
	/* The gate that shows RAM row 1, from the table in section 8.1. */
	static const struct {
		u8 scan;
		unsigned int gate;
	} cases[] = { { 0, 1 }, { 1, 294 }, { 2, 2 }, { 4, 0 }, { 6, 3 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		open_black("size=16x296");
		SEND(0x01, 0x27, 0x01, cases[i].scan);
		window(0, 0, 1, 1);
		SEND(0x24, 0xa5);
		update(0xf7);
		CHECK_EQ(row_of(cases[i].gate, WHITE), 0xa500);
		CHECK_CLEAN();
	}
}

static void unscanned_gates_keep_their_ink(void)
{
	open_black("size=16x40 first-gate=2");
	blank(0x24, true);
	SEND(0x01, 19, 0, 0);
	SEND(0x0f, 10, 0);
	update(0xf7);
	CHECK_EQ(bench_pixel(0, 7), BLACK);
	CHECK_EQ(bench_pixel(0, 8), WHITE);
	CHECK_EQ(bench_pixel(0, 27), WHITE);
	CHECK_EQ(bench_pixel(0, 28), BLACK);
	CHECK_CLEAN();
}

static void ram_options(void)
{
	open_glass("glass=bwr");
	fill(0x24, 0xf0f0);
	fill(0x26, 0xff00);
	SEND(0x21, 0x80, 0x00);
	update(0xf7);
	CHECK_EQ(row_of(0, RED), 0x00ff);
	CHECK_EQ(shown(), 0xf000);
	SEND(0x21, 0x48, 0x00);
	update(0xf7);
	CHECK_EQ(row_of(0, RED), 0);
	CHECK_EQ(shown(), 0x0f0f);
	SEND(0x21, 0x44, 0x00);
	update(0xf7);
	CHECK_EQ(row_of(0, BLACK), 0xffff);
	CHECK_CLEAN();
}

static void pattern_fill(void)
{
	open_black("size=16x32");
	SEND(0x47, 0x90);
	CHECK(busy_pin());
	finish();
	update(0xf7);
	CHECK_EQ(row_of(15, WHITE), 0xff00);
	CHECK_EQ(row_of(16, WHITE), 0x00ff);
	CHECK_CLEAN();
}

static void three_wire(void)
{
	open_glass("bus=spi3");
	show(0x1234);
	CHECK_EQ(shown(), 0x1234);
	CHECK_CLEAN();
}

static void reads(void)
{
	open_glass("temperature=-25 otp-ping-pong=yes");
	COMMAND(0x1b);
	CHECK_EQ(bench_read(true), 0x7f);
	CHECK_EQ(bench_read(true), 0xf0);
	update(0xb1);
	COMMAND(0x1b);
	CHECK_EQ(bench_read(true), 0xe7);
	CHECK_EQ(bench_read(true), 0x00);
	COMMAND(0x2f);
	CHECK_EQ(bench_read(true), 0x01);

	COMMAND(0x2d);
	for (int i = 0; i < 6; i++)
		bench_read(true);
	CHECK_EQ(bench_read(true), 0x40);

	fill(0x24, 0x1234);
	fill(0x26, 0x5678);
	SEND(0x41, 0x01);
	COMMAND(0x27);
	bench_read(true);
	CHECK_EQ(bench_read(true), 0x56);
	CHECK_EQ(bench_read(true), 0x78);
	CHECK_CLEAN();
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(entry_modes),
		TEST(rows_past_255),
		TEST(source_range),
		TEST(gate_order),
		TEST(unscanned_gates_keep_their_ink),
		TEST(ram_options),
		TEST(pattern_fill),
		TEST(three_wire),
		TEST(reads),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
