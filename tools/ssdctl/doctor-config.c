// SPDX-License-Identifier: GPL-2.0-only
/* Finds the lines of config.txt that were meant for a panel, and what is wrong with them. */

#include <ctype.h>
#include <regex.h>

#include "doctor.h"

#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

/* A chip's name as it gets typed. The Pi's own ssd13xx overlays are for OLEDs. */
#define CHIP		"s[sd]{1,2}[-_]?1[24-9][0-9]{2}"
/* The setting, then the overlay. The second is for a setting that is misspelt or left out. */
#define OVERLAY_LINE	"(dtoverlay|device_tree_overlay)[^a-z0-9]*([a-z0-9_/-]*" CHIP ")"
#define OTHER_LINE	"^()[a-z_ -]*[=: ]*(" CHIP "[a-z]?-(spi|parallel|dpi))"
#define ANY_OVERLAY	"(dtoverlay|device_tree_overlay)[ =]*([a-z0-9_-]+)"

/* The lines that stand best are the ones that the user counts on. */
enum standing {
	LIVE,
	SET_ASIDE,
	COMMENTED,
	ABSENT,
};

/**
 * struct mention - a line that is meant to load a panel's overlay
 * @line: the line
 * @keyword: where in it the setting starts
 * @value: and where the overlay's name does
 * @name: that name, as far as it looks like one
 */
struct mention {
	const struct config_line *line;
	const char *keyword;
	const char *value;
	const char *name;
};

/* The boot partition ignores case. */
static const char *overlay_path(const char *dir, const char *name)
{
	char *lower = xasprintf("%s", name);
	const char *exact = xasprintf("%s%s.dtbo", dir, name);

	for (char *c = lower; *c; c++)
		*c = tolower((unsigned char)*c);

	return access(exact, F_OK) ? xasprintf("%s%s.dtbo", dir, lower) : exact;
}

static bool has_overlay(const char *dir, const char *name)
{
	return !access(overlay_path(dir, name), F_OK);
}

static bool matches(const struct config_line *line, const char *pattern, struct mention *mention)
{
	regmatch_t match[3];
	regex_t regex;
	bool found;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_ICASE))
		die(EXIT_FAULT, "out of memory");
	found = !regexec(&regex, line->text, ARRAY_SIZE(match), match, 0);
	regfree(&regex);
	if (!found)
		return false;

	mention->line = line;
	mention->keyword = line->text + match[1].rm_so;
	mention->value = line->text + match[2].rm_so;
	mention->name = xasprintf("%.*s", (int)strspn(mention->value, NAME_CHARACTERS "/"),
				  mention->value);

	return true;
}

static bool find_mention(const struct config *config, const struct config_line *line,
			 struct mention *mention)
{
	if (!strcasestr(line->text, "overlay") && !strcasestr(line->text, "sd1"))
		return false;

	return matches(line, OVERLAY_LINE, mention) ||
	       (!line->include && matches(line, OTHER_LINE, mention)) ||
	       (matches(line, ANY_OVERLAY, mention) &&
		dtbo_has_panel(overlay_path(config->overlays, mention->name)));
}

static enum standing standing_of(const struct config *config, const struct config_line *line,
				 const char *keyword)
{
	enum standing standing = LIVE;

	if (line->parent)
		standing = standing_of(config, line->parent, line->parent->include);
	else if (strcmp(line->file, config->file))
		standing = SET_ASIDE;

	/* What runs into a comment's last word was appended to it. */
	if (keyword > line->text && strchr("#;", *line->text) && strchr("#; \t", keyword[-1]))
		return COMMENTED;

	return standing ?: line->filter.verdict == FILTER_FAILS ? SET_ASIDE : LIVE;
}

static bool has_own_overlays(const char *dir)
{
	return *find_paths(xasprintf("%sssd1[24-9]*.dtbo", dir));
}

/* The overlay whose name @value starts with, or NULL. */
static const char *overlay_at(const char *dir, const char *value)
{
	for (int len = strnlen(value, CONFIG_LINE_MAX); len > 0; len--) {
		const char *name = xasprintf("%.*s", len, value);

		if (has_overlay(dir, name))
			return name;
	}

	return NULL;
}

