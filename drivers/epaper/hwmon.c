// SPDX-License-Identifier: GPL-2.0-only
/* The chip's temperature sensor, where the bus can read. */

#include <linux/device.h>
#include <linux/hwmon.h>

#include "epaper.h"

/* Covers the longest refresh, which starts with a reading. */
#define READING_LIFE_MS	60000

static bool reading_during_refresh(struct ssd_epd *epd, int *millicelsius)
{
	bool recent;

	mutex_lock(&epd->panel.lock);
	recent = epd->started != epd->finished && epd->measured &&
		 ssd_epd_now() - epd->measured < READING_LIFE_MS;
	*millicelsius = epd->millicelsius;
	mutex_unlock(&epd->panel.lock);

	return recent;
}

static int fresh_reading(struct ssd_epd *epd, int *millicelsius)
{
	struct ssd_panel *panel = &epd->panel;
	bool halted, disabled;
	int ret;

	mutex_lock(&panel->lock);
	halted = epd->stopped || epd->suspended;
	disabled = epd->disabled;
	mutex_unlock(&panel->lock);
	if (halted)
		return -ENODEV;

	ret = epd->chip.awake ? 0 : ssd_epd_wake(epd);
	if (ret)
		return ret;

	ret = ssd_epd_measure(epd, millicelsius);
	ret = ssd_epd_finish(epd) ?: ret;

	/* The power of a disabled panel may go at any time. */
	if (disabled)
		ssd_epd_sleep(epd);

	return ret;
}

static int ssd_epd_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			      int channel, long *value)
{
	struct ssd_epd *epd = dev_get_drvdata(dev);
	int millicelsius, ret;

	/* The chip cannot be asked during a refresh, and that may take half a minute. */
	if (reading_during_refresh(epd, &millicelsius)) {
		*value = millicelsius;
		return 0;
	}

	ssd_epd_pm_get(epd);
	ret = mutex_lock_interruptible(&epd->io_lock);
	if (!ret) {
		ret = fresh_reading(epd, &millicelsius);
		mutex_unlock(&epd->io_lock);
	}
	ssd_epd_pm_put(epd);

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

	hwmon = devm_hwmon_device_register_with_info(dev, "ssd1680", epd, &ssd_epd_hwmon_info,
						     NULL);
	if (IS_ERR(hwmon))
		return dev_err_probe(dev, PTR_ERR(hwmon), "cannot register the sensor\n");

	return 0;
}
