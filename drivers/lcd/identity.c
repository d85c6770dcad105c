// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the right chip answers, on a bus that can be read. This only ever
 * warns: behind one-way buffers, a chip shows pictures and says nothing.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "lcd.h"

/* Ask a chip that has just been reset, unless it has already given the right answer. */
void ssd_lcd_identify(struct ssd_lcd *lcd)
{
	struct ssd_bus *bus = lcd->panel.bus;
	enum ssd_identity identity;
	struct ssd_answer answer;

	if (!bus->can_read || lcd->identity == SSD_IDENTITY_CONFIRMED)
		return;

	bus->answered = false;
	answer = lcd->ops->identify(lcd);
	if (bus->error)
		return;

	if (answer.got == answer.expected)
		identity = SSD_IDENTITY_CONFIRMED;
	else if (!bus->answered || !answer.got)
		identity = SSD_IDENTITY_NO_ANSWER;
	else
		identity = SSD_IDENTITY_OTHER;

	if (identity == lcd->identity)
		return;

	WRITE_ONCE(lcd->identity, identity);
	if (identity == SSD_IDENTITY_NO_ANSWER)
		dev_warn(bus->dev, "no chip answers: check its power and the wiring\n");
	else if (identity == SSD_IDENTITY_OTHER)
		dev_warn(bus->dev, "this is another controller: it answers 0x%04x, not 0x%04x; check the compatible and the order of the data lines\n",
			 answer.got, answer.expected);
}

static ssize_t identity_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD_IDENTITY_UNCHECKED] = "unchecked",
		[SSD_IDENTITY_CONFIRMED] = "confirmed",
		[SSD_IDENTITY_NO_ANSWER] = "no-answer",
		[SSD_IDENTITY_OTHER] = "other",
	};
	struct ssd_lcd *lcd = to_ssd_lcd(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(lcd->identity)]);
}
static DEVICE_ATTR_RO(identity);

static struct attribute *ssd_identity_attrs[] = {
	&dev_attr_identity.attr,
	NULL
};

const struct attribute_group ssd_identity_group = {
	.attrs = ssd_identity_attrs,
};
EXPORT_SYMBOL_GPL(ssd_identity_group);
