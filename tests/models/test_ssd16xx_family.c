// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: where the SSD1681, SSD1683 and SSD1677 differ from the SSD1680. */

#include "ssd16xx_bench.h"

static void command_tables(void)
{
	static const struct {
		int chip;
		const char *rule;
		u8 length;
		u8 bytes[6];
	} cases[] = {
		{ 1681, NULL, 4, { 0x01, 0xc7, 0x00, 0x07 } },
		{ 1681, "reserved", 4, { 0x01, 0xc8, 0x00, 0x00 } },
		{ 1681, "unknown-command", 3, { 0x0f, 0x00, 0x00 } },
		{ 1681, NULL, 2, { 0x21, 0x40 } },
		{ 1681, "parameters", 3, { 0x21, 0x00, 0x80 } },
		{ 1681, NULL, 3, { 0x44, 0x00, 0x18 } },
		{ 1681, "window", 3, { 0x44, 0x00, 0x19 } },
		{ 1681, "window", 5, { 0x45, 0x00, 0x00, 0xc8, 0x00 } },
		{ 1681, NULL, 2, { 0x47, 0xf7 } },
		{ 1681, "unknown-command", 2, { 0x17, 0x30 } },

		{ 1683, "otp", 2, { 0x16, 0x00 } },
		{ 1683, "otp", 2, { 0x17, 0x30 } },
		{ 1683, NULL, 2, { 0x1a, 0x6e } },
		{ 1683, "parameters", 3, { 0x1a, 0x64, 0x00 } },
		{ 1683, "reserved", 3, { 0x21, 0x00, 0x80 } },
		{ 1683, "unknown-command", 3, { 0x2b, 0x04, 0x63 } },
		{ 1683, "reserved", 2, { 0x3c, 0x05 } },
		{ 1683, NULL, 4, { 0x41, 0x11, 0x08, 0x16 } },
		{ 1683, NULL, 3, { 0x44, 0x00, 0x31 } },
		{ 1683, "window", 3, { 0x44, 0x00, 0x32 } },
		{ 1683, "window", 5, { 0x45, 0x00, 0x00, 0x2c, 0x01 } },
		{ 1683, NULL, 2, { 0x47, 0xe6 } },
		{ 1683, "reserved", 2, { 0x47, 0xe7 } },
		{ 1683, NULL, 4, { 0x04, 0x21, 0xcc, 0x0a } },
		{ 1683, "voltage", 4, { 0x04, 0xcc, 0xa8, 0x32 } },
		{ 1683, "voltage", 4, { 0x04, 0x41, 0xcd, 0x32 } },
		{ 1683, "unknown-command", 2, { 0x91, 0x03 } },

		{ 1677, NULL, 4, { 0x01, 0x2b, 0x01, 0x06 } },
		{ 1677, "reserved", 4, { 0x01, 0x2a, 0x01, 0x00 } },
		{ 1677, "reserved", 4, { 0x01, 0xa7, 0x02, 0x01 } },
		{ 1677, "reserved", 4, { 0x01, 0xa8, 0x02, 0x00 } },
		{ 1677, NULL, 2, { 0x03, 0x07 } },
		{ 1677, "voltage", 2, { 0x03, 0x06 } },
		{ 1677, NULL, 4, { 0x04, 0x23, 0xce, 0x1a } },
		{ 1677, "voltage", 4, { 0x04, 0x22, 0xa8, 0x32 } },
		{ 1677, "voltage", 4, { 0x04, 0x41, 0xa8, 0x18 } },
		{ 1677, NULL, 2, { 0x2c, 0xa0 } },
		{ 1677, "voltage", 2, { 0x2c, 0xa4 } },
		{ 1677, NULL, 6, { 0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x40 } },
		{ 1677, "reserved", 6, { 0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x00 } },
		{ 1677, "parameters", 5, { 0x0c, 0x8b, 0x9c, 0x96, 0x0f } },
		{ 1677, "reserved", 2, { 0x10, 0x01 } },
		{ 1677, "unknown-command", 2, { 0x25, 0x00 } },
		{ 1677, "unknown-command", 2, { 0x3f, 0x22 } },
		{ 1677, NULL, 5, { 0x44, 0x00, 0x00, 0xbf, 0x03 } },
		{ 1677, "window", 5, { 0x44, 0x00, 0x00, 0xc0, 0x03 } },
		{ 1677, "parameters", 3, { 0x44, 0x00, 0x77 } },
		{ 1677, "window", 5, { 0x45, 0x00, 0x00, 0xa8, 0x02 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		bench_open("chip=ssd%d size=16x16 otp-only=no", cases[i].chip);
		COMMAND(cases[i].bytes[0]);
		bench_send(true, cases[i].bytes + 1, cases[i].length - 1);
		finish();
		COMMAND(0x7f);
		CHECK_BREACH(cases[i].rule);
	}
}

static void glass_that_does_not_fit(void)
{
	static const struct {
		const char *words, *error;
	} cases[] = {
		{ "chip=ssd1681 size=201x200", "exceeds the ssd1681's 200x200" },
		{ "chip=ssd1683 size=792x272", "exceeds the ssd1683's 400x300" },
		{ "chip=ssd1683 size=802x272 cascade=yes", "exceeds" },
		{ "chip=ssd1683 size=791x272 cascade=yes", "cannot halve 791" },
		{ "chip=ssd1677 size=960x681", "exceeds the ssd1677's 960x680" },
		{ "chip=ssd1677 cascade=yes", "no model of two ssd1677" },
	};
	char error[128];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CHECK(!sim_model_create(cases[i].words, 1, error, sizeof(error)));
		CHECK(strstr(error, cases[i].error));
	}
}

static void open_black(const char *keys)
{
	open_chip(keys);
	SEND(0x47, bench.model->chip == &sim_ssd1683 ? 0x66 : 0x77);
	finish();
	SEND(0x46, bench.model->chip == &sim_ssd1683 ? 0x66 : 0x77);
	finish();
	update(0xf7);
}

static void last_byte_of_each_ram(void)
{
	static const char *const chips[] = { "chip=ssd1681", "chip=ssd1683", "chip=ssd1677" };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		int right, bottom;

		open_black(chips[i]);
		right = bench.model->width - 1;
		bottom = bench.model->height - 1;
		window(right / 8, right / 8, bottom - 1, bottom);
		SEND(0x24, 0x80, 0x01);
		update(0xf7);
		CHECK_EQ(bench_pixel(right - 7, bottom - 1), WHITE);
		CHECK_EQ(bench_pixel(right, bottom), WHITE);
		CHECK_EQ(bench_pixel(right - 1, bottom), BLACK);
		CHECK_CLEAN();
	}
}

