// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: what each kind of refresh does to the glass, and how long it takes. */

#include "ssd16xx_bench.h"

static void full_refresh(void)
{
	u64 started;

	open_glass("");
	CHECK_STR(bench_field("last_refresh"), "none");
	show(0x00ff);
	fill(0x24, 0x0ff0);
	start(0xf7);
	started = bench.now;
	bench_wait_ms(3500);
	CHECK_EQ(shown(), 0x00ff);
	CHECK_EQ(bench_number("analog"), 1);
	CHECK_EQ(finish(), 95 + 7 + 140);
	CHECK_EQ(shown(), 0x0ff0);
	CHECK_EQ(bench_number("analog"), 0);
	CHECK_EQ(bench_number("refreshes_full"), 2);
	/* One refresh, and about a millisecond for the bytes of the next. */
	CHECK_EQ(bench_number("min_refresh_gap_ms"), 3742 + 1);
	CHECK(started - bench_number("last_refresh_start_ns") < 20 * NSEC_PER_USEC);
	CHECK_CLEAN();
}

static void full_refresh_that_reads_ram_26(void)
{
	open_glass("full-reads-26=yes");
	show(0xffff);
	fill(0x24, 0x0000);
	fill(0x26, 0x00ff);
	update(0xf7);
	CHECK_EQ(shown(), 0x00ff);
	SEND(0x21, 0x40, 0x00);
	update(0xf7);
	CHECK_EQ(shown(), 0x0000);
	CHECK_CLEAN();
}

static void colour_glass(void)
{
	open_glass("glass=bwy");
	fill(0x24, 0x0f0f);
	fill(0x26, 0x00ff);
	CHECK_EQ(update(0xf7), 26242);
	CHECK_EQ(row_of(0, BLACK), 0xf000);
	CHECK_EQ(row_of(0, WHITE), 0x0f00);
	CHECK_EQ(row_of(0, YELLOW), 0x00ff);

	bench_configure("glass=bwr busy-percent=10");
	CHECK_EQ(update(0xf7), 1524);
	CHECK_EQ(row_of(0, RED), 0x00ff);
	bench_configure("full-ms=1000");
	CHECK_EQ(update(0xf7), 124);
	bench_configure("colour-needs-24=yes");
	update(0xf7);
	CHECK_EQ(row_of(0, RED), 0x000f);
	CHECK_CLEAN();
}

static void fast_refresh(void)
{
	open_glass("");
	SEND(0x1a, 0x64, 0x00);
	update(0x91);
	CHECK_STR(bench_field("lut"), "otp-fast");
	fill(0x24, 0x1234);
	CHECK_EQ(update(0xc7), 1635);
	CHECK_EQ(shown(), 0x1234);
	CHECK_EQ(bench_number("refreshes_fast"), 1);

	/* Sampling the sensor undoes the pretence. */
	update(0xf7);
	CHECK_STR(bench_field("last_refresh"), "full");
	CHECK_CLEAN();
}

static void too_cold_for_the_otp(void)
{
	open_glass("otp-coldest=0");
	show(0x1234);
	bench_configure("temperature=-1");
	show(0xffff);
	CHECK_EQ(shown(), 0x1234);
	CHECK_EQ(bench_number("refreshes_skipped"), 1);
	CHECK_CLEAN();
}

static void partial_refresh(void)
{
	open_glass("");
	show(0x00ff);
	fill(0x24, 0x0f0f);
	CHECK_EQ(update(0xff), 602);
	CHECK_EQ(shown(), 0x0f0f);
	update(0xff);
	CHECK_EQ(bench_number("refreshes_partial"), 2);
	CHECK_EQ(bench_number("partials_since_full"), 2);
	update(0xf7);
	CHECK_EQ(bench_number("partials_since_full"), 0);
	CHECK_EQ(bench_number("max_partials_since_full"), 2);
	CHECK_CLEAN();
}

static void wear(void)
{
	static const u16 rows[] = { 0x0003, 0x0006, 0x000c, 0x0018, 0x0010, 0x0018 };

	open_glass("ping-pong=copy");
	show(0x0000);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		CHECK_EQ(bench_number("max_pixel_wear"), i < 2 ? i : 2);
		fill(0x24, rows[i]);
		update(0xff);
	}
	CHECK_EQ(bench_number("max_pixel_wear"), 3);
	CHECK_CLEAN();

	show(0x0000);
	fill(0x24, 0xffff);
	update(0xff);
	CHECK_EQ(bench_number("max_pixel_wear"), 1);
}

