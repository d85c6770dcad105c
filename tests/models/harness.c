// SPDX-License-Identifier: GPL-2.0-only
/* The host's side of each bus, and the checks. */
#include "harness.h"

#define TEXT_SIZE	8192
#define MAX_PIXELS	(960 * 680)
#define MAX_SEEN	128

struct bench bench;

static bool failed;
static const char *seen[MAX_SEEN];

static void bail_out(const char *words, const char *error)
{
	printf("Bail out! %s: %s\n", words, error);
	exit(EXIT_FAILURE);
}

void bench_open(const char *fmt, ...)
{
	char words[256], error[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(words, sizeof(words), fmt, args);
	va_end(args);

	sim_model_destroy(bench.model);
	bench = (struct bench){ .hz = 1000000, .step = 1000 };
	bench.model = sim_model_create(words, 1, error, sizeof(error));
	if (!bench.model)
		bail_out(words, error);
}

void bench_configure(const char *fmt, ...)
{
	char words[256], error[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(words, sizeof(words), fmt, args);
	va_end(args);

	if (sim_model_configure(bench.model, bench.now, words, error, sizeof(error)))
		bail_out(words, error);
}

void bench_wait_us(u64 us)
{
	bench.now += us * NSEC_PER_USEC;
}

void bench_wait_ms(u64 ms)
{
	bench.now += ms * NSEC_PER_MSEC;
}

void bench_pin(enum sim_pin pin, bool level)
{
	bench.now += bench.step;
	sim_model_set_pin(bench.model, bench.now, pin, level);
}

void bench_reset(void)
{
	bench_pin(SIM_PIN_RES, 0);
	bench_wait_ms(10);
	bench_pin(SIM_PIN_RES, 1);
	bench_wait_ms(10);
}

u32 bench_shift(bool reading, u32 word, unsigned int bits)
{
	u16 wide = word;
	u8 narrow = word;
	void *buf = bits > 8 ? (void *)&wide : &narrow;
	struct sim_transfer transfer = {
		.tx = reading ? NULL : buf,
		.rx = reading ? buf : NULL,
		.len = bits > 8 ? 2 : 1,
		.bits_per_word = bits,
		.mode = bench.mode,
		.hz = bench.hz,
	};

	sim_model_transfer(bench.model, bench.now, &transfer);
	bench.now += (u64)bits * NSEC_PER_SEC / bench.hz;
	return bits > 8 ? wide : narrow;
}

static u32 strobe(bool reading, u32 word)
{
	bool is_6800 = bench.model->bus >= SIM_BUS_6800_8;
	enum sim_pin pin = is_6800 ? SIM_PIN_E : reading ? SIM_PIN_RD : SIM_PIN_WR;
	unsigned int line;

	if (is_6800)
		bench_pin(SIM_PIN_RW, reading);
	for (line = 0; !reading && line < bench.model->word_bits; line++)
		sim_model_set_pin(bench.model, bench.now, SIM_PIN_DB0 + line, word & BIT(line));

	bench_pin(pin, is_6800);
	for (line = 0; reading && line < bench.model->word_bits; line++)
		word |= sim_model_get_pin(bench.model, bench.now + bench.step,
					  SIM_PIN_DB0 + line) << line;
	bench_pin(pin, !is_6800);
	return word;
}

static u32 access_word(bool reading, bool data, u32 word)
{
	struct sim_model *m = bench.model;

	bench_pin(SIM_PIN_DC, data);
	bench_pin(SIM_PIN_CS, 0);
	if (m->bus == SIM_BUS_SPI3 && !m->chip->limits.spi3_bytes)
		bench_shift(false, data, 1);
	if (m->bus <= SIM_BUS_SHIFT16)
		word = bench_shift(reading, word, m->word_bits);
	else
		word = strobe(reading, word);
	bench_pin(SIM_PIN_CS, 1);
	return word;
}

void bench_write(bool data, u32 word)
{
	access_word(false, data, word);
}

u32 bench_read(bool data)
{
	return access_word(true, data, 0);
}

void bench_send(bool data, const u8 *bytes, size_t len)
{
	while (len--)
		bench_write(data, *bytes++);
}

const u8 *bench_glass(void)
{
	static u8 rgb[MAX_PIXELS * 3];

	return sim_model_glass(bench.model, bench.now, rgb) ? rgb : NULL;
}

long bench_pixel(unsigned int x, unsigned int y)
{
	const u8 *rgb = bench_glass();

	if (!rgb)
		return -1;
	rgb += (y * bench.model->width + x) * 3;
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

const char *bench_field(const char *name)
{
	static char text[TEXT_SIZE];
	size_t len = strlen(name);
	char *line;

	sim_model_report(bench.model, bench.now, text, sizeof(text));
	for (line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
		if (!strncmp(line, name, len) && line[len] == ' ')
			return line + len + 1;
	bail_out(name, "not in the report");
	return NULL;
}

long long bench_number(const char *name)
{
	return strtoll(bench_field(name), NULL, 0);
}

void check_equal(const char *file, int line, const char *what, long long got,
		 long long want)
{
	if (got == want)
		return;
	printf("# %s:%d: %s is %lld (%#llx), not %lld (%#llx)\n",
	       file, line, what, got, got, want, want);
	failed = true;
}

void check_string(const char *file, int line, const char *got, const char *want)
{
	if (!strcmp(got, want))
		return;
	printf("# %s:%d: \"%s\", not \"%s\"\n", file, line, got, want);
	failed = true;
}

/* Its place in the list of rules seen, or the free place where it would go. */
static const char **seen_slot(const char *rule)
{
	const char **slot = seen;

	while (*slot && strcmp(*slot, rule))
		slot++;
	return slot;
}

void check_breach(const char *file, int line, const char *rule)
{
	size_t len = rule ? strlen(rule) : 0;
	char text[TEXT_SIZE], *breach;
	bool found = false;

	sim_model_breaches(bench.model, bench.now, text, sizeof(text));
	for (breach = strtok(text, "\n"); breach; breach = strtok(NULL, "\n")) {
		if (rule && !strncmp(breach, rule, len) && breach[len] == ':') {
			found = true;
			continue;
		}
		printf("# %s:%d: unexpected %s\n", file, line, breach);
		failed = true;
	}

	if (found) {
		*seen_slot(rule) = rule;
	} else if (rule) {
		printf("# %s:%d: no breach of %s\n", file, line, rule);
		failed = true;
	}
	sim_model_clear(bench.model);
}

void check_rules_seen(const struct sim_chip *chip, unsigned int first)
{
	const char *rule;

	while ((rule = sim_rule_name(chip, first++))) {
		if (*seen_slot(rule))
			continue;
		printf("# no test shows the %s breaking %s\n", chip->name, rule);
		failed = true;
	}
}

int run_tests(const struct test *tests, size_t count, const char *pattern)
{
	int status = EXIT_SUCCESS;
	size_t i, shown = 0;

	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("KTAP version 1");
	for (i = 0; i < count; i++) {
		failed = false;
		tests[i].run();
		if (pattern && !strstr(tests[i].name, pattern))
			continue;

		printf("%sok %zu %s\n", failed ? "not " : "", ++shown, tests[i].name);
		if (failed)
			status = EXIT_FAILURE;
	}
	printf("1..%zu\n", shown);
	sim_model_destroy(bench.model);
	return status;
}