static void x_end_in_pixels_ignores_its_low_bits(void)
{
	open_black("chip=ssd1677 size=16x16");
	SEND(0x44, 0, 0, 8, 0);
	SEND(0x45, 14, 0, 15, 0);
	SEND(0x4f, 14, 0);
	SEND(0x24, 0x00, 0x00, 0x12, 0x34);
	update(0xf7);
	CHECK_EQ(shown(), 0x1234);
	CHECK_CLEAN();
}

static void glass_wired_for_another_scan(void)
{
	for (int wired = 0; wired < 8; wired++) {
		for (u8 sent = 0; sent < 8; sent++) {
			char keys[64];

			snprintf(keys, sizeof(keys), "chip=ssd1681 size=16x200 scan=%d", wired);
			open_black(keys);
			SEND(0x01, 199, 0, sent);
			window(0, 0, 4, 4);
			SEND(0x24, 0xa5);
			update(0xf7);
			CHECK_EQ(row_of(4, WHITE), wired == sent ? 0xa500 : 0);
			CHECK_CLEAN();
		}
	}
}

/* Each chip has 12 columns, so the seam is in the middle of a byte, as on the 5.79" glass. */
static void two_chips(void)
{
	open_black("chip=ssd1683 size=24x16 cascade=yes otp-ping-pong=yes");
	window(0, 1, 3, 3);
	SEND(0x91, 0x02);
	SEND(0xc4, 1, 0);
	SEND(0xc5, 3, 0, 3, 0);
	SEND(0xce, 1);
	SEND(0xcf, 3, 0);
	SEND(0x24, 0x12, 0x3f);
	SEND(0xa4, 0xf4, 0x56);
	update(0xff);
	CHECK_EQ(row_of(3, WHITE), 0x1234);
	for (int x = 16; x < 24; x++)
		CHECK_EQ(bench_pixel(x, 3), 0x56 & BIT(23 - x) ? WHITE : BLACK);

	/* Both chips have swapped their banks. */
	update(0xff);
	CHECK_EQ(row_of(3, WHITE), 0);
	CHECK_CLEAN();

	COMMAND(0xa0);
	CHECK_BREACH("unknown-command");
	COMMAND(0x97);
	CHECK_BREACH("otp");
}

