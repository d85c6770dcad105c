/* SPDX-License-Identifier: GPL-2.0-only */
/* A bench for host tests of the models: one panel, its wires and a clock. */
#ifndef MODELS_HARNESS_H
#define MODELS_HARNESS_H

#include "../sim/models/chip.h"

/**
 * struct bench - the panel under test
 * @model: the panel
 * @now: the time in ns; every helper that moves a wire adds to it
 * @hz: SPI clock; 1 MHz to begin with
 * @mode: SPI mode; 0 to begin with
 * @step: ns between two changes of a pin; 1000 to begin with
 */
struct bench {
	struct sim_model *model;
	u64 now;
	u32 hz;
	unsigned int mode;
	u32 step;
};

extern struct bench bench;

/* Replace the panel with a new one, described as for sim_model_create(). */
__printf(1, 2) void bench_open(const char *fmt, ...);
__printf(1, 2) void bench_configure(const char *fmt, ...);
void bench_wait_us(u64 us);
void bench_wait_ms(u64 ms);
void bench_pin(enum sim_pin pin, bool level);
/* RES low for 10 ms, then high for 10 ms. */
void bench_reset(void);

/* One SPI word of any size, leaving CS and D/C alone. */
u32 bench_shift(bool reading, u32 word, unsigned int bits);

/* One word on whatever bus the panel has, with CS low around it. */
void bench_write(bool data, u32 word);
u32 bench_read(bool data);
void bench_send(bool data, const u8 *bytes, size_t len);
#define SEND_BYTES(data, ...) \
	bench_send(data, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))
#define COMMAND(...)	SEND_BYTES(false, __VA_ARGS__)
#define DATA(...)	SEND_BYTES(true, __VA_ARGS__)

/* The glass, valid until the next call; NULL if it shows nothing. */
const u8 *bench_glass(void);
/* 0xRRGGBB at that place on the glass, or -1 if it shows nothing. */
long bench_pixel(unsigned int x, unsigned int y);
/* The value of a line of the report, as text and as a number. */
const char *bench_field(const char *name);
long long bench_number(const char *name);

/* A failed check prints its place, and fails the test at its end. */
void check_equal(const char *file, int line, const char *what, long long got,
		 long long want);
void check_string(const char *file, int line, const char *got, const char *want);
void check_breach(const char *file, int line, const char *rule);
#define CHECK(cond)	check_equal(__FILE__, __LINE__, #cond, !!(cond), 1)
#define CHECK_EQ(got, want) check_equal(__FILE__, __LINE__, #got, got, want)
#define CHECK_STR(got, want) check_string(__FILE__, __LINE__, got, want)
/* This rule and no other was broken since the last check; clears the model. */
#define CHECK_BREACH(rule) check_breach(__FILE__, __LINE__, rule)
#define CHECK_CLEAN()	check_breach(__FILE__, __LINE__, NULL)

/* Each rule from @first on has been seen by a CHECK_BREACH() in this program. */
void check_rules_seen(const struct sim_chip *chip, unsigned int first);

struct test {
	const char *name;
	void (*run)(void);
};

#define TEST(function)	{ #function, function }

/*
 * Runs them all, since some count on others, and prints KTAP for those whose
 * name holds @pattern, if there is one. Returns the exit status for main().
 */
int run_tests(const struct test *tests, size_t count, const char *pattern);

#endif /* MODELS_HARNESS_H */
