// SPDX-License-Identifier: GPL-2.0-only
/* The chip's temperature sensor, where the bus can read. */

#include <linux/device.h>
#include <linux/hwmon.h>

#include <drm/drm_drv.h>

#include "epaper.h"

static int ssd_epd_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			      int channel, long *value)
{
	int millicelsius, ret;

	ret = ssd_epd_temperature(dev_get_drvdata(dev), &millicelsius);
	if (!ret)
		*value = millicelsius;

	return ret;
}

static umode_t ssd_epd_hwmon_is_visible(const void *data, enum hwmon_sensor_types type,
					u32 attr, int channel)
{
	return 0444;
}

static const struct hwmon_ops ssd_epd_hwmon_ops = {
	.is_visible = ssd_epd_hwmon_is_visible,
	.read = ssd_epd_hwmon_read,
};

static const struct hwmon_channel_info *ssd_epd_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info ssd_epd_hwmon_info = {
	.ops = &ssd_epd_hwmon_ops,
	.info = ssd_epd_hwmon_channels,
};

int ssd_epd_hwmon_add(struct ssd_epd *epd)
{
	struct device *dev = epd->panel.dev;
	struct device *hwmon;

	if (!IS_REACHABLE(CONFIG_HWMON) || !epd->panel.bus->can_read)
		return 0;

	hwmon = devm_hwmon_device_register_with_info(dev, epd->panel.drm.driver->name, epd,
						     &ssd_epd_hwmon_info, NULL);
	if (IS_ERR(hwmon))
		return dev_err_probe(dev, PTR_ERR(hwmon), "cannot register the sensor\n");

	return 0;
}
