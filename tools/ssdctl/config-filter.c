// SPDX-License-Identifier: GPL-2.0-only
/* The conditional filters of config.txt, judged by what the firmware left in devicetree. */

#include <ctype.h>
#include <endian.h>

#include "config-txt.h"

#define REVISION_NEW_STYLE	0x800000
#define REVISION_TYPE(code)	((code) >> 4 & 0xff)

/* The first name that matches counts. The type is that of the revision code. */
static const struct model {
	const char *name;
	uint32_t type;
	const char *filters;
} models[] = {
	{ "Model A Plus", 0x02, "[pi1]" },
	{ "Model B Plus", 0x03, "[pi1]" },
	{ "Model A", 0x00, "[pi1]" },
	{ "Model B", 0x01, "[pi1]" },
	{ "2", 0x04, "[pi2]" },
	{ "3 Model A", 0x0e, "[pi3][pi3+]" },
	{ "3 Model B Plus", 0x0d, "[pi3][pi3+]" },
	{ "3 Model B+", 0x0d, "[pi3][pi3+]" },
	{ "3", 0x08, "[pi3]" },
	{ "400", 0x13, "[pi4][pi400]" },
	{ "4", 0x11, "[pi4]" },
	{ "500", 0x19, "[pi5][pi500]" },
	{ "5", 0x17, "[pi5]" },
	{ "Zero 2", 0x12, "[pi0][pi0w][pi02]" },
	{ "Zero W", 0x0c, "[pi0][pi0w]" },
	{ "Zero", 0x09, "[pi0]" },
	{ "Compute Module Rev", 0x06, "[pi1][cm1]" },
	{ "Compute Module 3 Plus", 0x10, "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", 0x0a, "[pi3][cm3]" },
	{ "Compute Module 4S", 0x15, "[pi4][cm4s]" },
	{ "Compute Module 4", 0x14, "[pi4][cm4]" },
	{ "Compute Module 5 Lite", 0x1a, "[pi5][cm5]" },
	{ "Compute Module 5", 0x18, "[pi5][cm5]" },
};

static bool read_cell(const char *devicetree, const char *name, uint32_t *value)
{
	size_t size;
	const char *data = read_file(devicetree, name, &size);

	if (!data || size != sizeof(*value))
		return false;

	memcpy(value, data, size);
	*value = be32toh(*value);

	return true;
}

bool is_tryboot(const char *devicetree)
{
	uint32_t flag;

	return read_cell(devicetree, "chosen/bootloader/tryboot", &flag) && flag;
}

static const struct model *this_model(const char *devicetree)
{
	const char *name = read_file(devicetree, "model", NULL) ?: "";
	uint32_t code = 0;
	bool coded = read_cell(devicetree, "system/linux,revision", &code) &&
		     code & REVISION_NEW_STYLE;

	for (const struct model *m = models; m < models + ARRAY_SIZE(models); m++) {
		if (coded ? m->type == REVISION_TYPE(code) :
			    !!starts_with(name, xasprintf("Raspberry Pi %s", m->name)))
			return m;
	}

	return NULL;
}

static struct filter sure(bool holds, const char *reason)
{
	return (struct filter){ holds ? FILTER_HOLDS : FILTER_FAILS, .reason = reason };
}

static struct filter unsure(const char *reason)
{
	return (struct filter){ FILTER_UNSURE, .reason = reason };
}

static struct filter judge_model(const char *devicetree, const char *text)
{
	const struct model *model = this_model(devicetree);
	const char *type = starts_with(text, "[board-type=");
	bool known = type;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		known |= !!strstr(models[i].filters, text);
	if (!known)
		return unsure("is not a known filter");
	if (!model)
		return unsure("holds only on that model");

	return sure(type ? strtoul(type, NULL, 0) == model->type : !!strstr(model->filters, text),
		    xasprintf("is not for this %s", read_file(devicetree, "model", NULL) ?: "Pi"));
}

