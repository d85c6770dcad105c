/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi's config.txt. */
#ifndef SSDCTL_CONFIG_TXT_H
#define SSDCTL_CONFIG_TXT_H

#include "tree.h"

#define SHIPPED			"/usr/lib/ssd-drm/overlays/"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_MAX		98

enum filter_verdict {
	FILTER_HOLDS,
	FILTER_UNSURE,
	FILTER_FAILS,
};

/**
 * struct filter - a line in square brackets
 * @verdict: whether it held when this machine booted
 * @text: with its brackets
 * @reason: why it does not hold, or may not
 */
struct filter {
	enum filter_verdict verdict;
	const char *text;
	const char *reason;
};

/* A filter replaces the last of its type, and combines with the others. */
enum filter_type {
	FILTER_MODEL,
	FILTER_NONE,
	FILTER_TRYBOOT,
	FILTER_EDID,
	FILTER_SERIAL,
	FILTER_GPIO,
	FILTER_EXPRESSION,
	FILTER_TYPES,
};

struct filters {
	struct filter of[FILTER_TYPES];
};

/* config-filter.c */
void filters_add(struct filters *filters, const char *devicetree, const char *line);
struct filter filters_worst(const struct filters *filters);
bool is_tryboot(const char *devicetree);

/* The firmware reads plain text alone; an editor shows all of these alike. */
enum config_form {
	FORM_PLAIN,
	FORM_BOM,
	FORM_UTF16,
	FORM_UTF32,
	FORM_NUL,
	FORM_CR,
	FORM_RTF,
};

/**
 * struct config_line - a line, whether or not the firmware gets to see it
 * @next: the next, with included files in their places
 * @parent: the line that includes its file, or NULL
 * @file: its file
 * @number: from 1
 * @text: as an editor shows it, without the space around it
 * @length: with its indent
 * @form: how it is stored
 * @filter: of those in force, the one that is least likely to hold
 * @include: if it is meant to include a file, that word in @text
 * @included: that file, as the line should name it
 */
struct config_line {
	struct config_line *next;
	const struct config_line *parent;
	const char *file;
	unsigned int number;
	const char *text;
	size_t length;
	enum config_form form;
	struct filter filter;
	const char *include;
	const char *included;
};

/**
 * struct config - what the firmware was given
 * @devicetree: the directory that describes this machine
 * @boot: where the boot partition is mounted
 * @file: the file that the firmware starts with
 * @overlays: the directory in which it looks for overlays
 * @shipped: and the one that our package fills
 * @lines: those of @file
 * @strays: those of other text files under /boot, which nothing includes
 * @denied: a file that we may not read, or NULL
 */
struct config {
	const char *devicetree;
	const char *boot;
	const char *file;
	const char *overlays;
	const char *shipped;
	struct config_line *lines;
	struct config_line *strays;
	const char *denied;
};

/* config-txt.c */
struct config config_read(const char *root);
bool config_includes_properly(const struct config_line *line);
char *read_boot_file(const char *path, size_t *size);

/* dtbo.c */
bool dtbo_has_panel(const char *path);
bool dtbo_lacks_parameter(const char *path, const char *name);

#endif /* SSDCTL_CONFIG_TXT_H */
