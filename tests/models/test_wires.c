// SPDX-License-Identifier: GPL-2.0-only
/* The rules of the wires, which all models share. */
#include "harness.h"

static void deaf_chip(void)
{
	bench_open("chip=ssd1828");
	bench_pin(SIM_PIN_RES, 0);
	COMMAND(0xab);
	CHECK_BREACH("in-reset");
	bench_pin(SIM_PIN_RES, 1);
	CHECK_EQ(bench_number("oscillator"), 0);

	sim_model_power(bench.model, bench.now, false);
	COMMAND(0xab);
	CHECK_BREACH("unpowered");
}

static void short_reset(void)
{
	bench_open("chip=ssd1789a");
	bench.step = 9999;
	bench_pin(SIM_PIN_RES, 0);
	bench_pin(SIM_PIN_RES, 1);
	CHECK_BREACH("reset-pulse");
	bench_reset();
	CHECK_CLEAN();
}

static void clock_limits(void)
{
	static const struct {
		const char *panel;
		u32 hz;
	} limits[] = {
		{ "ssd1289", 13000000 }, { "ssd1298", 13000000 }, { "ssd1789a", 15000000 },
		{ "ssd1828", 17000000 }, { "ssd1289 bus=shift16", 24000000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		bench_open("chip=%s overclock=works", limits[i].panel);
		bench_pin(SIM_PIN_DC, 0);
		bench_pin(SIM_PIN_CS, 0);
		bench.hz = limits[i].hz;
		bench_shift(false, 0, 4);
		CHECK_CLEAN();
		bench.hz++;
		bench_shift(false, 0, 3);
		CHECK_BREACH("clock");
	}
}

static void serial_framing(void)
{
	bench_open("chip=ssd1828");
	bench.mode = 3;
	COMMAND(0x00);
	CHECK_CLEAN();
	bench.mode = 1;
	COMMAND(0x00);
	CHECK_BREACH("spi-mode");

	bench_open("chip=ssd1289 bus=shift16");
	bench_pin(SIM_PIN_CS, 0);
	bench_shift(false, 0, 8);
	bench_pin(SIM_PIN_CS, 1);
	CHECK_BREACH("partial-word");

	bench_pin(SIM_PIN_CS, 0);
	bench_shift(true, 0, 8);
	CHECK_BREACH("read");
}

static void wrong_bus(void)
{
	bench_open("chip=ssd1289 bus=8080-8");
	bench_pin(SIM_PIN_CS, 0);
	bench_shift(false, 0, 8);
	CHECK_BREACH("wrong-bus");
}

static void select_8080(void)
{
	bench_open("chip=ssd1789a bus=8080-8");
	bench_write(false, 0x25);
	bench_pin(SIM_PIN_CS, 0);
}

static void pulse(u32 idle_ns, u32 active_ns)
{
	bench.step = idle_ns;
	bench_pin(SIM_PIN_WR, 0);
	bench.step = active_ns;
	bench_pin(SIM_PIN_WR, 1);
}

static void strobe_timing(void)
{
	select_8080();
	pulse(1000, 65);
	pulse(65, 65);
	CHECK_CLEAN();
	pulse(1000, 64);
	CHECK_BREACH("pulse-width");

	pulse(1000, 100);
	bench.step = 19;
	bench_pin(SIM_PIN_DB0, 0);
	CHECK_BREACH("setup-hold");
}

/* No chip's cycle is longer than its two pulses, so one of those is short too. */
static void cycle_time(void)
{
	char text[512];

	select_8080();
	pulse(1000, 65);
	pulse(64, 65);
	sim_model_breaches(bench.model, bench.now, text, sizeof(text));
	CHECK(strstr(text, "cycle-time: cycle of 129 ns, needs 130"));
}

static void chip_select_as_the_clock(void)
{
	bench_open("chip=ssd1828 bus=8080-8 latch=cs");
	bench_pin(SIM_PIN_DC, 0);
	bench_pin(SIM_PIN_WR, 0);
	bench_pin(SIM_PIN_CS, 0);
	bench_pin(SIM_PIN_CS, 1);
	bench_pin(SIM_PIN_WR, 1);
	CHECK_CLEAN();

	bench_pin(SIM_PIN_CS, 0);
	pulse(1000, 1000);
	CHECK_BREACH("pulse-width");
}

static void lines_move_during_a_strobe(void)
{
	select_8080();
	bench_pin(SIM_PIN_WR, 0);
	bench_pin(SIM_PIN_DB0 + 7, 1);
	CHECK_BREACH("strobe-change");
	bench_pin(SIM_PIN_DC, 1);
	CHECK_BREACH("strobe-change");
	bench_pin(SIM_PIN_RD, 0);
	CHECK_BREACH("strobe-conflict");
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(deaf_chip),
		TEST(short_reset),
		TEST(clock_limits),
		TEST(serial_framing),
		TEST(wrong_bus),
		TEST(strobe_timing),
		TEST(cycle_time),
		TEST(chip_select_as_the_clock),
		TEST(lines_move_during_a_strobe),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
