// SPDX-License-Identifier: GPL-2.0-only
/* Checked devicetree properties. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "property.h"

#define SSD_LIST_SIZE	160

static int ssd_property_cell(struct device *dev, const char *name, u32 *value)
{
	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit cell\n",
				     name);

	return device_property_read_u32(dev, name, value);
}

/* The property must have just @count cells. */
int ssd_property_cells(struct device *dev, const char *name, u32 *values, size_t count)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != count)
		return dev_err_probe(dev, -EINVAL, "%s must have %zu cells\n", name, count);

	return device_property_read_u32_array(dev, name, values, count);
}
EXPORT_SYMBOL_GPL(ssd_property_cells);

int ssd_property_range(struct device *dev, const char *name, u32 min, u32 max,
		       u32 *value)
{
	u32 cell;
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = ssd_property_cell(dev, name, &cell);
	if (ret)
		return ret;

	if (cell < min || cell > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u; its range is %u to %u\n",
				     name, cell, min, max);

	*value = cell;

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_property_range);

/* The value must be one of @choices; @index tells which. */
int ssd_property_choice(struct device *dev, const char *name,
			const u32 *choices, size_t count, u32 *index)
{
	char list[SSD_LIST_SIZE];
	size_t i, len = 0;
	u32 cell;
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = ssd_property_cell(dev, name, &cell);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		if (choices[i] == cell) {
			*index = i;
			return 0;
		}
		len += scnprintf(list + len, sizeof(list) - len, "%s%u",
				 i ? ", " : "", choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s is %u; it must be one of %s\n",
			     name, cell, list);
}
EXPORT_SYMBOL_GPL(ssd_property_choice);

int ssd_property_rotation(struct device *dev, const char *name, u32 *degrees)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	u32 quarters = *degrees / 90;
	int ret;

	ret = ssd_property_choice(dev, name, rotations, ARRAY_SIZE(rotations), &quarters);
	*degrees = rotations[quarters];

	return ret;
}
EXPORT_SYMBOL_GPL(ssd_property_rotation);

/* The string must be one of @words; @index tells which. */
int ssd_property_word(struct device *dev, const char *name,
		      const char *const *words, size_t count, u32 *index)
{
	char list[SSD_LIST_SIZE];
	size_t i, len = 0;
	const char *word;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_string(dev, name, &word))
		word = "";

	for (i = 0; i < count; i++) {
		if (!strcmp(words[i], word)) {
			*index = i;
			return 0;
		}
		len += scnprintf(list + len, sizeof(list) - len, "%s%s",
				 i ? ", " : "", words[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s is \"%s\"; it must be one of %s\n",
			     name, word, list);
}
EXPORT_SYMBOL_GPL(ssd_property_word);
