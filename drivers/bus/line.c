// SPDX-License-Identifier: GPL-2.0-only
/* Control lines on GPIOs: their polarity, and sharing them between panels. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "../compat.h"
#include "line.h"

/*
 * gpiolib lets several devices request a line but does not count them: the
 * first to go would free it under the others.
 */
struct ssd_shared_line {
	struct list_head node;
	struct gpio_desc *gpio;
	const void *bus;
	unsigned int users;
};

static LIST_HEAD(ssd_shared_lines);
static DEFINE_MUTEX(ssd_shared_lock);

static int ssd_line_setup(struct device *dev, const char *name,
			  struct gpio_desc *gpio, unsigned int flags)
{
	bool low = flags & SSD_LINE_LOW;

	if (!!gpiod_is_active_low(gpio) != low) {
		if (flags & SSD_LINE_FIXED)
			gpiod_toggle_active_low(gpio);
		else
			dev_warn(dev, "%s-gpios is flagged active %s, which is only right behind an inverter\n",
				 name, low ? "high" : "low");
	}

	return gpiod_direction_output(gpio, !!(flags & SSD_LINE_ASSERTED));
}

static struct gpio_desc *ssd_line_error(struct device *dev, const char *name,
					int error)
{
	return ERR_PTR(dev_err_probe(dev, error, "cannot get %s-gpios\n", name));
}

/* Get an output until unbind. Returns NULL if the node has none. */
struct gpio_desc *ssd_line_get(struct device *dev, const char *name,
			       unsigned int flags)
{
	struct gpio_desc *gpio;
	int ret;

	/* Left as it is until the polarity is known, so that it cannot glitch. */
	gpio = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (!gpio)
		return NULL;

	ret = PTR_ERR_OR_ZERO(gpio) ?: ssd_line_setup(dev, name, gpio, flags);

	return ret ? ssd_line_error(dev, name, ret) : gpio;
}
EXPORT_SYMBOL_GPL(ssd_line_get);

static struct ssd_shared_line *ssd_line_join(struct device *dev,
					     const char *name, const void *bus)
{
	struct ssd_shared_line *line;
	struct gpio_desc *gpio;

	/* For a line that is in use, this is a look-up and takes no reference. */
	gpio = gpiod_get(dev, name, GPIOD_FLAGS_BIT_NONEXCLUSIVE);

	list_for_each_entry(line, &ssd_shared_lines, node) {
		if (line->gpio == gpio && line->bus == bus) {
			line->users++;
			return line;
		}
	}

	return ERR_PTR(-EBUSY);
}

static struct ssd_shared_line *ssd_line_claim(struct device *dev,
					      const char *name, const void *bus)
{
	struct ssd_shared_line *line;
	struct gpio_desc *gpio;
	int ret;

	gpio = gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (gpio == ERR_PTR(-EBUSY))
		return ssd_line_join(dev, name, bus);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	ret = line ? ssd_line_setup(dev, name, gpio, 0) : -ENOMEM;
	if (ret) {
		kfree(line);
		gpiod_put(gpio);
		return ERR_PTR(ret);
	}

	line->gpio = gpio;
	line->bus = bus;
	line->users = 1;
	list_add(&line->node, &ssd_shared_lines);

	return line;
}

static void ssd_line_leave(void *data)
{
	struct ssd_shared_line *line = data;

	mutex_lock(&ssd_shared_lock);
	if (!--line->users) {
		list_del(&line->node);
		gpiod_put(line->gpio);
		kfree(line);
	}
	mutex_unlock(&ssd_shared_lock);
}

/*
 * Like ssd_line_get() for an active-high line that other panels on @bus may
 * use as well. The caller holds that bus's lock while it relies on the level.
 */
struct gpio_desc *ssd_line_get_shared(struct device *dev, const char *name,
				      const void *bus)
{
	struct ssd_shared_line *line;
	int ret;

	mutex_lock(&ssd_shared_lock);
	line = ssd_line_claim(dev, name, bus);
	mutex_unlock(&ssd_shared_lock);
	if (!line)
		return NULL;

	ret = PTR_ERR_OR_ZERO(line) ?:
	      devm_add_action_or_reset(dev, ssd_line_leave, line);

	return ret ? ssd_line_error(dev, name, ret) : line->gpio;
}
