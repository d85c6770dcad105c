// SPDX-License-Identifier: GPL-2.0-only
/* Assertions and waits, inside the process of one case. */

#include "selftest.h"

#define DEFAULT_PATIENCE_S	40
#define LONGEST_PAUSE_MS	100

static char current_step[200];

void step(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(current_step, sizeof(current_step), fmt, args);
	va_end(args);
}

static void print_line(const char *fmt, va_list args)
{
	vprintf(fmt, args);
	putchar('\n');
	fflush(stdout);
}

void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(fmt, args);
	va_end(args);
}

void fail_at(const char *file, int line, const char *fmt, ...)
{
	va_list args;

	printf("%s:%d: ", file, line);
	va_start(args, fmt);
	print_line(fmt, args);
	va_end(args);

	if (current_step[0])
		note("during: %s", current_step);
	exit(KSFT_FAIL);
}

void skip(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(fmt, args);
	va_end(args);
	exit(KSFT_SKIP);
}

void check_str_at(const char *file, int line, const char *got, const char *want)
{
	if (!got || strcmp(got, want))
		fail_at(file, line, "got \"%s\", not \"%s\"", got ?: "(nothing)", want);
}

long check_sys_at(const char *file, int line, const char *call, long result)
{
	if (result < 0)
		fail_at(file, line, "%s: %s", call, strerror(errno));

	return result;
}

uint64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	poll(NULL, 0, ms);
}

unsigned int env_number(const char *name, unsigned int fallback)
{
	const char *text = getenv(name);
	unsigned long value;
	char *end;

	if (!text || !*text)
		return fallback;

	value = strtoul(text, &end, 10);
	if (*end || !value || value > INT_MAX)
		fail("%s=%s is not a positive number", name, text);

	return value;
}

bool wait_more(struct wait *wait)
{
	if (!wait->deadline_ms)
		wait->deadline_ms = now_ms() +
				    1000ULL * env_number("SELFTEST_PATIENCE", DEFAULT_PATIENCE_S);
	else if (now_ms() > wait->deadline_ms)
		return false;

	if (wait->pause_ms < LONGEST_PAUSE_MS)
		wait->pause_ms += 20;
	sleep_ms(wait->pause_ms);

	return true;
}

void *zalloc(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	CHECK(memory);

	return memory;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	CHECK_SYS(vasprintf(&text, fmt, args));
	va_end(args);

	return text;
}
