// SPDX-License-Identifier: GPL-2.0-only
/* The values of the options that say how a picture is shown. */

#include "image.h"

#define MIN_GAMMA	0.1
#define MAX_GAMMA	10.0

/* The place of @value among @words, which end with NULL. */
static int choose(const char *option, const char *value, const char *const *words)
{
	const char *list = "";

	for (int i = 0; words[i]; i++) {
		if (!strcasecmp(value, words[i]))
			return i;
		list = xasprintf("%s%s%s", list, !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}

	die(EXIT_USAGE, "--%s cannot be '%s'; it takes %s", option, value, list);
}

static uint32_t parse_colour(const char *value)
{
	static const struct {
		const char *name;
		uint32_t colour;
	} names[] = {
		{ "black", 0x000000 }, { "white", 0xffffff }, { "grey", 0x808080 },
		{ "gray", 0x808080 }, { "red", 0xff0000 }, { "green", 0x00ff00 },
		{ "blue", 0x0000ff }, { "yellow", 0xffff00 }, { "cyan", 0x00ffff },
		{ "magenta", 0xff00ff },
	};
	const char *digits = value + (*value == '#' ? 1 : strncasecmp(value, "0x", 2) ? 0 : 2);
	size_t count = strspn(digits, "0123456789abcdefABCDEF");
	uint32_t number = strtoul(digits, NULL, 16);

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (!strcasecmp(value, names[i].name))
			return names[i].colour;
	}

	if (!digits[count] && count == 6)
		return number;
	/* Without its #, "255" would more likely mean white than 225555. */
	if (!digits[count] && count == 3 && *value == '#')
		return ((number & 0xf00) << 8 | (number & 0xf0) << 4 | (number & 0xf)) * 0x11;

	die(EXIT_USAGE, "--background cannot be '%s'; it takes RRGGBB, #RGB, black, white, grey, red, green, blue, yellow, cyan or magenta",
	    value);
}

static double parse_gamma(const char *value)
{
	char *end;
	double gamma = strtod(value, &end);

	if (!*end && gamma >= MIN_GAMMA && gamma <= MAX_GAMMA)
		return gamma;

	die(EXIT_USAGE, "--gamma cannot be '%s'; it takes a number from %g to %g, like 2.2", value,
	    MIN_GAMMA, MAX_GAMMA);
}

/* @option is a name without its hyphens. A bad @value ends the program. */
void style_set(struct style *style, const char *option, const char *value)
{
	static const char *const fits[] = { "contain", "cover", "stretch", "none", NULL };
	static const char *const rotations[] = { "0", "90", "180", "270", NULL };
	static const char *const dithers[] = { "diffusion", "ordered", "threshold", NULL };

	if (!strcmp(option, "fit"))
		style->fit = choose(option, value, fits);
	else if (!strcmp(option, "rotate"))
		style->rotation = 90 * choose(option, value, rotations);
	else if (!strcmp(option, "dither"))
		style->dither = choose(option, value, dithers);
	else if (!strcmp(option, "background"))
		style->background = parse_colour(value);
	else
		style->gamma = parse_gamma(value);
}
