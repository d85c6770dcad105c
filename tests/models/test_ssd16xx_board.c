// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: resets, sleep, the supply, and faults of BUSY. */

#include "ssd16xx_bench.h"

/* Sets the source range and inverts RAM 24, and shows what is left of all that after RES. */
static unsigned int after_reset(const char *keeps)
{
	bench_open("chip=ssd1680 size=16x16 first-source=8 reset-keeps=%s", keeps);
	blank(0x24, false);
	fill(0x24, 0x1234);
	SEND(0x21, 0x08, 0x80);
	pulse_reset(1000);
	SEND(0x18, 0x80);
	update(0xf7);

	return shown();
}

static void what_a_reset_keeps(void)
{
	CHECK_EQ(after_reset("registers"), 0xedcb);
	CHECK_EQ(after_reset("range"), 0x1234);
	CHECK_EQ(after_reset("ram"), 0x3400);
	CHECK_CLEAN();
	CHECK(after_reset("nothing") != 0x3400);
	CHECK_BREACH("unwritten-ram");
}

static void software_reset_keeps_only_ram(void)
{
	after_reset("registers");
	COMMAND(0x12);
	CHECK(busy_pin());
	bench_wait_ms(10);
	CHECK_STR(bench_field("lut"), "none");
	SEND(0x18, 0x80);
	update(0xf7);
	CHECK_EQ(shown(), 0x3400);
	CHECK_EQ(bench_number("sw_resets"), 1);
	CHECK_CLEAN();
}

static void sleep_and_refresh(u8 mode)
{
	open_glass("");
	show(0x1234);
	SEND(0x10, mode);
	bench_wait_ms(60000);
	CHECK(busy_pin());
	CHECK_EQ(sim_model_next_event(bench.model, bench.now), 0);
	CHECK_EQ(bench_number("asleep"), mode == 0x01 ? 1 : 2);
	CHECK_EQ(shown(), 0x1234);
	pulse_reset(1000);
	CHECK(!busy_pin());
	SEND(0x18, 0x80);
	update(0xf7);
}

static void deep_sleep(void)
{
	sleep_and_refresh(0x01);
	CHECK_EQ(shown(), 0x1234);
	CHECK_CLEAN();
	sleep_and_refresh(0x03);
	CHECK(shown() != 0x1234);
	CHECK_BREACH("unwritten-ram");
}

static void starting_asleep(void)
{
	bench_open("chip=ssd1680 asleep=yes");
	CHECK(busy_pin());
	pulse_reset(1000);
	bench_configure("temperature=20");
	CHECK_EQ(bench_number("asleep"), 0);
	bench_configure("asleep=yes");
	CHECK_EQ(bench_number("asleep"), 1);
	CHECK_CLEAN();
}

static void picture_outlives_the_supply(void)
{
	open_glass("");
	show(0x1234);
	sim_model_power(bench.model, bench.now, false);
	CHECK_EQ(shown(), 0x1234);
	sim_model_power(bench.model, bench.now, true);
	bench_wait_ms(10);
	CHECK_EQ(shown(), 0x1234);
	CHECK_EQ(bench_number("power_losses"), 1);
	CHECK_CLEAN();
	SEND(0x18, 0x80);
	update(0xf7);
	CHECK_BREACH("unwritten-ram");
}

static void long_reset_cuts_the_supply(void)
{
	open_glass("reset-cuts-power-us=3000");
	pulse_reset(2000);
	CHECK(!busy_pin());
	pulse_reset(5000);
	bench_wait_ms(60000);
	CHECK(busy_pin());
	CHECK_EQ(bench_number("power_losses"), 1);
	pulse_reset(2000);
	CHECK(!busy_pin());
	CHECK_CLEAN();
}

static void busy_stuck_high(void)
{
	open_glass("busy=stuck-high");
	CHECK(busy_pin());
	CHECK_EQ(bench_number("busy"), 0);
	bench_configure("busy=normal");
	CHECK(!busy_pin());
	CHECK_CLEAN();
}

static void busy_stuck_low(void)
{
	open_glass("busy=stuck-low");
	show(0x1234);
	CHECK(!busy_pin());
	COMMAND(0x7f);
	CHECK_BREACH("busy");
	bench_wait_ms(4000);
	CHECK_EQ(shown(), 0x1234);
}

static void busy_late(void)
{
	open_glass("busy-late-us=5000");
	COMMAND(0x12);
	bench_wait_ms(1);
	CHECK(!busy_pin());
	SEND(0x18, 0x80);
	CHECK_BREACH("busy");
	bench.now = sim_model_next_event(bench.model, bench.now);
	CHECK(busy_pin());
	CHECK_EQ(finish(), 2);
	CHECK(!busy_pin());
}

static void hung_refresh(void)
{
	open_glass("");
	show(0x00ff);
	bench_configure("hang=1");
	show(0x1234);
	bench_wait_ms(60000);
	CHECK(busy_pin());
	pulse_reset(1000);
	CHECK_EQ(shown(), 0x00ff);
	SEND(0x18, 0x80);
	show(0x1234);
	CHECK_EQ(shown(), 0x1234);
	CHECK_CLEAN();
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(what_a_reset_keeps),
		TEST(software_reset_keeps_only_ram),
		TEST(deep_sleep),
		TEST(starting_asleep),
		TEST(picture_outlives_the_supply),
		TEST(long_reset_cuts_the_supply),
		TEST(busy_stuck_high),
		TEST(busy_stuck_low),
		TEST(busy_late),
		TEST(hung_refresh),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
