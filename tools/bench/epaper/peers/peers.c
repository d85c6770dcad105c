// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands with which Waveshare's epd2in13_V4 and GxEPD2's 213_GDEY0213B74
 * make a partial refresh, played on the model in simulated time. Their host is
 * ideal: it takes no time, and refreshes whatever is new as soon as it can.
 */

#include "../../../../tests/models/ssd16xx_bench.h"
#include "../scenes.h"

#define ROW_BYTES	16
#define GATES		250
#define CELL		8
#define COLUMNS		(GATES / CELL)

static u8 image[GATES][ROW_BYTES];

/* Bytes and rows of RAM, both ends included. */
struct area {
	int x0, x1, y0, y1;
};

static const struct area everything = { 0, ROW_BYTES - 1, 0, GATES - 1 };

static void open_window(struct area area)
{
	SEND(0x11, 0x03);
	window(area.x0, area.x1, area.y0, area.y1);
}

static void write_ram(u8 ram, struct area area)
{
	open_window(area);
	COMMAND(ram);
	for (int y = area.y0; y <= area.y1; y++)
		bench_send(true, &image[y][area.x0], area.x1 - area.x0 + 1);
}

static void waveshare(struct area area)
{
	bench_pin(SIM_PIN_RES, false);
	bench_wait_ms(1);
	bench_pin(SIM_PIN_RES, true);
	SEND(0x3c, 0x80);
	SEND(0x01, 0xf9, 0x00, 0x00);
	write_ram(0x24, everything);
	update(0xff);
}

/* It leaves the high voltage on, and pauses around each write. */
static void gxepd2(struct area area)
{
	bench_wait_ms(1);
	write_ram(0x24, area);
	bench_wait_ms(1);
	open_window(area);
	update(0xfc);
	bench_wait_ms(1);
	write_ram(0x24, area);
	bench_wait_ms(1);
}

static void open_white(void)
{
	open_chip("chip=ssd1680 size=122x250 first-source=8 otp-ping-pong=yes");
	bench.hz = 4000000;
	bench.step = 0;
	memset(image, 0xff, sizeof(image));
	SEND(0x01, 0xf9, 0x00, 0x00);
	SEND(0x21, 0x00, 0x80);
	write_ram(0x24, everything);
	write_ram(0x26, everything);
	update(0xf7);
	sim_model_clear(bench.model);
}

/* Draws in the @n-th cell of a console on its side, and adds that to @area. */
static void draw(int n, u8 pattern, struct area *area)
{
	int x = n / COLUMNS, y = n % COLUMNS * CELL;

	for (int row = 0; row < CELL; row++)
		image[y + row][x] = pattern + row;
	*area = (struct area){
		min(area->x0, x), max(area->x1, x), min(area->y0, y), max(area->y1, y + CELL - 1)
	};
}

static void check_glass(const char *driver)
{
	const u8 *rgb = bench_glass();

	for (int i = 0; i < 122 * GATES; i++) {
		if (!rgb[3 * i] == !(image[i / 122][i % 122 / 8] & 0x80 >> i % 122 % 8))
			continue;
		fprintf(stderr, "%s: pixel (%d,%d) is wrong\n", driver, i % 122, i / 122);
		exit(EXIT_FAILURE);
	}
}

/* Returns the mean wait in ms. Typing moves on to the next cell, and a clock does not. */
static long long play(void (*refresh)(struct area), int count, int period_ms, bool typing)
{
	u64 start, period = period_ms * NSEC_PER_MSEC, waited = 0;

	open_white();
	start = bench.now;
	for (int next = 0; next < count;) {
		struct area area = { ROW_BYTES, 0, GATES, 0 };
		int first = next;

		bench.now = max(bench.now, start + next * period);
		for (; next < count && start + next * period <= bench.now; next++)
			draw(typing ? next : 0, next, &area);
		refresh(area);
		for (; first < next; first++)
			waited += bench_number("last_refresh_end_ns") - (start + first * period);
	}

	return waited / count / NSEC_PER_MSEC;
}

static void measure(const char *driver, void (*refresh)(struct area))
{
	for (int lone = 0; lone < 2; lone++) {
		long long wait_ms = play(refresh, lone ? 1 : KEYS, KEY_MS, true);

		check_glass(driver);
		printf("keys scene=%s driver=%s wait_ms=%lld bytes=%lld partials=%lld\n",
		       lone ? "lone" : "typing", driver, wait_ms, bench_number("bytes"),
		       bench_number("refreshes_partial"));
	}

	play(refresh, TICKS, TICK_MS, false);
	check_glass(driver);
	printf("clock scene=default driver=%s shown=%lld ticks=%d\n", driver,
	       bench_number("refreshes"), TICKS);
}

int main(void)
{
	measure("Waveshare", waveshare);
	measure("GxEPD2", gxepd2);

	return 0;
}
