// SPDX-License-Identifier: GPL-2.0-only
/* Building cases, and libFuzzer's way in. */

#include <stdarg.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	fuzz_run(data, size);

	return 0;
}

unsigned int fuzz_below(unsigned int limit)
{
	return lrand48() % limit;
}

void fuzz_add_byte(struct fuzz_case *input, u8 byte)
{
	if (input->size < FUZZ_MAX_SIZE)
		input->data[input->size++] = byte;
}

void fuzz_add_text(struct fuzz_case *input, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	for (const char *c = text; *c; c++)
		fuzz_add_byte(input, *c);
}