static void window_that_limits_a_refresh(void)
{
	open_glass("window-limits=yes");
	show(0x0000);
	fill(0x24, 0xffff);
	window(1, 1, 15, 15);
	update(0xff);
	CHECK_EQ(shown(), 0x00ff);
	CHECK_EQ(row_of(14, WHITE), 0);
	CHECK_CLEAN();
}

static void temperature_in_one_byte(void)
{
	open_chip("chip=ssd1683 temperature=-25");
	update(0xb1);
	COMMAND(0x1b);
	CHECK_EQ(bench_read(true), 0xe7);
	CHECK_CLEAN();
	bench_read(true);
	CHECK_BREACH("read");
}

static void only_the_deepest_sleep(void)
{
	open_chip("chip=ssd1677 size=16x16");
	SEND(0x10, 0x01);
	CHECK_EQ(bench_number("asleep"), 0);
	CHECK_BREACH("reserved");
	SEND(0x10, 0x03);
	CHECK_EQ(bench_number("asleep"), 2);
}

static void expect_greys(long lut0, long lut1, long lut2, long lut3)
{
	CHECK_EQ(row_of(0, lut0), 0xf000);
	CHECK_EQ(row_of(0, lut1), 0x0f00);
	CHECK_EQ(row_of(0, lut2), 0x00f0);
	CHECK_EQ(row_of(0, lut3), 0x000f);
}

static void fill_with_each_lut(void)
{
	fill(0x24, 0x0f0f);
	fill(0x26, 0x00ff);
}

static void hot_slots_belong_to_the_glass(void)
{
	open_chip("chip=ssd1677 size=16x16 glass=grey otp-fast-at=0x6a otp-grey-at=0x5a");
	fill_with_each_lut();
	SEND(0x1a, 0x5a, 0x00);
	update(0xd7);
	CHECK_STR(bench_field("last_refresh"), "grey");
	expect_greys(WHITE, 0xaaaaaa, 0x555555, BLACK);
	SEND(0x1a, 0x6a, 0x00);
	update(0xd7);
	CHECK_STR(bench_field("last_refresh"), "fast");
	CHECK_CLEAN();
	SEND(0x1a, 0x64, 0x00);
	update(0xd7);
	CHECK_BREACH("no-waveform");

	bench_configure("otp-blank=yes");
	update(0xb1);
	CHECK_BREACH("no-waveform");
}

static void send_table(const u8 *table, size_t size)
{
	SEND(0x2c, 0x30);
	COMMAND(0x32);
	bench_send(true, table, size);
}

