// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1289 and SSD1298 model: its rules, and its glass of 2x2 pixels. */
#include "harness.h"

static void set(u8 index, u16 value)
{
	COMMAND(0, index);
	DATA(value >> 8, value & 0xff);
}

static void wake(const char *chip)
{
	bench_open("chip=%s size=2x2", chip);
	set(0x00, 0x0001);
	set(0x10, 0x0000);
	set(0x44, 0x0100);
}

/* Red and green, blue and white, and black below the glass. */
static void draw(void)
{
	COMMAND(0, 0x22);
	DATA(0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f, 0xff, 0xff, 0, 0, 0, 0);
}

static void light(void)
{
	wake("ssd1289");
	draw();
	bench_wait_ms(30);
	set(0x07, 0x0033);
	CHECK_CLEAN();
}

static void glass_follows_the_registers(void)
{
	light();
	CHECK_EQ(bench_pixel(0, 0), 0x0000ff);
	set(0x01, 0x2b3f);
	CHECK_EQ(bench_pixel(0, 0), 0xff0000);
	CHECK_EQ(bench_pixel(1, 0), 0x00ff00);
	CHECK_EQ(bench_pixel(0, 1), 0x0000ff);

	set(0x01, 0x0b3f);
	CHECK_EQ(bench_pixel(0, 0), 0x00ffff);
	set(0x01, 0x2b3f);

	set(0x41, 1);
	CHECK_EQ(bench_pixel(1, 0), 0x00ff00);
	set(0x07, 0x0233);
	CHECK_EQ(bench_pixel(1, 0), 0xffffff);
	CHECK_EQ(bench_pixel(1, 1), 0x000000);

	set(0x10, 0x0001);
	CHECK_EQ(bench_pixel(0, 0), -1);
	CHECK_CLEAN();
}

static void sleeping_glass_is_white(void)
{
	u8 rgb[2 * 2 * 3];

	light();
	set(0x10, 0x0001);
	CHECK(!sim_model_glass(bench.model, bench.now, rgb));
	CHECK_EQ(rgb[0] & rgb[4] & rgb[11], 0xff);
}

static void other_kinds_of_glass(void)
{
	light();
	bench_configure("normally=black");
	CHECK_EQ(bench_pixel(1, 0), 0xff00ff);
	set(0x01, 0x033f);
	CHECK_EQ(bench_pixel(1, 0), 0x00ff00);

	light();
	bench_configure("gates=split");
	CHECK_EQ(bench_pixel(1, 1), 0x000000);
	set(0x01, 0x273f);
	CHECK_EQ(bench_pixel(1, 1), 0xffffff);
	CHECK_CLEAN();

	light();
	set(0x01, 0x333f);
	CHECK_BREACH("module");
	bench_configure("storage=gate");
	CHECK_CLEAN();
}

static void lines_that_keep_their_polarity(void)
{
	light();
	set(0x02, 0x0603);
	CHECK_CLEAN();
	set(0x02, 0x0403);
	CHECK_BREACH("inversion");
}

static void single_writes(void)
{
	static const struct {
		const char *chip;
		u8 index;
		u16 value;
		const char *rule;
	} writes[] = {
		{ "ssd1289", 0x04, 0x0000, "unknown-command" },
		{ "ssd1298", 0x16, 0xef1c, "unknown-command" },
		{ "ssd1289", 0x28, 0x000a, "otp" },
		{ "ssd1298", 0x29, 0x80c0, "otp" },
		{ "ssd1289", 0x07, 0x0004, "reserved" },
		{ "ssd1289", 0x41, 320, "reserved" },
		{ "ssd1289", 0x0c, 0x0007, NULL },
		{ "ssd1298", 0x0c, 0x0007, "reserved" },
		{ "ssd1289", 0x0d, 0x000d, "voltage" },
		{ "ssd1298", 0x0d, 0x000d, NULL },
		{ "ssd1289", 0x03, 0x6064, "voltage" },
		{ "ssd1289", 0x1e, 0x0091, NULL },
		{ "ssd1289", 0x1e, 0x008f, "voltage" },
		{ "ssd1289", 0x25, 0x8000, "sequence" },
		{ "ssd1289", 0x11, 0xe830, "unsupported" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		wake(writes[i].chip);
		set(writes[i].index, writes[i].value);
		CHECK_BREACH(writes[i].rule);
	}
}

static void writes_in_sleep(void)
{
	bench_open("chip=ssd1289");
	set(0x0d, 0x0003);
	CHECK_STR(bench_field("r0d"), "0x0003");
	CHECK_CLEAN();
	set(0x11, 0x6070);
	CHECK_STR(bench_field("r11"), "0x6830");
	CHECK_BREACH("asleep");
}

static void ram_writes(void)
{
	bench_open("chip=ssd1289");
	draw();
	CHECK_BREACH("asleep");

	wake("ssd1289");
	set(0x44, 0xf000);
	draw();
	CHECK_BREACH("window");

	wake("ssd1289");
	set(0x4e, 2);
	draw();
	CHECK_BREACH("address");

	wake("ssd1289");
	COMMAND(0, 0x22);
	DATA(0xff);
	COMMAND(0, 0x22);
	CHECK_BREACH("parameters");
}

static void switching_on_and_off(void)
{
	wake("ssd1289");
	draw();
	set(0x07, 0x0033);
	CHECK_BREACH("delay");

	wake("ssd1289");
	bench_wait_ms(30);
	set(0x07, 0x0033);
	CHECK_BREACH("unwritten-ram");

	light();
	set(0x00, 0x0000);
	CHECK_BREACH("sequence");

	light();
	sim_model_power(bench.model, bench.now, false);
	CHECK_BREACH("sequence");
}

static void reads(void)
{
	bench_open("chip=ssd1289 bus=6800-16");
	bench_write(false, 0x00);
	CHECK_EQ(bench_read(true), 0x8989);
	CHECK_CLEAN();
	bench_write(false, 0x01);
	bench_read(true);
	CHECK_BREACH("read");
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(glass_follows_the_registers),
		TEST(sleeping_glass_is_white),
		TEST(other_kinds_of_glass),
		TEST(lines_that_keep_their_polarity),
		TEST(single_writes),
		TEST(writes_in_sleep),
		TEST(ram_writes),
		TEST(switching_on_and_off),
		TEST(reads),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
