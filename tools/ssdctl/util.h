/* SPDX-License-Identifier: GPL-2.0-only */
/* ssdctl is a short-lived program: errors end it, and it frees little. */
#ifndef SSDCTL_UTIL_H
#define SSDCTL_UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define __noreturn		__attribute__((__noreturn__))

/* Scripts rely on these numbers. */
enum exit_status {
	EXIT_FAULT = 1,
	EXIT_USAGE = 2,
	EXIT_NO_PANEL = 3,
	EXIT_BAD_IMAGE = 4,
	EXIT_DENIED = 5,
	EXIT_IN_USE = 6,
};

__noreturn __printf(2, 3) void die(enum exit_status status, const char *fmt, ...);
__noreturn __printf(1, 2) void die_errno(const char *fmt, ...);
void *xcalloc(size_t count, size_t size);
__printf(1, 2) char *xasprintf(const char *fmt, ...);
const char *starts_with(const char *text, const char *prefix);
bool is_our_driver(const char *name);
const char *our_chip_in(const char *compatible, size_t size);
char *read_file(const char *dir, const char *name, size_t *size);
char *link_name(const char *dir, const char *name);
char **find_paths(const char *pattern);

#endif /* SSDCTL_UTIL_H */
