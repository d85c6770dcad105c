// SPDX-License-Identifier: GPL-2.0-only
/* The controls of e-paper; see Documentation/ABI/testing/sysfs-driver-ssd1680. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>

#include "epaper.h"

static struct ssd_epd *dev_to_epd(struct device *dev)
{
	return to_ssd_epd(dev_get_drvdata(dev));
}

static ssize_t refresh_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum ssd_epd_mode mode = READ_ONCE(dev_to_epd(dev)->policy.rules.mode);

	return sysfs_emit(buf, "%s\n", ssd_epd_mode_names[mode]);
}

static ssize_t refresh_mode_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	int mode = sysfs_match_string(ssd_epd_mode_names, buf);
	struct ssd_epd *epd = dev_to_epd(dev);
	struct ssd_panel *panel = &epd->panel;
	bool new_palette;

	if (mode < 0) {
		dev_err_ratelimited(dev, "refresh_mode must be auto, full, fast or grey\n");
		return mode;
	}
	if (!ssd_epd_has_mode(epd, mode)) {
		dev_err_ratelimited(dev, "refresh_mode cannot be %s: the glass has no such waveform\n",
				    ssd_epd_mode_names[mode]);
		return -EOPNOTSUPP;
	}

	mutex_lock(&panel->lock);
	new_palette = (mode == SSD_EPD_MODE_GREY) != (panel->view.palette == SSD_PALETTE_GREY);
	ssd_epd_set_mode(epd, mode);
	/* A partial refresh cannot start from grey. */
	if (new_palette)
		ssd_epd_policy_invalidate(&epd->policy, ssd_epd_now());
	ssd_epd_schedule(epd);
	mutex_unlock(&panel->lock);

	return (new_palette ? ssd_repaint(panel) : 0) ?: count;
}
static DEVICE_ATTR_RW(refresh_mode);

static int store_rule(struct ssd_epd *epd, struct device_attribute *attr, const char *buf,
		      u32 limit, u32 *rule)
{
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > limit) {
		dev_err_ratelimited(epd->panel.dev, "%s must be a number from 0 to %u\n",
				    attr->attr.name, limit);
		return -EINVAL;
	}

	mutex_lock(&epd->panel.lock);
	WRITE_ONCE(*rule, value);
	ssd_epd_schedule(epd);
	mutex_unlock(&epd->panel.lock);

	return 0;
}

static ssize_t partial_budget_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_epd(dev)->policy.rules.budget));
}

static ssize_t partial_budget_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ssd_epd *epd = dev_to_epd(dev);

	return store_rule(epd, attr, buf, SSD_EPD_MAX_BUDGET, &epd->policy.rules.budget) ?: count;
}
static DEVICE_ATTR_RW(partial_budget);

static ssize_t min_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_epd(dev)->policy.rules.min_interval_ms));
}

static ssize_t min_interval_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct ssd_epd *epd = dev_to_epd(dev);

	return store_rule(epd, attr, buf, SSD_EPD_MAX_INTERVAL_MS,
			  &epd->policy.rules.min_interval_ms) ?: count;
}
static DEVICE_ATTR_RW(min_interval_ms);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct ssd_epd *epd = dev_to_epd(dev);
	bool has_picture, stopped;

	if (!sysfs_streq(buf, "1")) {
		dev_err_ratelimited(dev, "refresh takes only 1\n");
		return -EINVAL;
	}

	/* A script that draws and then asks for this means its own picture. */
	ssd_fbdev_flush(&epd->panel);

	mutex_lock(&epd->panel.lock);
	has_picture = epd->policy.has_picture;
	stopped = epd->stopped;
	ssd_epd_policy_invalidate(&epd->policy, ssd_epd_now());
	ssd_epd_policy_hurry(&epd->policy, SSD_EPD_NOW);
	ssd_epd_schedule(epd);
	mutex_unlock(&epd->panel.lock);

	if (stopped)
		return -ENODEV;
	if (!has_picture) {
		dev_err_ratelimited(dev, "cannot refresh: nothing has been drawn\n");
		return -ENODATA;
	}

	return count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *ssd_epd_attrs[] = {
	&dev_attr_refresh_mode.attr,
	&dev_attr_partial_budget.attr,
	&dev_attr_min_interval_ms.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group ssd_epd_group = {
	.attrs = ssd_epd_attrs,
};

const struct attribute_group *ssd_epd_groups[] = {
	&ssd_epd_group,
	NULL
};
EXPORT_SYMBOL_GPL(ssd_epd_groups);
