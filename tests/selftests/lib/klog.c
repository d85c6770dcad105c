// SPDX-License-Identifier: GPL-2.0-only
/* The kernel log, as far as it concerns one case. */

#include <ctype.h>
#include <regex.h>
#include <syslog.h>

#include "selftest.h"

#define MAX_ALLOWED	64

struct record {
	int level;
	char *text;
};

static struct record *records;
static unsigned int record_count;
static const char *own_board;
static int kmsg;

/* Warnings that a healthy kernel gives on a slow machine, or for any module. */
static const char *const harmless[] = {
	"using dummy regulator",
	"hrtimer: interrupt took",
	"taints kernel",
	"tainting kernel",
	"module is from the staging directory",
	"sched: ",
	"clocksource: ",
	"hogged CPU for",
};

static const char *allowed[MAX_ALLOWED];
static unsigned int allowed_count;

void klog_open(const char *board)
{
	own_board = board;
	kmsg = CHECK_SYS(open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC));
	CHECK_SYS(lseek(kmsg, 0, SEEK_END));
}

/* A node or a device is named after its board, or after an SPI bus that has an alias. */
static bool about_another_board(const char *text)
{
	const char *name = strstr(text, SHELF_NAME ":") ?: strstr(text, SHELF_NAME "/");
	char *path = NULL;
	bool other;

	if (!name) {
		const char *bus = strstr(text, "spi");

		while (bus && !isdigit(bus[3]))
			bus = strstr(bus + 1, "spi");
		if (bus)
			path = file_read(format(DEVICETREE "/aliases/spi%d", atoi(bus + 3)), NULL);
		name = path ? strstr(path, SHELF_NAME "/") : NULL;
	}
	if (name)
		name += strlen(SHELF_NAME ":");

	other = name && (strcspn(name, ":/ ") != strlen(own_board) ||
			 strncmp(name, own_board, strlen(own_board)));
	free(path);

	return other;
}

static void klog_read(void)
{
	char buf[8192], *text;
	ssize_t len;

	while ((len = read(kmsg, buf, sizeof(buf) - 1)) > 0 || (len && errno == EPIPE)) {
		if (len < 0)
			len = sprintf(buf, "%d;the log has overflowed", LOG_ERR);
		buf[len] = '\0';
		buf[strcspn(buf, "\n")] = '\0';
		text = strchr(buf, ';') + 1;
		if (own_board && about_another_board(text))
			continue;

		records = reallocarray(records, record_count + 1, sizeof(*records));
		CHECK(records);
		records[record_count++] = (struct record){ LOG_PRI(atoi(buf)), format("%s", text) };
	}
}

static bool matches(const char *pattern, const char *text)
{
	regex_t regex;
	bool found;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB))
		fail("bad pattern \"%s\"", pattern);
	found = !regexec(&regex, text, 0, NULL, 0);
	regfree(&regex);

	return found;
}

void klog_allow(const char *pattern)
{
	unsigned int i;

	for (i = 0; i < allowed_count; i++) {
		if (!strcmp(allowed[i], pattern))
			return;
	}

	CHECK(allowed_count < MAX_ALLOWED);
	allowed[allowed_count++] = format("%s", pattern);
}

unsigned int klog_count(const char *pattern)
{
	unsigned int i, count = 0;

	klog_allow(pattern);
	klog_read();
	for (i = 0; i < record_count; i++)
		count += matches(pattern, records[i].text);

	return count;
}

void klog_print(void)
{
	unsigned int i;

	klog_read();
	for (i = 0; i < record_count; i++) {
		if (records[i].level <= LOG_NOTICE)
			note("kernel: %s", records[i].text);
	}
}

void expect_log(const char *pattern)
{
	struct wait wait = { };

	while (!klog_count(pattern)) {
		if (!wait_more(&wait))
			fail("the kernel never logged \"%s\"", pattern);
	}
}

static bool excused(const char *text)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(harmless); i++) {
		if (strstr(text, harmless[i]))
			return true;
	}
	for (i = 0; i < allowed_count; i++) {
		if (matches(allowed[i], text))
			return true;
	}

	return false;
}

void expect_clean_log(void)
{
	unsigned int i;

	klog_read();
	for (i = 0; i < record_count; i++) {
		if (records[i].level <= LOG_WARNING && !excused(records[i].text))
			fail("unexpected in the kernel log: %s", records[i].text);
	}
}
