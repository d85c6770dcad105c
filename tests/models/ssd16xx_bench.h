/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Steps shared by the tests of the e-paper model. Commands are written as the
 * datasheet's numbers, so that the tests share no constant with the model.
 */
#ifndef MODELS_SSD16XX_BENCH_H
#define MODELS_SSD16XX_BENCH_H

#include "harness.h"

#define BLACK	0x000000
#define WHITE	0xffffff
#define RED	0xff0000
#define YELLOW	0xffff00

/* The small glass of most tests is two bytes wide. */
#define ROWS	16

#define SEND(command, ...) do { COMMAND(command); DATA(__VA_ARGS__); } while (0)

static inline bool busy_pin(void)
{
	return sim_model_get_pin(bench.model, bench.now, SIM_PIN_BUSY);
}

/* Waits until BUSY has no more changes to come, and returns the milliseconds that took. */
static inline long long finish(void)
{
	u64 start = bench.now, next;

	while ((next = sim_model_next_event(bench.model, bench.now)))
		bench.now = next;

	return (bench.now - start) / NSEC_PER_MSEC;
}

static inline void start(u8 stages)
{
	SEND(0x22, stages);
	COMMAND(0x20);
}

static inline long long update(u8 stages)
{
	start(stages);

	return finish();
}

static inline void pulse_reset(unsigned int us)
{
	bench_pin(SIM_PIN_RES, false);
	bench_wait_us(us);
	bench_pin(SIM_PIN_RES, true);
	bench_wait_ms(10);
}

/* X is in bytes. */
static inline void window(u8 x0, u8 x1, unsigned int y0, unsigned int y1)
{
	if (bench.model->chip == &sim_ssd1677) {
		SEND(0x44, x0 * 8, x0 * 8 >> 8, x1 * 8 + 7, x1 * 8 >> 8);
		SEND(0x4e, x0 * 8, x0 * 8 >> 8);
	} else {
		SEND(0x44, x0, x1);
		SEND(0x4e, x0);
	}
	SEND(0x45, y0, y0 >> 8, y1, y1 >> 8);
	SEND(0x4f, y0, y0 >> 8);
}

/* Writes the same two bytes to each row of the small glass. */
static inline void fill(u8 ram, u16 row)
{
	window(0, 1, 0, ROWS - 1);
	COMMAND(ram);
	for (int y = 0; y < ROWS; y++)
		DATA(row >> 8, row);
}

/* Fills a whole RAM by the chip's pattern command, with one square as large as itself. */
static inline void blank(u8 ram, bool ones)
{
	SEND(ram == 0x24 ? 0x47 : 0x46, ones ? 0xe5 : 0x65);
	finish();
}

/* The first 16 pixels of a row: a bit for each that has this colour. */
static inline unsigned int row_of(unsigned int y, long colour)
{
	unsigned int bits = 0;

	for (int x = 0; x < 16; x++)
		bits = bits << 1 | (bench_pixel(x, y) == colour);

	return bits;
}

static inline unsigned int shown(void)
{
	return row_of(ROWS - 1, WHITE);
}

static inline void open_glass(const char *keys)
{
	bench_open("chip=ssd1680 size=16x16 %s", keys);
	SEND(0x18, 0x80);
}

static inline void open_chip(const char *keys)
{
	bench_open("%s", keys);
	SEND(0x18, 0x80);
	if (bench.model->chip == &sim_ssd1677)
		SEND(0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x80);
}

/* A full refresh that leaves this picture on the glass and in both RAMs. */
static inline void show(u16 row)
{
	fill(0x24, row);
	fill(0x26, row);
	update(0xf7);
}

/* A host waveform. @levels is VS for phases A to D, @timing is TPA TPB SRAB TPC TPD SRCD RP. */
struct group {
	u8 levels[5];
	u8 timing[7];
	u8 rate;
};

#define VSS	0
#define VSH1	1
#define VSL	2
#define VSH2	3
#define LEVELS(a, b, c, d)	((a) << 6 | (b) << 4 | (c) << 2 | (d))

static inline void send_lut(const struct group *groups, int count)
{
	u8 table[153] = {};

	for (int i = 0; i < count; i++) {
		for (int lut = 0; lut < 5; lut++)
			table[12 * lut + i] = groups[i].levels[lut];
		memcpy(table + 60 + 7 * i, groups[i].timing, 7);
		table[144 + i / 2] |= groups[i].rate << (i % 2 ? 0 : 4);
	}
	COMMAND(0x32);
	bench_send(true, table, sizeof(table));
}

#endif /* MODELS_SSD16XX_BENCH_H */
