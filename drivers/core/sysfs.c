// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of every panel; see Documentation/ABI/testing/sysfs-driver-ssd. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>

#include "fbdev.h"

static ssize_t bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD_BUS_SPI_4WIRE] = "spi-4wire",
		[SSD_BUS_SPI_3WIRE] = "spi-3wire",
		[SSD_BUS_SPI_SHIFT] = "spi-shift-register",
		[SSD_BUS_8080] = "8080",
		[SSD_BUS_6800] = "6800",
	};
	struct ssd_panel *panel = dev_get_drvdata(dev);
	struct ssd_bus *bus = panel->bus;

	if (ssd_bus_is_parallel(bus))
		return sysfs_emit(buf, "%s-%u\n", names[bus->type], bus->width);

	return sysfs_emit(buf, "%s\n", names[bus->type]);
}
static DEVICE_ATTR_RO(bus);

static ssize_t palette_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	static const char *const names[] = {
		[SSD_PALETTE_RGB565] = "rgb565",
		[SSD_PALETTE_RGB666] = "rgb666",
		[SSD_PALETTE_MONO] = "mono",
		[SSD_PALETTE_GREY] = "grey",
		[SSD_PALETTE_RED] = "red",
		[SSD_PALETTE_YELLOW] = "yellow",
	};
	struct ssd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(panel->view.palette)]);
}
static DEVICE_ATTR_RO(palette);

static ssize_t status_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	static const char *const names[] = {
		[SSD_STATUS_OK] = "ok",
		[SSD_STATUS_BUS_ERROR] = "bus-error",
		[SSD_STATUS_BUSY_TIMEOUT] = "busy-timeout",
		[SSD_STATUS_POWER_ERROR] = "power-error",
	};
	struct ssd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(panel->status)]);
}
static DEVICE_ATTR_RO(status);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1")) {
		ssd_err_input(dev, "sync takes only 1\n");
		return -EINVAL;
	}

	ssd_fbdev_flush(panel);

	return panel->chip->engine->sync(panel) ?: count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ssd_dither_names[READ_ONCE(panel->view.dither)]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	int dither = sysfs_match_string(ssd_dither_names, buf);

	if (dither < 0) {
		ssd_err_input(dev, "dither must be threshold or ordered\n");
		return dither;
	}

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->view.dither, dither);
	mutex_unlock(&panel->lock);

	return ssd_repaint(panel) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t console_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->fbdev->console));
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	bool on = sysfs_streq(buf, "1");

	if (!on && !sysfs_streq(buf, "0")) {
		ssd_err_input(dev, "console must be 0 or 1\n");
		return -EINVAL;
	}

	return ssd_fbdev_set_console(dev_get_drvdata(dev), on) ?: count;
}
static DEVICE_ATTR_RW(console);

static ssize_t standalone_show(struct device *dev, struct device_attribute *attr,
			       char *buf)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", panel->fbdev->standalone);
}
static DEVICE_ATTR_RO(standalone);

static struct attribute *ssd_attrs[] = {
	&dev_attr_bus.attr,
	&dev_attr_palette.attr,
	&dev_attr_status.attr,
	&dev_attr_sync.attr,
	&dev_attr_dither.attr,
	&dev_attr_console.attr,
	&dev_attr_standalone.attr,
	NULL
};

static umode_t ssd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct ssd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_dither.attr && !ssd_palette_has_inks(panel->view.palette))
		return 0;

	return attr->mode;
}

static const struct attribute_group ssd_group = {
	.attrs = ssd_attrs,
	.is_visible = ssd_attr_is_visible,
};

/*
 * These are not the driver's dev_groups. Those are removed before the engine
 * stops, and removal would wait for a writer of "sync", who waits for the
 * engine: on colour e-paper, for minutes.
 */
int ssd_sysfs_add(struct ssd_panel *panel)
{
	int ret;

	ret = device_add_group(panel->dev, &ssd_group);
	if (ret)
		return ret;

	ret = device_add_groups(panel->dev, panel->chip->groups);
	if (ret)
		device_remove_group(panel->dev, &ssd_group);

	return ret;
}

void ssd_sysfs_remove(struct ssd_panel *panel)
{
	device_remove_groups(panel->dev, panel->chip->groups);
	device_remove_group(panel->dev, &ssd_group);
}
