// SPDX-License-Identifier: GPL-2.0-only
/*
 * The &drm_panel. The pixel clock is also the chip's oscillator, and glass that
 * is driven without it holds DC. Hosts start it before or after .prepare, so the
 * chip is awake only between .enable and .disable.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <drm/drm_device.h>
#include <drm/drm_probe_helper.h>

#include "../bus/line.h"
#include "../compat.h"
#include "rgb.h"

/* How long the glass takes to follow a change of the display control. */
#define SSD_RGB_SETTLE_FRAMES	2

static struct ssd_rgb *to_ssd_rgb(struct drm_panel *panel)
{
	return container_of(panel, struct ssd_rgb, panel);
}

static void ssd_rgb_settle(struct ssd_rgb *rgb)
{
	ssd_bus_delay_us(rgb->bus, SSD_RGB_SETTLE_FRAMES * ssd_rgb_frame_us(&rgb->timing));
}

static int ssd_rgb_sleep(struct ssd_rgb *rgb)
{
	rgb->chip->ops->display_off(rgb);
	if (rgb->lit)
		ssd_rgb_settle(rgb);
	rgb->chip->ops->sleep(rgb);
	rgb->lit = false;

	return ssd_bus_finish(rgb->bus);
}

/* From any state to sleep. RES is surer than commands. */
static int ssd_rgb_reset(struct ssd_rgb *rgb)
{
	rgb->lit = false;
	if (!rgb->power.reset)
		return ssd_rgb_sleep(rgb);

	ssd_supply_reset(&rgb->power, rgb->chip->reset_us, rgb->chip->reset_wait_us);

	return 0;
}

static int ssd_rgb_light(struct ssd_rgb *rgb)
{
	int ret;

	/*
	 * The datasheet does not say whether SHUT alone starts the boosters, nor
	 * whether it blocks writes. So the voltages go out before and after.
	 */
	if (rgb->power.shut) {
		rgb->chip->ops->configure(rgb);
		ret = ssd_bus_finish(rgb->bus);
		if (ret)
			return ret;

		gpiod_set_value_cansleep(rgb->power.shut, 0);
	}

	rgb->lit = true;
	rgb->chip->ops->display_on(rgb);
	ssd_rgb_settle(rgb);

	ret = ssd_bus_finish(rgb->bus);
	if (!ret)
		backlight_enable(rgb->power.backlight);

	return ret;
}

static int ssd_rgb_darken(struct ssd_rgb *rgb)
{
	int ret;

	backlight_disable(rgb->power.backlight);
	ret = ssd_rgb_sleep(rgb);
	gpiod_set_value_cansleep(rgb->power.shut, 1);

	return ret;
}

/* Bring the chip to the state that is wanted. After a failure it is off until the next modeset. */
static void ssd_rgb_update(struct ssd_rgb *rgb)
{
	bool light = !rgb->held && rgb->prepared && rgb->enabled;
	bool power = !rgb->held && rgb->prepared;
	bool was_lit = rgb->lit;
	int ret = 0;

	if (power && !rgb->power.on)
		ret = ssd_supply_on(&rgb->power) ?: ssd_rgb_reset(rgb);
	if (!ret && light != was_lit)
		ret = light ? ssd_rgb_light(rgb) : ssd_rgb_darken(rgb);

	if (ret)
		dev_err(rgb->dev, "cannot switch the panel %s: %pe\n", was_lit ? "off" : "on",
			ERR_PTR(ret));

	if (ret && rgb->power.on) {
		ssd_rgb_reset(rgb);
		gpiod_set_value_cansleep(rgb->power.shut, 1);
	}
	/* What failed on the way into suspend is still wanted after it. */
	if (ret && !rgb->held)
		rgb->prepared = false;

	if (rgb->power.on && (ret || !power)) {
		ssd_bus_park(rgb->bus);
		ssd_supply_off(&rgb->power);
	}
}

/* Never fails: hosts go on regardless, and DRM would then skip the call that undoes this one. */
static int ssd_rgb_change(struct ssd_rgb *rgb, bool *state, bool value)
{
	mutex_lock(&rgb->lock);
	*state = value;
	ssd_rgb_update(rgb);
	mutex_unlock(&rgb->lock);

	return 0;
}

static int ssd_rgb_prepare(struct drm_panel *panel)
{
	struct ssd_rgb *rgb = to_ssd_rgb(panel);

	return ssd_rgb_change(rgb, &rgb->prepared, true);
}

static int ssd_rgb_enable(struct drm_panel *panel)
{
	struct ssd_rgb *rgb = to_ssd_rgb(panel);

	return ssd_rgb_change(rgb, &rgb->enabled, true);
}

static int ssd_rgb_disable(struct drm_panel *panel)
{
	struct ssd_rgb *rgb = to_ssd_rgb(panel);

	return ssd_rgb_change(rgb, &rgb->enabled, false);
}

static int ssd_rgb_unprepare(struct drm_panel *panel)
{
	struct ssd_rgb *rgb = to_ssd_rgb(panel);

	return ssd_rgb_change(rgb, &rgb->prepared, false);
}

/* The host keeps pointers into this module, so it must go before us. It comes back with us. */
static void ssd_rgb_link_host(struct ssd_rgb *rgb, struct device *host)
{
	struct device_link *link = device_link_add(host, rgb->dev, DL_FLAG_AUTOPROBE_CONSUMER);

	/* A link that the kernel has inferred from the graph does not take this flag. */
	if (link)
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;
	else
		dev_dbg(rgb->dev, "cannot link to %s\n", dev_name(host));
}