static void waveform_of_the_ssd1677(void)
{
	/* The last group runs twice, with 3, 8 and 20 frames; the ink is half as fast as usual. */
	static const u8 table[105] = {
		[0] = LEVELS(VSL, 0, 0, 0),
		[10] = LEVELS(VSL, 0, 0, 0), [19] = LEVELS(0, VSH1, 0, 0),
		[20] = LEVELS(VSL, 0, 0, 0), [29] = LEVELS(0, VSH1, VSH1, 0),
		[30] = LEVELS(VSL, 0, 0, 0), [39] = LEVELS(0, VSH1, VSH1, VSH1),
		[50] = 40, [95] = 0, 3, 5, 12, 1,
		[100] = 0x20, [104] = 0x04,
	};

	open_chip("chip=ssd1677 size=16x16 glass=grey otp-only=no ink-frames=40");
	fill_with_each_lut();
	send_table(table, sizeof(table));
	CHECK_EQ(update(0xc7), 84 + 40 * 20 + 2 * 20 * 10 + 140);
	expect_greys(WHITE, 0xaaaaaa, 0x555555, BLACK);
	CHECK_CLEAN();
}

#define PHASE(level, frames)	((level) << 6 | (frames))

static void black_and_white_waveform_of_the_ssd1683(void)
{
	/* A count of 0 skips the pair or the group that would spoil each shade. */
	static const u8 table[227] = {
		[0] = 1, 63, 0, 0, 0, 1, 0,
		[42] = 1, PHASE(VSL, 20), 0, PHASE(VSH1, 9), 0, 1, 0,
		[84] = 1, PHASE(VSL, 20), 0, PHASE(VSH1, 1), 0, 1, 3,
		[91] = 0, PHASE(VSH1, 9), 0, 0, 0, 1, 1,
		[126] = 1, PHASE(VSL, 10), 0, 0, 0, 2, 0,
		[161] = 4, 0, 0, 0, PHASE(VSH1, 2), 0, 1,
		[168] = 1, 0, PHASE(VSH1, 20), 0, 0, 1, 0,
		[224] = 0x0a,
	};
	static const u8 reserved_rate[227] = { [224] = 0x06 };

	open_chip("chip=ssd1683 size=16x16 glass=grey otp-only=no");
	fill_with_each_lut();
	send_table(table, sizeof(table));
	CHECK_EQ(update(0xcf), 96 + 63 * 16 + 268);
	expect_greys(BLACK, 0x555555, 0xaaaaaa, WHITE);
	CHECK_CLEAN();

	send_table(reserved_rate, sizeof(reserved_rate));
	CHECK_BREACH("reserved");
}

static void three_colour_waveform_of_the_ssd1683(void)
{
	static const u8 table[227] = {
		[105] = 1, PHASE(VSH2, 20), 0, 0, 0, 1, 0,
		[112] = 1, PHASE(VSL, 20), 0, 0, 0, 1, 0,
		[217] = 1, PHASE(VSH1, 20), 0, 0, 0, 1, 0,
		[224] = 0x02,
	};

	open_chip("chip=ssd1683 size=16x16 glass=bwr otp-only=no");
	fill_with_each_lut();
	send_table(table, sizeof(table));
	SEND(0x3c, 0x02);
	update(0xc7);
	CHECK_EQ(row_of(0, BLACK), 0xf000);
	CHECK_EQ(row_of(0, RED), 0x00ff);
	CHECK_STR(bench_field("border"), "colour");
	CHECK_CLEAN();
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(command_tables),
		TEST(glass_that_does_not_fit),
		TEST(last_byte_of_each_ram),
		TEST(x_end_in_pixels_ignores_its_low_bits),
		TEST(glass_wired_for_another_scan),
		TEST(two_chips),
		TEST(window_that_limits_a_refresh),
		TEST(temperature_in_one_byte),
		TEST(only_the_deepest_sleep),
		TEST(hot_slots_belong_to_the_glass),
		TEST(waveform_of_the_ssd1677),
		TEST(black_and_white_waveform_of_the_ssd1683),
		TEST(three_colour_waveform_of_the_ssd1683),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
