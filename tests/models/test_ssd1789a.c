// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1789A model: its rules, and its glass of 2x2 pixels. */
#include "harness.h"

#define SEND(opcode, ...) do { COMMAND(opcode); DATA(__VA_ARGS__); } while (0)

static void wake(void)
{
	bench_open("chip=ssd1789a size=2x2");
	COMMAND(0xd1, 0x94, 0xa7);
	SEND(0xbb, 2);
	SEND(0xbc, 0, 0, 0);
	SEND(0x20, 0x0b);
	SEND(0x92, 0x01);
}

static void light(void)
{
	wake();
	SEND(0x15, 0, 1);
	SEND(0x75, 0, 1);
	SEND(0x5c, 0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f, 0xff, 0xff);
	COMMAND(0xaf);
	CHECK_CLEAN();
}

static void glass_follows_the_commands(void)
{
	light();
	CHECK_EQ(bench_pixel(0, 0), 0xff0000);
	CHECK_EQ(bench_pixel(0, 1), 0x0000ff);
	COMMAND(0xa6);
	CHECK_EQ(bench_pixel(0, 0), 0x00ffff);
	COMMAND(0xa7);

	SEND(0x84, 0, 4, 1, 5, 0xff, 0xe0, 0xff, 0xe0);
	SEND(0xaa, 0, 32, 32, 3);
	SEND(0xab, 1);
	CHECK_EQ(bench_pixel(1, 1), 0xffff00);

	COMMAND(0x95);
	CHECK_EQ(bench_pixel(0, 0), -1);
	CHECK_CLEAN();
}

/* With the scan that a reset leaves, the top of the glass shows row 65. */
static void upper_half_is_reversed(void)
{
	light();
	SEND(0x84, 0, 64, 1, 65, 0xff, 0xe0, 0xff, 0xe0);
	SEND(0xbb, 0);
	CHECK_EQ(bench_pixel(0, 0), 0xffff00);
	CHECK_CLEAN();
}

static void filters_may_alternate(void)
{
	light();
	bench_configure("filters=rows");
	CHECK_EQ(bench_pixel(0, 0), 0xff0000);
	CHECK_EQ(bench_pixel(0, 1), 0xff0000);
	SEND(0xbc, 0, 4, 0);
	CHECK_EQ(bench_pixel(0, 1), 0x0000ff);
	CHECK_CLEAN();
}

static void look_up_table(void)
{
	const u8 table[32] = { [0] = 1, [31] = 32 };

	light();
	SEND(0xbc, 0, 0, 4);
	SEND(0x5c, 0xf8, 0x00);
	CHECK_BREACH("sequence");

	COMMAND(0xce);
	bench_send(true, table, sizeof(table));
	SEND(0x5c, 0xf8, 0x00);
	CHECK_EQ(bench_pixel(0, 0), 0x820404);
	CHECK_CLEAN();
	SEND(0x84, 0, 0, 1, 1, 0, 0, 0, 0);
	CHECK_BREACH("unsupported");
}

static void single_commands(void)
{
	static const struct {
		u8 opcode, count, params[6];
		const char *rule;
	} commands[] = {
		{ 0x01, 0, { }, "unknown-command" },
		{ 0xf8, 0, { }, "otp" },
		{ 0xf6, 2, { }, "otp" },
		{ 0xca, 3, { 0, 6, 0 }, "reserved" },
		{ 0xf2, 2, { 2, 16 }, "reserved" },
		{ 0x81, 1, { 32 }, "parameters" },
		{ 0x82, 2, { }, "parameters" },
		{ 0x15, 2, { 5, 5 }, "window" },
		{ 0x75, 2, { 0, 132 }, "window" },
		{ 0xab, 1, { 33 }, "address" },
		{ 0x81, 2, { 32, 7 }, NULL },
		{ 0x81, 2, { 63, 7 }, "voltage" },
		{ 0xf2, 2, { 5, 10 }, "inversion" },
		{ 0x83, 6, { 0, 0, 1, 1 }, "unsupported" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		light();
		COMMAND(commands[i].opcode);
		bench_send(true, commands[i].params, commands[i].count);
		COMMAND(0x25);
		CHECK_BREACH(commands[i].rule);
	}
}

/* 132 x 132 pixels at 340 ns take 5.9 ms. */
static void fill_takes_its_time(void)
{
	light();
	SEND(0x84, 0, 0, 131, 131, 0, 0, 0, 0);
	bench_wait_us(5800);
	CHECK(sim_model_get_pin(bench.model, bench.now, SIM_PIN_BUSY));
	COMMAND(0x5c);
	CHECK_BREACH("busy");

	bench_wait_us(200);
	CHECK(!sim_model_get_pin(bench.model, bench.now, SIM_PIN_BUSY));
	COMMAND(0x5c);
	CHECK_CLEAN();
}

static void switching_on(void)
{
	wake();
	COMMAND(0xaf);
	CHECK_BREACH("unwritten-ram");

	light();
	bench_configure("wake-ms=100");
	COMMAND(0x95, 0x94);
	CHECK_BREACH("delay");
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(glass_follows_the_commands),
		TEST(upper_half_is_reversed),
		TEST(filters_may_alternate),
		TEST(look_up_table),
		TEST(single_commands),
		TEST(fill_takes_its_time),
		TEST(switching_on),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
