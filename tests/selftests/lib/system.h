/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, commands, modules and the kernel log. */
#ifndef SELFTEST_SYSTEM_H
#define SELFTEST_SYSTEM_H

#include "harness.h"

/* The whole file with a NUL after it, or NULL. @size may be NULL. */
char *file_read(const char *path, size_t *size);

/* A file that must exist, without its last newline. */
char *file_text(const char *path);

/* Returns 0 or a negative errno. */
int file_write(const char *path, const char *text);

/* The first path that matches @pattern, or NULL. */
char *file_find(const char *pattern);

/* The value on the "@name value" line of a file, which must have one. */
char *file_field(const char *path, const char *name);

/* Runs a shell command and returns its exit status. */
__printf(1, 2) int run(const char *fmt, ...);

/* Runs a shell command that must succeed, and returns what it printed. */
__printf(1, 2) char *run_output(const char *fmt, ...);

unsigned int env_number(const char *name, unsigned int fallback);

/* Loads the simulator, the drivers and what the boards need. */
void modules_load(void);

/*
 * The kernel log since the case began, less the lines about other boards than
 * @board; with NULL, all of it. A pattern is an extended regular expression.
 * Counting a line, or waiting for it, excuses it from expect_clean_log().
 */
void klog_open(const char *board);
unsigned int klog_count(const char *pattern);
void klog_allow(const char *pattern);
void klog_print(void);
void expect_log(const char *pattern);
void expect_clean_log(void);

#endif /* SELFTEST_SYSTEM_H */