static struct filter judge_serial(const char *devicetree, const char *text)
{
	const char *serial = read_file(devicetree, "serial-number", NULL);
	uint32_t number;

	if (!serial)
		return unsure("holds only on the Pi with that serial number");

	number = strtoull(serial, NULL, 16);

	return sure(strtoull(text + 1, NULL, 16) == number,
		    xasprintf("is not this Pi's serial number, 0x%08x", number));
}

static struct filter judge_edid(const char *devicetree)
{
	const struct model *model = this_model(devicetree);

	if (model && strstr(model->filters, "[pi5]"))
		return sure(false, "never holds on a Pi 5");

	return unsure("holds only if that monitor is attached at boot");
}

/* [NAME=VALUE], [NAME<VALUE], [NAME>VALUE], [NAME&MASK] or [NAME&MASK=VALUE] */
static struct filter judge_expression(const char *devicetree, const char *text)
{
	static const char *const published[][2] = {
		{ "boot_arg1", "chosen/bootloader/arg1" },
		{ "boot_count", "chosen/bootloader/count" },
		{ "boot_partition", "chosen/bootloader/partition" },
	};
	const char *sign = strpbrk(text, "=<>&"), *reason;
	const char *name = xasprintf("%.*s", (int)(sign - text - 1), text + 1);
	uint32_t value = 0, operand;
	bool found = false;
	char *rest;

	for (size_t i = 0; !found && i < ARRAY_SIZE(published); i++)
		found = !strcmp(name, published[i][0]) &&
			read_cell(devicetree, published[i][1], &value);
	if (!found)
		return unsure("holds only if the bootloader's variable has such a value");

	reason = xasprintf("does not hold, as %s is %u", name, value);
	operand = strtoul(sign + 1, &rest, 0);
	switch (*sign) {
	case '=':
		return sure(value == operand, reason);
	case '<':
		return sure(value < operand, reason);
	case '>':
		return sure(value > operand, reason);
	}
	value &= operand;

	return sure(*rest == '=' ? value == strtoul(rest + 1, NULL, 0) : value, reason);
}

/* @line starts with a square bracket. */
void filters_add(struct filters *filters, const char *devicetree, const char *line)
{
	const char *text = xasprintf("%.*s", (int)strcspn(line, "]") + 1, line);
	enum filter_type type;
	struct filter filter;

	if (!strcmp(text, "[all]")) {
		*filters = (struct filters){ };
		return;
	}
	/* This picks the port that HDMI settings apply to, and hides nothing. */
	if (!strncasecmp(text, "[hdmi:", 6))
		return;

	if (!strcmp(text, "[none]")) {
		type = FILTER_NONE;
		filter = sure(false, "hides everything up to the next [all]");
	} else if (!strcmp(text, "[tryboot]")) {
		type = FILTER_TRYBOOT;
		filter = sure(is_tryboot(devicetree), "holds only in a trial boot");
	} else if (!strncasecmp(text, "[edid=", 6)) {
		type = FILTER_EDID;
		filter = judge_edid(devicetree);
	} else if (starts_with(text, "[0x")) {
		type = FILTER_SERIAL;
		filter = judge_serial(devicetree, text);
	} else if (starts_with(text, "[gpio") && isdigit((unsigned char)text[5])) {
		type = FILTER_GPIO;
		filter = unsure("holds only if that GPIO has that level at boot");
	} else if (strpbrk(text, "=<>&") && !starts_with(text, "[board-type=")) {
		type = FILTER_EXPRESSION;
		filter = judge_expression(devicetree, text);
	} else {
		type = FILTER_MODEL;
		filter = judge_model(devicetree, text);
	}

	filter.text = text;
	filters->of[type] = filter;
}

struct filter filters_worst(const struct filters *filters)
{
	struct filter worst = { };

	for (int type = 0; type < FILTER_TYPES; type++) {
		if (filters->of[type].verdict > worst.verdict)
			worst = filters->of[type];
	}

	return worst;
}
