/* SPDX-License-Identifier: GPL-2.0-only */
/* Control lines on GPIOs. */
#ifndef SSD_LINE_H
#define SSD_LINE_H

#include <linux/bits.h>

struct device;
struct gpio_desc;

/* The chip's pin is active low. */
#define SSD_LINE_LOW		BIT(0)
/* Keep to the pin's polarity, whatever the GPIO's flag says. */
#define SSD_LINE_FIXED		BIT(1)
/* Start asserted. */
#define SSD_LINE_ASSERTED	BIT(2)

struct gpio_desc *ssd_line_get(struct device *dev, const char *name,
			       unsigned int flags);
struct gpio_desc *ssd_line_get_shared(struct device *dev, const char *name,
				      const void *bus);

#endif /* SSD_LINE_H */
