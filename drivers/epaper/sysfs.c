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
		ssd_err_input(dev, "refresh_mode must be auto, full, fast or grey\n");
		return mode;
	}
	if (!ssd_epd_has_mode(epd, mode)) {
		ssd_err_input(dev, "refresh_mode cannot be %s: the glass has no such waveform\n",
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

/* A number in &struct ssd_epd_rules. */
struct rule_attribute {
	struct device_attribute attr;
	size_t offset;
	u32 limit;
};

static u32 *rule_of(struct ssd_epd *epd, struct device_attribute *attr)
{
	return (void *)&epd->policy.rules + container_of(attr, struct rule_attribute, attr)->offset;
}

static ssize_t rule_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(*rule_of(dev_to_epd(dev), attr)));
}

static ssize_t rule_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	u32 value, limit = container_of(attr, struct rule_attribute, attr)->limit;
	struct ssd_epd *epd = dev_to_epd(dev);
	u32 *rule = rule_of(epd, attr);

	if (kstrtou32(buf, 10, &value) || value > limit) {
		ssd_err_input(dev, "%s must be a number from 0 to %u\n", attr->attr.name,
			      limit);
		return -EINVAL;
	}

	mutex_lock(&epd->panel.lock);
	WRITE_ONCE(*rule, value);
	if (rule == &epd->policy.rules.budget)
		epd->policy.rules.budget_is_set = true;
	ssd_epd_schedule(epd);
	mutex_unlock(&epd->panel.lock);

	return count;
}

#define RULE_ATTR(_name, _field, _limit)				\
	struct rule_attribute rule_attr_##_name = {			\
		.attr = __ATTR(_name, 0644, rule_show, rule_store),	\
		.offset = offsetof(struct ssd_epd_rules, _field),	\
		.limit = (_limit),					\
	}

static RULE_ATTR(partial_budget, budget, SSD_EPD_MAX_BUDGET);
static RULE_ATTR(min_interval_ms, min_interval_ms, SSD_EPD_MAX_INTERVAL_MS);
static RULE_ATTR(sustained_interval_ms, sustained_ms, SSD_EPD_MAX_INTERVAL_MS);
static RULE_ATTR(voltage_hold_ms, hold_ms, SSD_EPD_MAX_HOLD_MS);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct ssd_epd *epd = dev_to_epd(dev);
	bool has_picture, stopped;

	if (!sysfs_streq(buf, "1")) {
		ssd_err_input(dev, "refresh takes only 1\n");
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
		ssd_err_input(dev, "cannot refresh: nothing has been drawn\n");
		return -ENODATA;
	}

	return count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *ssd_epd_attrs[] = {
	&dev_attr_refresh_mode.attr,
	&rule_attr_partial_budget.attr.attr,
	&rule_attr_min_interval_ms.attr.attr,
	&rule_attr_sustained_interval_ms.attr.attr,
	&rule_attr_voltage_hold_ms.attr.attr,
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