/* @rest follows a name, where only a comma or the line's end may. */
static void explain_rest(const struct config_line *line, const char *name, const char *rest)
{
	const char *quote = printable(rest, SIZE_MAX);

	if (rest[strspn(rest, " \t")] == '#')
		problem(place_of(line), "move the comment to a line of its own, and reboot.",
			"the firmware takes the comment after %s as part of that name.", name);
	else if (*rest == '[' || isalpha((unsigned char)*rest))
		problem(place_of(line), "start a new line there, and reboot.",
			"the next line, '%s', is joined to %s for want of a newline.", quote, name);
	else
		problem(place_of(line), "part the words with plain commas and nothing else, and reboot.",
			"the firmware takes '%s' as part of the name %s.", quote, name);
}

static void explain_missing_overlay(const struct config *config, const struct mention *mention)
{
	const char *place = place_of(mention->line), *name = mention->name;

	if (has_overlay(config->shipped, name))
		problem(place, xasprintf("run 'sudo cp " SHIPPED "*.dtbo %s', and reboot.",
					 config->overlays),
			"%s is installed, but not in %s, where the firmware looks.", name,
			config->overlays);
	else if (has_own_overlays(config->overlays) || has_own_overlays(config->shipped))
		problem(place, "take a name from " SHIPPED "README, and reboot.",
			"there is no overlay %s.",
			printable(mention->value, strcspn(mention->value, ",:")));
	else
		problem(place, "install ssd-drm-dkms, and reboot.",
			"it names %s, but the overlays are not in %s.", name, config->overlays);
}

static void examine_keyword(const struct mention *mention)
{
	const char *typed = xasprintf("%.*s", (int)(mention->value - mention->keyword),
				      mention->keyword);

	if (strcmp(typed, "dtoverlay=") && strcmp(typed, "device_tree_overlay="))
		problem(place_of(mention->line),
			"write dtoverlay= in lower case, with no spaces or quotes, and reboot.",
			"%s has '%s' before it, not 'dtoverlay='.", mention->name,
			printable(typed, SIZE_MAX));
}

static void examine_name(const struct config *config, const struct mention *mention)
{
	const char *name = overlay_at(config->overlays, mention->value);
	const char *rest = mention->value + strlen(name ?: "");
	size_t word = strspn(rest, NAME_CHARACTERS);

	/* A longer name is another name, unless a setting follows. */
	if (!name || (word && (!isalpha((unsigned char)*rest) || !strpbrk(rest, "= ") ||
			       rest[word] == ',')))
		explain_missing_overlay(config, mention);
	else if (starts_with(rest, ".dtb"))
		problem(place_of(mention->line), "leave that out, and reboot.",
			"the name %s has a file's extension.", name);
	else if (*rest && !strchr(",:\"'", *rest) && mention->line->form != FORM_RTF)
		explain_rest(mention->line, name, rest);
	else if (!dtbo_has_panel(overlay_path(config->overlays, name)))
		problem(place_of(mention->line), "install the overlay again, and reboot.",
			"%s is damaged, or describes no panel.",
			overlay_path(config->overlays, name));
}

static void examine_parameter(const struct mention *mention, const char *path, const char *text)
{
	const char *name = xasprintf("%.*s", (int)strspn(text, NAME_CHARACTERS), text);
	const char *rest = text + strlen(name), *place = place_of(mention->line);
	const char *next = strstr(text, "dtparam=") ?: strstr(text, "dtoverlay=");

	if (next)
		explain_rest(mention->line, printable(text, next - text), next);
	else if (isblank((unsigned char)*text))
		problem(place, "remove the space, and reboot.",
			"the parameter '%s' starts with a space.", printable(text, SIZE_MAX));
	else if (dtbo_lacks_parameter(path, name))
		problem(place, "take a parameter from " SHIPPED "README, and reboot.",
			"%s has no parameter '%s', so the firmware ignores that.", mention->name,
			printable(text, strcspn(text, "=")));
	else if (*rest && !strchr("=\"'", *rest))
		explain_rest(mention->line, name, rest);
}

