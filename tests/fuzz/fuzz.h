/* SPDX-License-Identifier: GPL-2.0-only */
/* A fuzz target: each fuzz_*.c runs under libFuzzer and on seeded cases. */
#ifndef FUZZ_H
#define FUZZ_H

#include "portable.h"

#define FUZZ_MAX_SIZE	4096

struct fuzz_case {
	u8 data[FUZZ_MAX_SIZE];
	size_t size;
};

/* From the target: runs its parser, checks the outcome, and says whether it was accepted. */
bool fuzz_run(const u8 *data, size_t size);

/* From the target: appends a case that is valid, or nearly so. */
void fuzz_generate(struct fuzz_case *input);

/* A seeded number from 0 to @limit - 1. */
unsigned int fuzz_below(unsigned int limit);

/* These add nothing to a case that is full. */
void fuzz_add_byte(struct fuzz_case *input, u8 byte);
__printf(2, 3) void fuzz_add_text(struct fuzz_case *input, const char *format, ...);

#define FUZZ_PICK(array)	({ __auto_type a_ = &(array); \
				   (*a_)[fuzz_below(sizeof(*a_) / sizeof(**a_))]; })

#define FUZZ_CHECK(condition) do {						\
	if (!(condition)) {							\
		fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition);	\
		abort();							\
	}									\
} while (0)

#endif /* FUZZ_H */
