/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Checked devicetree properties. Each function leaves its result alone if the
 * property is absent, and refuses a bad value by name, with its range.
 */
#ifndef SSD_PROPERTY_H
#define SSD_PROPERTY_H

#include <linux/types.h>

struct device;

int ssd_property_cells(struct device *dev, const char *name, u32 *values, size_t count);
int ssd_property_range(struct device *dev, const char *name, u32 min, u32 max,
		       u32 *value);
int ssd_property_choice(struct device *dev, const char *name,
			const u32 *choices, size_t count, u32 *index);
int ssd_property_rotation(struct device *dev, const char *name, u32 *degrees);
int ssd_property_word(struct device *dev, const char *name,
		      const char *const *words, size_t count, u32 *index);

#endif /* SSD_PROPERTY_H */