/* The firmware applies an overlay without the parameters that it cannot read. */
static void examine_parameters(const struct config *config, const struct mention *mention)
{
	const char *path = overlay_path(config->overlays, mention->name);
	const char *rest = mention->value + strlen(mention->name);
	const struct config_line *line = mention->line;
	char *list = xasprintf("%s", rest);

	if (line->form == FORM_RTF)
		return;

	if (mention->keyword == line->text && line->length > CONFIG_LINE_MAX) {
		size_t lost = line->length - CONFIG_LINE_MAX, len = strlen(line->text);

		problem(place_of(line), "move parameters to dtparam= lines right below it, and reboot.",
			"the line of %s is too long: the firmware reads %d of its %zu characters, and drops '%s'.",
			mention->name, CONFIG_LINE_MAX, line->length,
			printable(line->text + (lost < len ? len - lost : 0), SIZE_MAX));
	}

	if (!*rest || !strchr(",:", *rest) || !dtbo_has_panel(path))
		return;

	/* A comment can have commas too. */
	for (list++; list;) {
		const char *text = strsep(&list, ",");

		if (*text)
			examine_parameter(mention, path, text);
		if (strchr(text, '#') || strstr(text, "dtparam=") || strstr(text, "dtoverlay="))
			break;
	}
}

static void examine_mention(const struct config *config, const struct mention *mention)
{
	unsigned int before = problems;

	examine_start(config, mention->line, mention->keyword, mention->name);
	examine_keyword(mention);
	examine_name(config, mention);
	examine_parameters(config, mention);
	if (problems == before)
		problem(place_of(mention->line), "reboot. If you have, see 'sudo vclog -m'.",
			"it names %s, but the firmware has not applied that.", mention->name);
}

static void explain_no_mention(const struct config *config)
{
	if (config->denied)
		problem(config->denied, "run 'sudo ssdctl doctor'.",
			"you have no permission to read it.");
	else if (!has_own_overlays(config->overlays) && !has_own_overlays(config->shipped))
		problem("devicetree", "install ssd-drm-dkms, add a dtoverlay line to config.txt, and reboot.",
			"no overlay describes a panel.");
	else if (access(config->file, F_OK))
		problem("devicetree", "mount the boot partition, and run this again.",
			"no overlay describes a panel, and there is no %s.", config->file);
	else
		problem("devicetree",
			xasprintf("add a line like dtoverlay=ssd1289-spi to %s, and reboot.",
				  config->file),
			"no overlay describes a panel.");
}

/* Fills @found, which ends with a zero entry, with the lines that stand best. */
static enum standing best_mentions(const struct config *config, struct mention *found, size_t max)
{
	const struct config_line *const lists[] = { config->lines, config->strays };
	enum standing best = ABSENT;
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		for (const struct config_line *line = lists[i]; line; line = line->next) {
			struct mention mention;
			enum standing standing;

			if (!find_mention(config, line, &mention))
				continue;

			standing = standing_of(config, line, mention.keyword);
			if (standing < best) {
				best = standing;
				count = 0;
			}
			if (standing == best && count < max - 1)
				found[count++] = mention;
		}
	}
	found[count].line = NULL;

	return best;
}

/* @nodes is the number of panels that devicetree has. */
void examine_config(const struct config *config, unsigned int nodes)
{
	struct mention found[16];
	enum standing standing = best_mentions(config, found, ARRAY_SIZE(found));
	unsigned int expected = 0;

	if (!nodes) {
		if (standing == ABSENT)
			explain_no_mention(config);
		for (const struct mention *mention = found; mention->line; mention++)
			examine_mention(config, mention);
		return;
	}
	if (standing != LIVE)
		return;

	/* Where every line has had its effect, the firmware has forgiven whatever is odd. */
	for (const struct mention *mention = found; mention->line; mention++)
		expected += mention->line->filter.verdict == FILTER_HOLDS;
	for (const struct mention *mention = found; mention->line; mention++) {
		if (nodes < expected) {
			examine_start(config, mention->line, mention->keyword, mention->name);
			examine_keyword(mention);
			examine_name(config, mention);
		}
		examine_parameters(config, mention);
	}
}

/* Returns false, and says nothing, unless some line has @setting. */
bool explain_lost_setting(const struct config *config, const char *setting)
{
	const struct config_line *const lists[] = { config->lines, config->strays }, *best = NULL;
	enum standing standing = ABSENT;
	unsigned int before = problems;

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		for (const struct config_line *line = lists[i]; line; line = line->next) {
			const char *keyword = strstr(line->text, setting);

			if (keyword && standing_of(config, line, keyword) < standing) {
				standing = standing_of(config, line, keyword);
				best = line;
			}
		}
	}
	if (!best)
		return false;

	examine_start(config, best, strstr(best->text, setting), setting);
	if (problems == before)
		problem(place_of(best), "reboot. If you have, look for a later line that undoes it.",
			"it has %s, but the firmware has not applied that.", setting);

	return true;
}
