// SPDX-License-Identifier: GPL-2.0-only
/* How the doctor speaks. */

#include <stdarg.h>

#include "doctor.h"

#define QUOTE_MAX	60

unsigned int problems;

void problem(const char *subject, const char *cure, const char *fmt, ...)
{
	va_list args;

	printf("%s: ", subject);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	printf("\n    Cure: %s\n", cure);
	problems++;
}

/* The start of @text, with what a terminal would hide or obey spelt out. */
const char *printable(const char *text, size_t length)
{
	const char *quote = "";

	for (size_t i = 0; i < length && text[i]; i++) {
		unsigned char c = text[i];

		if (i == QUOTE_MAX)
			return xasprintf("%s...", quote);
		quote = xasprintf(c >= ' ' && c <= '~' ? "%s%c" : "%s\\x%02x", quote, c);
	}

	return quote;
}
