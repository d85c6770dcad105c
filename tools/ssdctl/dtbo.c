// SPDX-License-Identifier: GPL-2.0-only
/* Two questions to a compiled overlay, which are not worth a dependency on libfdt. */

#include <endian.h>

#include "config-txt.h"

#define FDT_MAGIC	0xd00dfeed
#define FDT_BEGIN_NODE	1
#define FDT_END_NODE	2
#define FDT_PROP	3
#define FDT_NOP		4

/**
 * struct dtbo - a walk through the properties of a file
 * @data: the file, and a NUL
 * @size: without that NUL
 * @at: the next token
 * @node: the name of the node that was opened last
 * @name: that of the current property
 * @value: its value
 * @length: of @value
 */
struct dtbo {
	const char *data;
	size_t size;
	uint64_t at;
	const char *node, *name, *value;
	uint32_t length;
};

/* 0 outside the file. */
static uint32_t cell(const struct dtbo *dtbo, uint64_t at)
{
	uint32_t value = 0;

	if (at + sizeof(value) <= dtbo->size)
		memcpy(&value, dtbo->data + at, sizeof(value));

	return be32toh(value);
}

static struct dtbo dtbo_open(const char *path)
{
	struct dtbo dtbo = { .node = "" };

	dtbo.data = read_boot_file(path, &dtbo.size);
	dtbo.at = cell(&dtbo, 0) == FDT_MAGIC ? cell(&dtbo, 8) : dtbo.size;

	return dtbo;
}

static bool next_property(struct dtbo *dtbo)
{
	uint32_t token;
	uint64_t name;

	while ((token = cell(dtbo, dtbo->at)) != FDT_PROP) {
		dtbo->at += 4;
		if (token == FDT_BEGIN_NODE) {
			dtbo->node = dtbo->data + dtbo->at;
			dtbo->at += (strlen(dtbo->node) + 4) & ~3;
		} else if (token != FDT_END_NODE && token != FDT_NOP) {
			return false;
		}
	}

	dtbo->length = cell(dtbo, dtbo->at + 4);
	name = (uint64_t)cell(dtbo, 12) + cell(dtbo, dtbo->at + 8);
	if (name > dtbo->size || dtbo->at + 12 + dtbo->length > dtbo->size)
		return false;

	dtbo->name = dtbo->data + name;
	dtbo->value = dtbo->data + dtbo->at + 12;
	dtbo->at += 12 + ((dtbo->length + 3) & ~3);

	return true;
}

bool dtbo_has_panel(const char *path)
{
	struct dtbo dtbo = dtbo_open(path);

	while (next_property(&dtbo)) {
		if (!strcmp(dtbo.name, "compatible") && our_chip_in(dtbo.value, dtbo.length))
			return true;
	}

	return false;
}

bool dtbo_lacks_parameter(const char *path, const char *name)
{
	struct dtbo dtbo = dtbo_open(path);

	while (next_property(&dtbo)) {
		if (!strcmp(dtbo.node, "__overrides__") && !strcmp(dtbo.name, name))
			return false;
	}

	return true;
}