static int ssd_rgb_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct ssd_rgb *rgb = to_ssd_rgb(panel);

	/* No other method tells which device the host is. */
	ssd_rgb_link_host(rgb, connector->dev->dev);

	if (drm_display_info_set_bus_formats(info, &rgb->bus_format, 1))
		return 0;

	info->bpc = 6;
	info->bus_flags = rgb->bus_flags;
	/* Not every host asks. It is too late for the property, but not for the console. */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = rgb->orientation;

	return drm_connector_helper_get_modes_fixed(connector, &rgb->mode);
}

static enum drm_panel_orientation ssd_rgb_get_orientation(struct drm_panel *panel)
{
	return to_ssd_rgb(panel)->orientation;
}

static const struct drm_panel_funcs ssd_rgb_funcs = {
	.prepare = ssd_rgb_prepare,
	.enable = ssd_rgb_enable,
	.disable = ssd_rgb_disable,
	.unprepare = ssd_rgb_unprepare,
	.get_modes = ssd_rgb_get_modes,
	.get_orientation = ssd_rgb_get_orientation,
};

/* Not left to the host: rp1-dpi, for one, does nothing on suspend. */
static int ssd_rgb_suspend(struct device *dev)
{
	struct ssd_rgb *rgb = dev_get_drvdata(dev);

	return ssd_rgb_change(rgb, &rgb->held, true);
}

static int ssd_rgb_resume(struct device *dev)
{
	struct ssd_rgb *rgb = dev_get_drvdata(dev);

	return ssd_rgb_change(rgb, &rgb->held, false);
}

DEFINE_SIMPLE_DEV_PM_OPS(ssd_rgb_pm_ops, ssd_rgb_suspend, ssd_rgb_resume);

/* The host shuts down before us, and rp1-dpi then stops its clock without telling the panel. */
static int ssd_rgb_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	struct ssd_rgb *rgb = container_of(block, struct ssd_rgb, reboot);

	ssd_rgb_change(rgb, &rgb->held, true);

	return NOTIFY_DONE;
}

static void ssd_rgb_remove(void *data)
{
	struct ssd_rgb *rgb = data;

	drm_panel_remove(&rgb->panel);
	ssd_rgb_change(rgb, &rgb->held, true);
}

static int ssd_rgb_init_bus(struct ssd_rgb *rgb)
{
	bool four_wires = rgb->chip->bus_type == SSD_BUS_SPI_4WIRE;

	rgb->bus = ssd_spi_create(rgb->dev, rgb->chip->bus);
	if (IS_ERR(rgb->bus))
		return PTR_ERR(rgb->bus);

	if (rgb->bus->type != rgb->chip->bus_type)
		return dev_err_probe(rgb->dev, -EINVAL, "with RGB straps this chip has %s\n",
				     four_wires ? "4-wire SPI, and needs dc-gpios" :
						  "3-wire SPI, and takes no dc-gpios");

	return 0;
}

static int ssd_rgb_init_power(struct ssd_rgb *rgb)
{
	struct ssd_power *power = &rgb->power;
	int ret;

	ret = ssd_supply_init(power, rgb->dev, 0);
	if (ret)
		return ret;

	power->shut = ssd_line_get(rgb->dev, "shutdown",
				   ssd_supply_is_cut(power) ? 0 : SSD_LINE_ASSERTED);
	if (IS_ERR(power->shut))
		return PTR_ERR(power->shut);

	/* Not &drm_panel.backlight, which DRM would also switch on while the chip is off. */
	power->backlight = devm_of_find_backlight(rgb->dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(rgb->dev, PTR_ERR(power->backlight),
				     "cannot get the backlight\n");

	backlight_disable(power->backlight);

	return 0;
}

int ssd_rgb_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const struct ssd_rgb_chip *chip = device_get_match_data(dev);
	struct ssd_rgb *rgb;
	int ret;

	if (!SSD_COMPAT_HAS_PANELS)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "this kernel lacks CONFIG_OF, CONFIG_DRM_PANEL or CONFIG_VIDEOMODE_HELPERS\n");

	/* A device can also match by its name alone, which describes no board. */
	if (!chip)
		return dev_err_probe(dev, -ENODEV, "the node has no known compatible\n");

	rgb = devm_drm_panel_alloc(dev, struct ssd_rgb, panel, &ssd_rgb_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(rgb))
		return PTR_ERR(rgb);

	rgb->dev = dev;
	rgb->chip = chip;
	rgb->reboot.notifier_call = ssd_rgb_reboot;
	mutex_init(&rgb->lock);
	spi_set_drvdata(spi, rgb);

	ret = ssd_rgb_read_config(rgb) ?: ssd_rgb_init_bus(rgb) ?: ssd_rgb_init_power(rgb) ?:
	      chip->ops->probe(rgb) ?: devm_register_reboot_notifier(dev, &rgb->reboot);
	if (ret)
		return ret;

	/* A crash leaves the chip awake, and the host may never start its clock. */
	if (!ssd_supply_is_cut(&rgb->power)) {
		ssd_rgb_prepare(&rgb->panel);
		ssd_rgb_unprepare(&rgb->panel);
	}

	drm_panel_add(&rgb->panel);

	return devm_add_action_or_reset(dev, ssd_rgb_remove, rgb);
}
