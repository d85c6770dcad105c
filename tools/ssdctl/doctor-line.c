// SPDX-License-Identifier: GPL-2.0-only
/* Why the firmware does not get as far as a setting that is in config.txt. */

#include "doctor.h"

#define SAVE_PLAIN	"save the file as plain text (UTF-8 without BOM, or ANSI), and reboot."

static const struct {
	const char *cause, *cure;
} forms[] = {
	[FORM_BOM] = { "has an invisible byte order mark (BOM) before it", SAVE_PLAIN },
	[FORM_UTF16] = { "is stored as UTF-16, which the firmware does not read", SAVE_PLAIN },
	[FORM_UTF32] = { "is stored as UTF-32, which the firmware does not read", SAVE_PLAIN },
	[FORM_RTF] = { "is stored as rich text (RTF)", SAVE_PLAIN },
	[FORM_NUL] = { "has NUL bytes in its line, as a power cut can leave them",
		       "delete them (nano shows ^@), and reboot." },
	[FORM_CR] = { "is among lines that end with a carriage return (CR) and no newline",
		      "save the file with LF or CRLF line ends, and reboot." },
};

const char *place_of(const struct config_line *line)
{
	return xasprintf("%s:%u", line->file, line->number);
}

static void examine_prefix(const struct config_line *line, size_t length, const char *what)
{
	const char *text = line->text, *quote = printable(text, length);

	if (strspn(text, "#; \t") >= length)
		problem(place_of(line), xasprintf("remove the %c before it, and reboot.", *text),
			"%s is commented out.", what);
	else if (*text == '#' && strchr(" \t", text[length - 1]))
		problem(place_of(line), "give it a line of its own, and reboot.",
			"%s is part of a comment.", what);
	else if (*text & 0x80)
		problem(place_of(line), "delete the line, type it again, and reboot.",
			"%s has characters before it that are not ASCII: '%s'.", what, quote);
	else
		problem(place_of(line), "start a new line there, and reboot.",
			"%s is joined to the line before, '%s', for want of a newline.", what,
			quote);
}

static void examine_filter(const struct config_line *line, const char *what)
{
	const struct filter *filter = &line->filter;
	const char *cure = "put [all] on the line above it, and reboot.";

	if (filter->verdict == FILTER_HOLDS)
		return;

	if (filter->verdict == FILTER_UNSURE)
		cure = xasprintf("unless that filter is meant and holds, %s", cure);
	problem(place_of(line), cure, "%s is under %s, which %s.", what,
		printable(filter->text, SIZE_MAX), filter->reason);
}

/*
 * Reports all that stands between the firmware and @keyword, which lies in the
 * line's text. @what names the setting.
 */
void examine_start(const struct config *config, const struct config_line *line,
		   const char *keyword, const char *what)
{
	const struct config_line *parent = line->parent;

	if (parent) {
		const char *name = printable(parent->included, SIZE_MAX);
		const char *include = xasprintf("include %s", name);

		examine_start(config, parent, parent->include,
			      xasprintf("'%s', which leads to %s,", include, what));
		if (parent->include == parent->text && !config_includes_properly(parent))
			problem(place_of(parent),
				xasprintf("change it to '%s', and reboot.", include),
				"'%s' does not reach the file that has %s.",
				printable(parent->text, SIZE_MAX), what);
	} else if (strcmp(line->file, config->file)) {
		problem(place_of(line), xasprintf("move the line to %s, and reboot.", config->file),
			"%s is in %s, but the firmware reads %s.", what, line->file, config->file);
	}

	if (line->form)
		problem(place_of(line), forms[line->form].cure, "%s %s.", what,
			forms[line->form].cause);
	if (keyword > line->text && line->form != FORM_RTF)
		examine_prefix(line, keyword - line->text, what);
	/* One filter over an include and its file is one problem. */
	if (!parent || parent->filter.text != line->filter.text)
		examine_filter(line, what);
}
