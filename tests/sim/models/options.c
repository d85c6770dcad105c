// SPDX-License-Identifier: GPL-2.0-only
/* The key=value words of a description. */
#include "common.h"

#define BLANKS	" \t\r\n"

/* No glass is larger, and sums of these cannot overflow. */
#define MAX_LINES	1024

static const struct sim_chip *const chips[] = {
	&sim_ssd1289,
	&sim_ssd1298,
	&sim_ssd1789a,
	&sim_ssd1828,
	&sim_ssd1680,
	&sim_ssd1681,
	&sim_ssd1683,
	&sim_ssd1677,
	&sim_mipi_dbi,
};

#define BOARD(name, field) \
	.key = name, .offset = offsetof(struct sim_model, field), .fixed = true

static const struct sim_option board_options[] = {
	{ BOARD("bus", bus),
	  .names = "spi4|spi3|shift16|8080-8|8080-9|8080-16|8080-18|6800-8|6800-9|6800-16|6800-18",
	},
	{ BOARD("first-source", first_source), .max = MAX_LINES },
	{ BOARD("cascade", cascade), .names = SIM_YES_NO },
	{ BOARD("first-gate", first_gate), .max = MAX_LINES },
	{ BOARD("bgr", bgr), .names = SIM_YES_NO },
	{ }
};

#define WIRE(name, field) .key = name, .offset = offsetof(struct sim_common, field)

static const struct sim_option wire_options[] = {
	{ WIRE("partial-frame", keep_partial_frame), .names = "dropped|kept" },
	{ WIRE("overclock", overclock_works), .names = "corrupts|works" },
	{ WIRE("latch", latch_on_cs), .names = "either|cs" },
	{ WIRE("reads", reads_lost), .names = "answered|lost" },
	{ WIRE("answer", answer), .initial = -1, .min = -1, .max = 0x3ffff },
	{ WIRE("pull-ups", pull_ups), .initial = -1, .min = -1, .max = 0x3ffff },
	{ WIRE("spi-max-hz", spi_max_hz), .max = INT_MAX },
	{ WIRE("timing-scale", timing_scale), .initial = 1, .max = 1000000 },
	{ }
};

/* A piece of a longer string. */
struct span {
	const char *s;
	int len;
};

static bool span_is(struct span span, const char *s)
{
	return (int)strlen(s) == span.len && !memcmp(span.s, s, span.len);
}

/* Cuts @rest at its first @separator; @head is all of it if there is none. */
static bool split(struct span *rest, char separator, struct span *head)
{
	const char *at = memchr(rest->s, separator, rest->len);

	*head = *rest;
	if (!at)
		return false;
	head->len = at - rest->s;
	rest->s = at + 1;
	rest->len -= head->len + 1;
	return true;
}

static bool next_word(const char **words, struct span *word)
{
	word->s = *words + strspn(*words, BLANKS);
	word->len = strcspn(word->s, BLANKS);
	*words = word->s + word->len;
	return word->len;
}

static bool parse_number(struct span text, int low, int high, int *number)
{
	static const char digits[] = "0123456789abcdef";
	bool negative = text.len && text.s[0] == '-';
	int i = negative, base = 10;
	s64 value = 0;

	if (text.len > 2 && text.s[0] == '0' && text.s[1] == 'x') {
		base = 16;
		i = 2;
	}
	if (i == text.len)
		return false;

	for (; i < text.len; i++) {
		char c = text.s[i];
		const char *digit = memchr(digits, c >= 'A' ? c | 0x20 : c, base);

		if (!digit || value > INT_MAX)
			return false;
		value = value * base + (digit - digits);
	}

	if (negative)
		value = -value;
	if (value < low || value > high)
		return false;
	*number = value;
	return true;
}

static bool parse_name(struct span text, const char *names, int *position)
{
	struct span rest = { names, strlen(names) }, name;
	bool more = true;

	for (*position = 0; more; ++*position) {
		more = split(&rest, '|', &name);
		if (name.len == text.len && !memcmp(name.s, text.s, text.len))
			return true;
	}
	return false;
}

const struct sim_chip *sim_find_chip(const char *words, struct sim_text *error)
{
	struct span word, key;
	unsigned int i;

	while (next_word(&words, &word)) {
		if (!split(&word, '=', &key) || !span_is(key, "chip"))
			continue;
		for (i = 0; i < ARRAY_SIZE(chips); i++)
			if (span_is(word, chips[i]->name))
				return chips[i];
		sim_print(error, "chip: no model of '%.*s'", word.len, word.s);
		return NULL;
	}
	sim_print(error, "chip: the key is missing");
	return NULL;
}

static int *option_field(const struct sim_option *option, void *base)
{
	return (int *)((char *)base + option->offset);
}

static void set_defaults(const struct sim_option *option, void *base)
{
	for (; option && option->key; option++)
		*option_field(option, base) = option->initial;
}

void sim_default_options(struct sim_model *m)
{
	m->bgr = m->chip->blue_first;
	set_defaults(wire_options, m->common);
	set_defaults(m->chip->options, m);
}

static const struct sim_option *find_option(const struct sim_option *option,
					    struct span key)
{
	for (; option && option->key; option++)
		if (span_is(key, option->key))
			return option;
	return NULL;
}

static int parse_size(struct sim_model *m, struct span value, struct sim_text *error)
{
	struct span height = value, width;

	if (split(&height, 'x', &width) &&
	    parse_number(width, 1, MAX_LINES, &m->width) &&
	    parse_number(height, 1, MAX_LINES, &m->height))
		return 0;
	sim_print(error, "size: '%.*s' is not SOURCESxGATES", value.len, value.s);
	return -EINVAL;
}

static int parse_word(struct sim_model *m, struct span value, bool creating,
		      bool store, struct sim_text *error)
{
	const struct sim_option *option;
	void *base = m;
	struct span key;
	int number;

	if (!split(&value, '=', &key)) {
		sim_print(error, "'%.*s' is not key=value", key.len, key.s);
		return -EINVAL;
	}
	if (creating && span_is(key, "chip") && span_is(value, m->chip->name))
		return 0;
	if (creating && span_is(key, "size"))
		return parse_size(m, value, error);

	option = find_option(m->chip->options, key) ?: find_option(board_options, key);
	if (!option) {
		option = find_option(wire_options, key);
		base = m->common;
	}
	if (span_is(key, "chip") || span_is(key, "size") ||
	    (option && option->fixed && !creating)) {
		sim_print(error, "%.*s: part of the board, and cannot change", key.len, key.s);
		return -EINVAL;
	}
	if (!option) {
		sim_print(error, "%.*s: the %s has no such key", key.len, key.s, m->chip->name);
		return -EINVAL;
	}

	if (option->names && !parse_name(value, option->names, &number)) {
		sim_print(error, "%s: '%.*s' is not one of %s", option->key,
			  value.len, value.s, option->names);
		return -EINVAL;
	}
	if (!option->names && !parse_number(value, option->min, option->max, &number)) {
		sim_print(error, "%s: '%.*s' is not a number from %d to %d", option->key,
			  value.len, value.s, option->min, option->max);
		return -EINVAL;
	}
	if (store)
		*option_field(option, base) = number;
	return 0;
}

int sim_parse_options(struct sim_model *m, const char *words, bool creating,
		      struct sim_text *error)
{
	struct span word;
	int store;

	/* A dry run first, so that one bad word changes nothing. */
	for (store = 0; store < 2; store++) {
		const char *rest = words;

		while (next_word(&rest, &word))
			if (parse_word(m, word, creating, store, error))
				return -EINVAL;
	}
	return 0;
}