/* What RAM 24 and RAM 26 start with after old = aa and new = 55. */
static unsigned int rams_after(const char *keys, u8 stages, int option)
{
	unsigned int both = 0;

	open_glass(keys);
	if (option >= 0)
		SEND(0x37, 0, 0, 0xff, 0, 0, option, 0, 0, 0, 0);
	show(0xaaaa);
	fill(0x24, 0x5555);
	update(stages);
	for (u8 bank = 0; bank < 2; bank++) {
		SEND(0x41, bank);
		COMMAND(0x27);
		bench_read(true);
		both = both << 8 | bench_read(true);
	}
	CHECK_CLEAN();

	return both;
}

static void ping_pong(void)
{
	CHECK_EQ(rams_after("", 0xff, -1), 0x55aa);
	CHECK_EQ(rams_after("", 0xff, 0x40), 0xaa55);
	CHECK_EQ(rams_after("otp-ping-pong=yes", 0xff, -1), 0xaa55);
	CHECK_EQ(rams_after("otp-ping-pong=yes", 0xff, 0x00), 0x55aa);
	CHECK_EQ(rams_after("ping-pong=none", 0xff, 0x40), 0x55aa);
	CHECK_EQ(rams_after("ping-pong=swap", 0xff, -1), 0xaa55);
	CHECK_EQ(rams_after("ping-pong=copy", 0xff, -1), 0x5555);
	CHECK_EQ(rams_after("ping-pong=swap", 0xf7, -1), 0x55aa);
}

static unsigned int mode2_without_waveform(const char *keys)
{
	open_glass(keys);
	show(0x00ff);
	fill(0x24, 0x0f0f);
	update(0xff);
	CHECK_BREACH("no-waveform");

	return shown();
}

static void missing_mode2(void)
{
	unsigned int noise = mode2_without_waveform("otp-partial=no missing-mode2=noise");

	CHECK(noise != 0x00ff && noise != 0x0f0f);
	CHECK_EQ(mode2_without_waveform("otp-partial=no"), 0x0f0f);
	CHECK_EQ(mode2_without_waveform("otp-partial=no missing-mode2=nothing"), 0x00ff);
}

static void host_greys(void)
{
	/* All to white, then darker for 0, 3, 8 and 26 frames; VSH2 has a third of the pull. */
	static const struct group groups[] = {
		{ { 0x80, 0x80, 0x80, 0x80 }, { 20 }, 2 },
		{ { 0, LEVELS(VSH2, 0, 0, 0), LEVELS(VSH2, VSH1, 0, 0), LEVELS(0, VSH1, 0, VSH1) },
		  { 9, 5, 0, 25, 21 }, 4 },
	};

	open_glass("glass=grey otp-partial=no");
	SEND(0x2c, 0x28);
	send_lut(groups, 2);
	fill(0x24, 0x0f0f);
	fill(0x26, 0x00ff);
	CHECK_EQ(update(0xc7), 95 + 400 + 600 + 140);
	CHECK_EQ(row_of(0, WHITE), 0xf000);
	CHECK_EQ(row_of(0, 0xaaaaaa), 0x0f00);
	CHECK_EQ(row_of(0, 0x555555), 0x00f0);
	CHECK_EQ(row_of(0, BLACK), 0x000f);
	CHECK_EQ(bench_number("refreshes_grey"), 1);
	CHECK_EQ(bench_number("refreshes_host"), 1);
	CHECK_EQ(bench_number("last_refresh_black_frames"), 26);
	CHECK_EQ(bench_number("grey_pixels"), 8 * ROWS);

	bench_configure("glass=bw");
	CHECK_EQ(shown(), 0xfff0);
	update(0xf7);
	CHECK_STR(bench_field("lut"), "otp-full");
	CHECK_CLEAN();
}

static void still_areas_fade(void)
{
	static const struct group groups[] = {
		{ { 0x00, 0x80, 0x40, 0x00 }, { 20 }, 2 },
		{ { 0x40, 0x80, 0x40, 0x80 }, { 1 }, 2 },
	};

	for (int count = 1; count <= 2; count++) {
		open_glass("");
		show(0x00ff);
		fill(0x24, 0x0fff);
		send_lut(groups, count);
		update(0xcf);
		CHECK_EQ(bench_number("grey_pixels"), count == 1 ? 12 * ROWS : 0);
		CHECK_EQ(bench_number("last_refresh_black_frames"), 19 + count);

		fill(0x26, 0x0fff);
		for (int i = 0; i < 40; i++)
			update(0xcf);
		CHECK_EQ(shown(), 0x0fff);
		bench_configure("glass=grey");
		CHECK_EQ(bench_pixel(15, 0), count == 1 ? 0x6b6b6b : WHITE);
		CHECK_CLEAN();
	}
}

