/* SPDX-License-Identifier: GPL-2.0-only */
/* Test cases and their assertions. */
#ifndef SELFTEST_HARNESS_H
#define SELFTEST_HARNESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define __noreturn		__attribute__((__noreturn__))

struct panel;

/**
 * struct test - a function to run on some boards
 * @name: its name
 * @run: is given the board's first panel; &panel.next leads to the others
 * @boards: patterns, as for fnmatch() with FNM_EXTMATCH, separated by spaces;
 *	NULL for one case with no board
 * @smoke: those of @boards that belong to the short selection
 * @alone: no other case may run meanwhile (console, modules, the whole log)
 * @unbound: the driver need not have bound to the panels
 * @by_name: too long for every run; a pattern must name the test in full
 * @debug_only: needs the fault injection of the debug kernel
 * @seconds: time limit, if the default is too short
 * @next: for the harness
 */
struct test {
	const char *name;
	void (*run)(struct panel *panel);
	const char *boards;
	const char *smoke;
	bool alone;
	bool unbound;
	bool by_name;
	bool debug_only;
	unsigned int seconds;
	struct test *next;
};

void test_register(struct test *test);

/*
 * TEST(name, "boards", .alone = true) { ... uses "panel" ... }
 *
 * Each case is a process of its own with a freshly plugged board, so it need
 * free nothing. Afterwards the drivers are unbound, and the case fails if a
 * model has seen a breach, or the kernel has logged a warning that the case
 * did not ask for. Several cases run at once.
 */
#define TEST(id, ...)							\
	static void test_##id(struct panel *panel);			\
	static void __attribute__((__constructor__)) add_##id(void)	\
	{								\
		static struct test test = {				\
			.name = #id, .run = test_##id, .boards = __VA_ARGS__ \
		};							\
									\
		test_register(&test);					\
	}								\
	static void test_##id(struct panel *panel __attribute__((__unused__)))

__noreturn __printf(3, 4) void fail_at(const char *file, int line, const char *fmt, ...);
__noreturn __printf(1, 2) void skip(const char *fmt, ...);

/* Says what the case is doing. Only a failure prints it. */
__printf(1, 2) void step(const char *fmt, ...);

/* A line for the log, printed whatever the outcome. */
__printf(1, 2) void note(const char *fmt, ...);

/* "area-test-board", for naming files. */
const char *case_name(void);

#define fail(...)	fail_at(__FILE__, __LINE__, __VA_ARGS__)

#define CHECK(cond)	((cond) ? (void)0 : fail("%s is false", #cond))

#define CHECK_OP(a, op, b) do {						\
	long long a_ = (a), b_ = (b);					\
									\
	if (!(a_ op b_))						\
		fail("%s %s %s is false: %lld, %lld", #a, #op, #b, a_, b_); \
} while (0)

#define CHECK_EQ(a, b)	CHECK_OP(a, ==, b)
#define CHECK_NE(a, b)	CHECK_OP(a, !=, b)
#define CHECK_LE(a, b)	CHECK_OP(a, <=, b)
#define CHECK_GE(a, b)	CHECK_OP(a, >=, b)

void check_str_at(const char *file, int line, const char *got, const char *want);
#define CHECK_STR(got, want)	check_str_at(__FILE__, __LINE__, got, want)

/* For calls that return a negative number and set errno. Gives the result. */
long check_sys_at(const char *file, int line, const char *call, long result);
#define CHECK_SYS(call)	check_sys_at(__FILE__, __LINE__, #call, call)

struct wait {
	uint64_t deadline_ms;
	unsigned int pause_ms;
};

uint64_t now_ms(void);
void sleep_ms(unsigned int ms);

/* Pauses and returns true, until $SELFTEST_PATIENCE seconds have passed. */
bool wait_more(struct wait *wait);

#define WAIT_FOR(cond) do {						\
	struct wait wait_ = { };					\
									\
	while (!(cond))							\
		if (!wait_more(&wait_))					\
			fail("%s never came true", #cond);		\
} while (0)

/* These fail the case rather than return NULL. */
void *zalloc(size_t size);
__printf(1, 2) char *format(const char *fmt, ...);

#endif /* SELFTEST_HARNESS_H */
