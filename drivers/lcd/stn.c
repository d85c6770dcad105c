// SPDX-License-Identifier: GPL-2.0-only
/* What STN controllers share: contrast within the rating, and line inversion. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "lcd.h"

#define SSD_CONTRAST_DEFAULT	32
#define SSD_CONTRAST_MAX	63

/* The SSD1828's efficiency without a load; the SSD1789A's datasheet has no figure. */
#define SSD_BOOST_PERCENT	95

static int ssd_contrast_check(struct ssd_lcd *lcd, const char *name, u32 contrast)
{
	unsigned int mv = lcd->ops->drive_mv(lcd, contrast);
	unsigned int limit = lcd->ops->max_drive_mv;
	unsigned int reach = lcd->boost_mv * SSD_BOOST_PERCENT / 100;

	if (!lcd->boost_mv)
		return 0;

	if (mv > limit) {
		dev_err(lcd->panel.dev,
			"%s %u with this solomon,regulator-gain would drive the glass at %u.%03u V; the chip is rated for %u V\n",
			name, contrast, mv / 1000, mv % 1000, limit / 1000);
		return -ERANGE;
	}

	/* This harms only the picture, and VCI may be a guess. */
	if (mv > reach)
		dev_warn(lcd->panel.dev,
			 "%s %u asks for %u.%03u V, but with this solomon,booster-factor the voltage stops at %u.%03u V\n",
			 name, contrast, mv / 1000, mv % 1000, reach / 1000, reach % 1000);

	return 0;
}

/* Read the contrast, once &ssd_lcd.boost_mv and the inputs of drive_mv() are set. */
int ssd_contrast_init(struct ssd_lcd *lcd)
{
	static const char name[] = "solomon,contrast";

	lcd->contrast = SSD_CONTRAST_DEFAULT;

	return ssd_property_range(lcd->panel.dev, name, 0, SSD_CONTRAST_MAX,
				  &lcd->contrast) ?:
	       ssd_contrast_check(lcd, name, lcd->contrast);
}
EXPORT_SYMBOL_GPL(ssd_contrast_init);

/* Read after how many @lines the polarity changes; 0 means once a frame. */
int ssd_config_line_inversion(struct ssd_lcd *lcd, u32 min, u32 max, u32 mux,
			      u32 *lines)
{
	static const char name[] = "solomon,line-inversion";
	struct device *dev = lcd->panel.dev;
	int ret;

	ret = ssd_property_range(dev, name, 0, U32_MAX, lines);
	if (ret || !*lines)
		return ret;

	if (*lines < min || *lines > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u; its range is %u to %u, or 0\n",
				     name, *lines, min, max);

	/* Some lines would keep their polarity, and DC harms the liquid crystal. */
	if (!(mux % *lines))
		return dev_err_probe(dev, -EINVAL,
				     "%s is %u, which must not divide the %u lines that are driven\n",
				     name, *lines, mux);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_config_line_inversion);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	struct ssd_lcd *lcd = to_ssd_lcd(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ssd_lcd *lcd = to_ssd_lcd(dev_get_drvdata(dev));
	u32 contrast;
	int ret;

	if (kstrtou32(buf, 10, &contrast) || contrast > SSD_CONTRAST_MAX) {
		ssd_err_input(dev, "contrast must be a number from 0 to %u\n",
			      SSD_CONTRAST_MAX);
		return -EINVAL;
	}

	ret = ssd_contrast_check(lcd, "contrast", contrast);
	if (ret)
		return ret;

	WRITE_ONCE(lcd->contrast, contrast);
	ssd_lcd_update(lcd);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *ssd_contrast_attrs[] = {
	&dev_attr_contrast.attr,
	NULL
};

static umode_t ssd_contrast_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return to_ssd_lcd(dev_get_drvdata(kobj_to_dev(kobj)))->boost_mv ? attr->mode : 0;
}

const struct attribute_group ssd_contrast_group = {
	.attrs = ssd_contrast_attrs,
	.is_visible = ssd_contrast_visible,
};
EXPORT_SYMBOL_GPL(ssd_contrast_group);
