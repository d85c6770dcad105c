// SPDX-License-Identifier: GPL-2.0-only
/* Errors, memory and small files. */

#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>

#include "util.h"

#define SMALL_FILE	4096

void die(enum exit_status status, const char *fmt, ...)
{
	va_list args;

	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(status);
}

void die_errno(const char *fmt, ...)
{
	char what[PATH_MAX];
	int error = errno;
	va_list args;

	va_start(args, fmt);
	vsnprintf(what, sizeof(what), fmt, args);
	va_end(args);

	if (error == EACCES || error == EPERM)
		die(EXIT_DENIED, "%s: %s; use sudo, or join the group video", what,
		    strerror(error));
	die(EXIT_FAULT, "%s: %s", what, strerror(error));
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die(EXIT_FAULT, "out of memory");

	return memory;
}

char *xasprintf(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		die(EXIT_FAULT, "out of memory");
	va_end(args);

	return text;
}

/* What follows @prefix in @text, or NULL. */
const char *starts_with(const char *text, const char *prefix)
{
	size_t len = strlen(prefix);

	return strncmp(text, prefix, len) ? NULL : text + len;
}

/* Each is named after a chip. The SSD13xx are OLEDs, which Linux drives itself. */
bool is_our_driver(const char *name)
{
	return name && !fnmatch("ssd1[24-9][0-9][0-9]*", name, 0);
}

/* The chip that a devicetree node's list of compatibles names, or NULL. */
const char *our_chip_in(const char *compatible, size_t size)
{
	for (size_t at = 0; compatible && at < size; at += strlen(compatible + at) + 1) {
		const char *chip = starts_with(compatible + at, "solomon,");

		if (is_our_driver(chip))
			return chip;
	}

	return NULL;
}

/* NULL if it cannot be read. Without @size it is text, and loses its last newline. */
char *read_file(const char *dir, const char *name, size_t *size)
{
	FILE *file = fopen(xasprintf("%s/%s", dir, name), "r");
	char *data;
	size_t len;

	if (!file)
		return NULL;

	data = xcalloc(SMALL_FILE + 2, 1);
	len = fread(data, 1, SMALL_FILE, file);
	fclose(file);
	if (size)
		*size = len;
	else if (len && data[len - 1] == '\n')
		data[len - 1] = '\0';

	return data;
}

/* The last part of where a link leads, or NULL. */
char *link_name(const char *dir, const char *name)
{
	char *path = realpath(xasprintf("%s/%s", dir, name), NULL);

	return path ? basename(path) : NULL;
}

/* The list ends with NULL. */
char **find_paths(const char *pattern)
{
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? xcalloc(1, sizeof(char *)) :
							 found.gl_pathv;
}