static void host_waveform_on_colour_glass(void)
{
	static const struct group group = {
		{ 0x40, 0x80, LEVELS(VSH1, VSH2, 0, 0), LEVELS(VSH2, VSL, 0, 0) }, { 20, 20 }, 2
	};

	open_glass("glass=bwr");
	show(0x0000);
	fill(0x24, 0x0f0f);
	fill(0x26, 0x00ff);
	send_lut(&group, 1);
	update(0xc7);
	CHECK_EQ(row_of(0, RED), 0x00f0);
	CHECK_EQ(shown(), 0x0f0f);
	CHECK_CLEAN();
}

/* The integrator as it is defined: one frame at a time. */
static int naive_ink(const struct group *group, int lut, int ink, int *driven)
{
	static const int travel[] = { [VSH1] = -3, [VSL] = 3, [VSH2] = -1 };

	for (int step = 0; step < 2 * (group->timing[6] + 1); step++) {
		const u8 *pair = group->timing + 3 * (step % 2);

		for (int i = 0; i < 2 * (pair[2] + 1); i++) {
			int level = group->levels[lut] >> (6 - 4 * (step % 2) - 2 * (i % 2)) & 3;

			*driven += level != VSS && pair[i % 2];
			for (int frame = 0; frame < pair[i % 2]; frame++)
				ink = clamp(ink + travel[level], 0, 60);
		}
	}

	return ink;
}

static int lightness(int ink)
{
	if (ink <= 36)
		return ink * 85 / 36;

	return ink <= 51 ? 85 + (ink - 36) * 85 / 15 : 170 + (ink - 51) * 85 / 9;
}

static void random_waveforms_match_a_naive_integrator(void)
{
	srand(1680);
	open_glass("glass=grey");

	for (int round = 0; round < 300; round++) {
		int count = 1 + rand() % 12, longest = 1 << rand() % 6;
		struct group groups[12] = {};

		for (int i = 0; i < count; i++) {
			for (int lut = 0; lut < 4; lut++)
				groups[i].levels[lut] = rand();
			for (int j = 0; j < 7; j++)
				groups[i].timing[j] = rand() % (j % 3 == 2 ? 3 : longest + 1);
		}

		/* Columns 0 to 3 start white and 4 to 7 black; each four take LUT 0 to 3. */
		show(0xf000);
		fill(0x24, 0x5500);
		fill(0x26, 0x3300);
		send_lut(groups, count);
		update(0xc7);

		for (int x = 0; x < 8; x++) {
			int ink = x < 4 ? 60 : 0, driven = 0;

			for (int i = 0; i < count; i++)
				ink = naive_ink(&groups[i], x % 4, ink, &driven);
			if (!driven)
				ink += x < 4 ? -1 : 1;
			CHECK_EQ(bench_pixel(x, 0) & 0xff, lightness(ink));
		}
	}
}

static void longest_waveform(void)
{
	struct group groups[12];

	for (int i = 0; i < 12; i++)
		groups[i] = (struct group){
			{ 0x55, 0xaa, 0x55, 0xaa }, { 255, 255, 255, 255, 255, 255, 255 }, 4
		};

	open_glass("");
	show(0x0000);
	fill(0x24, 0x1234);
	send_lut(groups, 12);
	CHECK_EQ(update(0xc7), 12LL * 256 * 256 * 4 * 255 * 10 + 235);
	CHECK_EQ(shown(), 0x1234);
	CHECK_STR(bench_field("last_refresh"), "full");
	CHECK_CLEAN();
}

static void border(void)
{
	static const struct {
		u8 control;
		const char *ink;
	} steps[] = {
		{ 0x05, "white" }, { 0xc0, "white" }, { 0x04, "black" }, { 0x80, "black" },
		{ 0x02, "black" }, { 0x06, "colour" }, { 0x60, "white" }, { 0x50, "black" },
	};

	open_glass("glass=bwr");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		SEND(0x3c, steps[i].control);
		show(0);
		CHECK_STR(bench_field("border"), steps[i].ink);
	}
	CHECK_CLEAN();
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(full_refresh),
		TEST(full_refresh_that_reads_ram_26),
		TEST(colour_glass),
		TEST(fast_refresh),
		TEST(too_cold_for_the_otp),
		TEST(partial_refresh),
		TEST(wear),
		TEST(ping_pong),
		TEST(missing_mode2),
		TEST(host_greys),
		TEST(still_areas_fade),
		TEST(host_waveform_on_colour_glass),
		TEST(random_waveforms_match_a_naive_integrator),
		TEST(longest_waveform),
		TEST(border),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
