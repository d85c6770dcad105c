// SPDX-License-Identifier: GPL-2.0-only
/* What the host has to know: the timing, the data lines, the size and the mounting. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include <video/of_display_timing.h>

#include "../compat.h"
#include "rgb.h"

#define SSD_RGB_MAX_MM	1000

/* A node that is adapted from the other driver's must not lose these in silence. */
static int ssd_rgb_refuse_others(struct device *dev)
{
	static const char *const names[] = {
		"solomon,width", "solomon,height", "solomon,col-offset", "solomon,com-offset",
		"solomon,frame-rate-hz", "solomon,bits-per-pixel", "solomon,inverted",
		"solomon,standalone", "solomon,fbdev-bits-per-pixel", "solomon,dither",
		"led-gpios",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		if (device_property_present(dev, names[i]))
			return dev_err_probe(dev, -EINVAL, "%s does not apply to the RGB input\n",
					     names[i]);
	}

	return 0;
}

static int ssd_rgb_read_timing(struct ssd_rgb *rgb)
{
	struct videomode *vm = &rgb->timing;
	struct device *dev = rgb->dev;
	struct display_timing timing;
	char why[SSD_RGB_WHY_SIZE];
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		*vm = *rgb->chip->timing;
	else if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing is incomplete: it needs clock-frequency, and each axis's size, porches and sync length\n");
	else
		videomode_from_timing(&timing, vm);

	rgb->clock_inverted = device_property_read_bool(dev, "solomon,clock-inverted");
	ssd_rgb_default_polarities(vm, rgb->clock_inverted);

	ret = ssd_rgb_check_timing(vm, rgb->chip->limits, why);
	if (ret)
		return dev_err_probe(dev, ret, "panel-timing: %s\n", why);

	drm_display_mode_from_videomode(vm, &rgb->mode);
	drm_bus_flags_from_videomode(vm, &rgb->bus_flags);
	rgb->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;

	return 0;
}

static int ssd_rgb_read_lines(struct ssd_rgb *rgb)
{
	bool padded = device_property_read_bool(rgb->dev, "solomon,padded-colors");
	struct fwnode_handle *endpoint;

	endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(rgb->dev), NULL);
	if (!endpoint)
		return dev_err_probe(rgb->dev, -EINVAL, "the node needs a port with an endpoint\n");

	if (!fwnode_property_present(endpoint, "bus-width"))
		rgb->lines = 18;
	else
		fwnode_property_read_u32(endpoint, "bus-width", &rgb->lines);
	fwnode_handle_put(endpoint);

	if (rgb->lines == 18)
		rgb->bus_format = padded ? MEDIA_BUS_FMT_RGB666_1X24_CPADHI :
					   MEDIA_BUS_FMT_RGB666_1X18;
	else if (rgb->lines == 16)
		rgb->bus_format = padded ? MEDIA_BUS_FMT_RGB565_1X24_CPADHI :
					   MEDIA_BUS_FMT_RGB565_1X16;
	else
		return dev_err_probe(rgb->dev, -EINVAL, "bus-width is %u; it must be 16 or 18\n",
				     rgb->lines);

	return 0;
}

static int ssd_rgb_read_size(struct ssd_rgb *rgb, const char *name, u32 pixels, u16 *size_mm)
{
	u32 mm = 0;
	int ret;

	ret = ssd_property_range(rgb->dev, name, 0, SSD_RGB_MAX_MM, &mm);
	*size_mm = mm ?: DIV_ROUND_UP(pixels * rgb->chip->pitch_um, 1000);

	return ret;
}

/* The kernel's helper has changed its name, and does not say what it refuses. */
static int ssd_rgb_read_orientation(struct ssd_rgb *rgb)
{
	static const enum drm_panel_orientation orientations[] = {
		DRM_MODE_PANEL_ORIENTATION_NORMAL, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
		DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP, DRM_MODE_PANEL_ORIENTATION_LEFT_UP,
	};
	u32 degrees = 0;
	int ret;

	ret = ssd_property_rotation(rgb->dev, "rotation", &degrees);
	if (device_property_present(rgb->dev, "rotation"))
		rgb->orientation = orientations[degrees / 90];
	else
		rgb->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;

	return ret;
}

int ssd_rgb_read_config(struct ssd_rgb *rgb)
{
	struct drm_display_mode *mode = &rgb->mode;

	if (!SSD_COMPAT_HAS_PANELS)
		return -EOPNOTSUPP;

	return ssd_rgb_refuse_others(rgb->dev) ?:
	       ssd_rgb_read_timing(rgb) ?:
	       ssd_rgb_read_lines(rgb) ?:
	       ssd_rgb_read_size(rgb, "width-mm", mode->hdisplay, &mode->width_mm) ?:
	       ssd_rgb_read_size(rgb, "height-mm", mode->vdisplay, &mode->height_mm) ?:
	       ssd_rgb_read_orientation(rgb);
}
