// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: each rule fires, and stays quiet on the right side of its limit. */

#include "ssd16xx_bench.h"

static void single_commands(void)
{
	static const struct {
		const char *rule;
		u8 length;
		u8 bytes[5];
	} cases[] = {
		{ "unknown-command", 2, { 0x74, 0x54 } },
		{ "unknown-command", 1, { 0x80 } },
		{ "otp", 1, { 0x08 } },
		{ "otp", 1, { 0x2a } },
		{ "otp", 1, { 0x30 } },
		{ "otp", 1, { 0x36 } },
		{ "otp", 2, { 0x39, 0x03 } },
		{ "parameters", 2, { 0x1a, 0x64 } },
		{ "parameters", 3, { 0x11, 0x03, 0x00 } },
		{ "parameters", 3, { 0x32, 0x00, 0x00 } },
		{ NULL, 4, { 0x01, 0x0f, 0x00, 0x07 } },
		{ "reserved", 4, { 0x01, 0x0e, 0x00, 0x00 } },
		{ "reserved", 4, { 0x01, 0x28, 0x01, 0x00 } },
		{ NULL, 5, { 0x0c, 0x8b, 0x9c, 0x96, 0x0f } },
		{ "reserved", 5, { 0x0c, 0x8b, 0x93, 0x96, 0x0f } },
		{ "reserved", 5, { 0x0c, 0x0b, 0x9c, 0x96, 0x0f } },
		{ "reserved", 3, { 0x0f, 0x28, 0x01 } },
		{ "reserved", 2, { 0x10, 0x02 } },
		{ "reserved", 2, { 0x11, 0x08 } },
		{ "reserved", 2, { 0x18, 0x00 } },
		{ "reserved", 3, { 0x21, 0xc0, 0x00 } },
		{ "reserved", 3, { 0x21, 0x00, 0x10 } },
		{ "reserved", 2, { 0x29, 0x09 } },
		{ "reserved", 3, { 0x2b, 0x04, 0x00 } },
		{ "reserved", 2, { 0x3c, 0x08 } },
		{ "reserved", 2, { 0x3f, 0x00 } },
		{ "reserved", 2, { 0x47, 0xf7 } },
		{ NULL, 3, { 0x44, 0x00, 0x15 } },
		{ "window", 3, { 0x44, 0x00, 0x16 } },
		{ NULL, 5, { 0x45, 0x00, 0x00, 0x27, 0x01 } },
		{ "window", 5, { 0x45, 0x00, 0x00, 0x28, 0x01 } },
		{ NULL, 2, { 0x03, 0x00 } },
		{ NULL, 2, { 0x03, 0x17 } },
		{ "voltage", 2, { 0x03, 0x02 } },
		{ "voltage", 2, { 0x03, 0x18 } },
		{ NULL, 4, { 0x04, 0x4b, 0x8e, 0x3a } },
		{ NULL, 4, { 0x04, 0x23, 0xce, 0x0a } },
		{ "voltage", 4, { 0x04, 0x4c, 0xa8, 0x32 } },
		{ "voltage", 4, { 0x04, 0x41, 0xcf, 0x32 } },
		{ "voltage", 4, { 0x04, 0x41, 0x00, 0x32 } },
		{ "voltage", 4, { 0x04, 0x41, 0xa8, 0x33 } },
		{ "voltage", 4, { 0x04, 0x41, 0xa8, 0x3c } },
		{ "voltage", 4, { 0x04, 0xce, 0x23, 0x32 } },
		{ NULL, 2, { 0x2c, 0x08 } },
		{ NULL, 2, { 0x2c, 0x78 } },
		{ "voltage", 2, { 0x2c, 0x04 } },
		{ "voltage", 2, { 0x2c, 0x36 } },
		{ "voltage", 2, { 0x2c, 0x7c } },
		{ "sequence", 2, { 0x14, 0x00 } },
		{ "sequence", 1, { 0x28 } },
		{ "sequence", 1, { 0x31 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		open_glass("otp-only=no");
		COMMAND(cases[i].bytes[0]);
		if (cases[i].length > 1)
			bench_send(true, cases[i].bytes + 1, cases[i].length - 1);
		finish();
		COMMAND(0x7f);
		CHECK_BREACH(cases[i].rule);
	}
}

static void reserved_values_in_a_waveform(void)
{
	open_glass("");
	send_lut(&(struct group){ .rate = 8 }, 1);
	CHECK_BREACH("reserved");
	send_lut(&(struct group){ { [4] = LEVELS(0, 0, VSH2, 0) }, { 1, 1, 0, 0, 1 } }, 1);
	CHECK_CLEAN();
	send_lut(&(struct group){ { [4] = LEVELS(0, 0, VSH2, 0) }, { [3] = 1 } }, 1);
	CHECK_BREACH("reserved");
}

static void clock_limits(void)
{
	open_glass("overclock=works");
	bench.hz = 20000000;
	COMMAND(0x2f);
	bench.hz = 2500000;
	bench_read(true);
	CHECK_CLEAN();
	bench.hz = 2600000;
	COMMAND(0x2f);
	bench_read(true);
	CHECK_BREACH("clock");
	bench.hz = 21000000;
	COMMAND(0x7f);
	CHECK_BREACH("clock");
}

static void reading_too_much(void)
{
	open_glass("");
	COMMAND(0x2f);
	bench_read(true);
	bench_read(true);
	CHECK_BREACH("read");
}

static void ram_writes(void)
{
	open_glass("");
	window(1, 0, 0, 1);
	SEND(0x24, 0x00);
	CHECK_BREACH("window");
	window(0, 1, 2, 3);
	SEND(0x4f, 0x01, 0x00);
	SEND(0x24, 0x00);
	CHECK_BREACH("address");
	window(0, 1, 2, 3);
	SEND(0x24, 1, 2, 3, 4);
	SEND(0x26, 1, 2, 3, 4);
	CHECK_CLEAN();
	DATA(5);
	CHECK_BREACH("ram-overrun");
}

static void unwritten_ram(void)
{
	open_glass("");
	fill(0x24, 0);
	update(0xf7);
	CHECK_CLEAN();
	update(0xff);
	CHECK_BREACH("unwritten-ram");
}

static void commands_are_lost_on_a_busy_chip(void)
{
	open_glass("");
	fill(0x24, 0x1234);
	start(0xf7);
	fill(0x24, 0xffff);
	CHECK_BREACH("busy");
	finish();
	CHECK_EQ(shown(), 0x1234);

	SEND(0x10, 0x01);
	COMMAND(0x12);
	CHECK_BREACH("asleep");
	CHECK_EQ(bench_number("asleep"), 1);
}

static void nine_ms_are_too_few(void)
{
	bench_wait_ms(9);
	COMMAND(0x7f);
	CHECK_BREACH("delay");
}

static void delays(void)
{
	open_glass("busy-percent=1");
	COMMAND(0x12);
	nine_ms_are_too_few();

	bench_pin(SIM_PIN_RES, false);
	bench_pin(SIM_PIN_RES, true);
	nine_ms_are_too_few();

	sim_model_power(bench.model, bench.now, false);
	sim_model_power(bench.model, bench.now, true);
	nine_ms_are_too_few();
}

static void stages_out_of_order(void)
{
	open_glass("");
	show(0x00ff);
	fill(0x24, 0x1234);
	update(0x47);
	CHECK_BREACH("sequence");
	update(0x87);
	CHECK_BREACH("sequence");
	CHECK_EQ(shown(), 0x00ff);
	update(0xc1);
	CHECK_BREACH("sequence");
}

static void no_waveform(void)
{
	open_glass("");
	fill(0x24, 0x1234);
	update(0xc7);
	CHECK(shown() != 0x1234);
	CHECK_BREACH("no-waveform");

	SEND(0x37, 0, 0, 0, 0, 0, 0x40, 0, 0, 0, 0);
	update(0xb9);
	CHECK_BREACH("no-waveform");

	open_glass("otp-fast=no");
	show(0x00ff);
	fill(0x24, 0x1234);
	SEND(0x1a, 0x64, 0x00);
	update(0xd7);
	CHECK_EQ(shown(), 0x00ff);
	CHECK_BREACH("no-waveform");
}

static void who_supplies_vcom(void)
{
	static const struct group drive = { { 0x40, 0x80, 0x40, 0x80 }, { 20 }, 2 };

	open_glass("");
	fill(0x24, 0x1234);
	send_lut(&drive, 1);
	update(0xc7);
	CHECK_BREACH("no-voltages");
	update(0xb1);
	send_lut(&drive, 1);
	update(0xc7);
	CHECK_CLEAN();

	SEND(0x03, 0x17);
	CHECK_BREACH("otp-voltages");
	SEND(0x04, 0x41, 0xa8, 0x32);
	CHECK_BREACH("otp-voltages");
	SEND(0x2c, 0x28);
	CHECK_EQ(bench_number("voltage_writes"), 1);
	CHECK_BREACH("otp-voltages");
}

static void temperature(void)
{
	bench_open("chip=ssd1680");
	update(0x91);
	CHECK_BREACH("temperature");
	update(0xb1);
	CHECK_BREACH("temperature");
}

static void too_cold(void)
{
	open_glass("temperature=10");
	fill(0x24, 0x00ff);
	SEND(0x1a, 0x64, 0x00);
	update(0xd7);
	CHECK_CLEAN();
	bench_configure("temperature=9");
	fill(0x24, 0x1234);
	update(0xd7);
	CHECK_EQ(shown(), 0x00ff);
	CHECK_BREACH("too-cold");
}

static void stale_ram(void)
{
	open_glass("");
	show(0x00ff);
	fill(0x24, 0x0f0f);
	update(0xff);
	CHECK_CLEAN();
	fill(0x24, 0x00ff);
	update(0xff);
	CHECK_EQ(shown(), 0x0f0f);
	CHECK_BREACH("stale-ram");
}

static void analog_idle(void)
{
	open_glass("");
	fill(0x24, 0);
	update(0xf4);
	bench_wait_ms(999);
	CHECK_EQ(bench_number("analog_idle_ms"), 999);
	CHECK_EQ(bench_number("max_analog_idle_ms"), 999);
	CHECK_EQ(bench_number("analog_starts"), 1);
	CHECK_CLEAN();
	bench_wait_ms(2);
	CHECK_BREACH("analog-idle");
	update(0x83);
	bench_wait_ms(5000);
	CHECK_CLEAN();
}

static void analog_cut(void)
{
	open_glass("");
	update(0xc0);
	SEND(0x10, 0x01);
	CHECK_BREACH("analog-cut");

	/* The ink has settled, but the rails have not. */
	open_glass("");
	fill(0x24, 0x1234);
	start(0xf7);
	bench_wait_ms(3700);
	sim_model_power(bench.model, bench.now, false);
	CHECK_EQ(shown(), 0x1234);
	CHECK_BREACH("analog-cut");
}

static void interrupted(void)
{
	open_glass("");
	show(0x1234);
	start(0xf7);
	bench_wait_ms(1000);
	pulse_reset(1000);
	bench_wait_ms(5000);
	CHECK(shown() != 0x1234);
	CHECK_EQ(bench_number("refreshes_cut"), 1);
	CHECK_BREACH("interrupted");
}

static void gate_count(void)
{
	open_glass("otp-gates=296");
	show(0x1234);
	CHECK_CLEAN();
	SEND(0x01, 0x07, 0x01, 0x00);
	update(0xf7);
	CHECK_BREACH("gates");
}

static void cut_supply(bool res, bool dc)
{
	bench_pin(SIM_PIN_RES, res);
	bench_pin(SIM_PIN_DC, dc);
	sim_model_power(bench.model, bench.now, false);
	bench_wait_us(1);
}

static void back_power(void)
{
	for (int high = 0; high < 4; high++) {
		open_glass("");
		cut_supply(high & 1, high & 2);
		CHECK_BREACH(high ? "back-power" : NULL);
	}

	open_glass("");
	cut_supply(false, false);
	bench_pin(SIM_PIN_RES, true);
	bench_wait_us(1);
	CHECK_BREACH("back-power");

	open_glass("buffered=yes");
	cut_supply(true, true);
	CHECK_CLEAN();
}

static long long greyed_by_a_cut(unsigned int awake_ms, unsigned int asleep_ms)
{
	open_glass("");
	show(0x1234);
	bench_wait_ms(awake_ms);
	SEND(0x10, 0x01);
	bench_wait_ms(asleep_ms);
	cut_supply(false, false);

	return bench_number("grey_pixels");
}

static void early_cut(void)
{
	CHECK_EQ(greyed_by_a_cut(1900, 100), 0);
	CHECK_CLEAN();
	CHECK_EQ(greyed_by_a_cut(0, 1999), 16 * ROWS);
	CHECK_BREACH("early-cut");
	greyed_by_a_cut(3000, 99);
	CHECK_BREACH("early-cut");

	/* A reset that ends a hung refresh drops the high voltage too. */
	open_glass("hang=1");
	show(0x1234);
	bench_wait_ms(10000);
	cut_supply(false, false);
	CHECK_BREACH("early-cut");
}

static void commands_that_wait_for_a_short_operation(void)
{
	open_glass("busy-drops=refresh");
	start(0xb1);
	fill(0x24, 0x1234);
	CHECK_BREACH("busy");
	start(0xc7);
	fill(0x24, 0xffff);
	CHECK_BREACH("busy");
	finish();
	CHECK_EQ(shown(), 0x1234);
}

static void red_table(void)
{
	open_chip("chip=ssd1683 size=16x16");
	show(0x0000);
	CHECK_CLEAN();
	show(0x1234);
	CHECK_EQ(shown(), 0x0000);
	CHECK_BREACH("red-table");
	SEND(0x21, 0x40, 0x00);
	update(0xf7);
	CHECK_EQ(shown(), 0x1234);
	CHECK_CLEAN();
}

static void cascade_bit(void)
{
	open_chip("chip=ssd1683 size=16x16 cascade=yes");
	SEND(0x21, 0x44, 0x10);
	update(0xf7);
	CHECK_CLEAN();
	fill(0x24, 0x0000);
	SEND(0x21, 0x48, 0x00);
	update(0xf7);
	CHECK_EQ(shown(), 0xff00);
	CHECK_BREACH("cascade");

	open_chip("chip=ssd1683 size=16x16");
	SEND(0x21, 0x44, 0x10);
	update(0xf7);
	CHECK_BREACH("cascade");
}

static void soft_start(void)
{
	open_chip("chip=ssd1677 size=16x16");
	update(0xc3);
	CHECK_CLEAN();
	pulse_reset(1000);
	update(0xc3);
	CHECK_BREACH("soft-start");
}

static void unsettled(void)
{
	open_chip("chip=ssd1681 size=16x16");
	SEND(0x24, 0x00);
	CHECK_BREACH("unsettled");
	fill(0x24, 0);
	CHECK_CLEAN();

	open_chip("chip=ssd1677 size=16x16");
	SEND(0x4e, 3, 0);
	SEND(0x24, 0x00);
	CHECK_BREACH("unsettled");
	SEND(0x11, 0x02);
	window(1, 0, 0, 0);
	SEND(0x24, 0x00);
	CHECK_BREACH("unsettled");
}

static void every_rule_has_fired(void)
{
	check_rules_seen(&sim_ssd1680, SIM_RULE_UNKNOWN_COMMAND);
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(single_commands),
		TEST(reserved_values_in_a_waveform),
		TEST(clock_limits),
		TEST(reading_too_much),
		TEST(ram_writes),
		TEST(unwritten_ram),
		TEST(commands_are_lost_on_a_busy_chip),
		TEST(delays),
		TEST(stages_out_of_order),
		TEST(no_waveform),
		TEST(who_supplies_vcom),
		TEST(temperature),
		TEST(too_cold),
		TEST(stale_ram),
		TEST(analog_idle),
		TEST(analog_cut),
		TEST(interrupted),
		TEST(gate_count),
		TEST(back_power),
		TEST(early_cut),
		TEST(commands_that_wait_for_a_short_operation),
		TEST(red_table),
		TEST(cascade_bit),
		TEST(soft_start),
		TEST(unsettled),
		TEST(every_rule_has_fired),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
