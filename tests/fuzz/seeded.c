// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs a fuzz target on the same generated cases every time, and prints KTAP.
 * Given a directory, it writes some of them there for libFuzzer to start from.
 */

#include <limits.h>
#include <string.h>

#include "fuzz.h"

#define CASES		2000
#define CORPUS_CASES	64

static void damage(struct fuzz_case *input)
{
	for (int edits = 1 + fuzz_below(3); edits && input->size; edits--) {
		size_t at = fuzz_below(input->size), from = fuzz_below(input->size);

		switch (fuzz_below(8)) {
		case 0:
			input->size = at;
			break;
		case 1:
			memmove(input->data + at, input->data + at + 1, --input->size - at);
			break;
		case 2:
			fuzz_add_byte(input, input->data[from]);
			break;
		case 3:
		case 4:
			input->data[at] = input->data[from];
			break;
		default:
			input->data[at] ^= 1 << fuzz_below(8);
		}
	}
}

static void generate(struct fuzz_case *input, unsigned int seed)
{
	srand48(seed);
	input->size = 0;
	fuzz_generate(input);
}

/* A copy of the exact size lets the sanitizer see a read past the end. */
static bool run(const struct fuzz_case *input)
{
	u8 *copy = malloc(input->size);
	bool accepted;

	FUZZ_CHECK(copy);
	memcpy(copy, input->data, input->size);
	accepted = fuzz_run(copy, input->size);
	free(copy);

	return accepted;
}

/* Cases that all end the same way would leave most of the parser untried. */
static bool run_cases(int number, const char *name, bool damaged)
{
	unsigned int accepted = 0;
	struct fuzz_case input;
	bool ok;

	for (unsigned int seed = 0; seed < CASES; seed++) {
		generate(&input, seed);
		if (damaged)
			damage(&input);
		accepted += run(&input);
	}

	ok = damaged ? accepted && accepted < CASES : accepted > CASES / 4;
	printf("# %u of %u accepted\n%s %d %s\n", accepted, CASES, ok ? "ok" : "not ok", number,
	       name);

	return ok;
}

static int write_corpus(const char *directory)
{
	struct fuzz_case input;
	char path[PATH_MAX];

	for (unsigned int seed = 0; seed < CORPUS_CASES; seed++) {
		FILE *file;

		generate(&input, seed);
		snprintf(path, sizeof(path), "%s/seed-%u", directory, seed);
		file = fopen(path, "wb");
		if (!file || fwrite(input.data, 1, input.size, file) != input.size ||
		    fclose(file)) {
			perror(path);
			return EXIT_FAILURE;
		}
	}

	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	static const char *const names[] = { "generated_cases", "damaged_cases" };
	bool ok = true;
	int count = 0;

	if (argc == 3 && !strcmp(argv[1], "--corpus"))
		return write_corpus(argv[2]);

	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("KTAP version 1");
	for (int damaged = 0; damaged < 2; damaged++) {
		if (argc < 2 || strstr(names[damaged], argv[1]))
			ok &= run_cases(++count, names[damaged], damaged);
	}
	printf("1..%d\n", count);

	return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
