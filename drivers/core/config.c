// SPDX-License-Identifier: GPL-2.0-only
/* The devicetree properties that all chips share. */

#include <linux/export.h>
#include <linux/property.h>

#include "internal.h"

#define SSD_MAX_MM	1000

const char *const ssd_dither_names[2] = {
	[SSD_DITHER_THRESHOLD] = "threshold",
	[SSD_DITHER_ORDERED] = "ordered",
};

/* One axis of the glass: its size, where it is wired, and its length in mm. */
static int ssd_config_axis(struct ssd_panel *panel, const char *const names[3],
			   u32 outputs, u32 *size, u32 *offset, u32 *mm)
{
	struct device *dev = panel->dev;
	int ret;

	ret = ssd_property_range(dev, names[0], SSD_MIN_SIZE, outputs, size) ?:
	      ssd_property_range(dev, names[1], 0, outputs - *size, offset) ?:
	      ssd_property_range(dev, names[2], 0, SSD_MAX_MM, mm);
	if (ret)
		return ret;

	/* The offset may be a preset's, and the size the node's. */
	if (*offset > outputs - *size)
		return dev_err_probe(dev, -EINVAL,
				     "%s is %u; with %s %u its range is %u to %u\n",
				     names[0], *size, names[1], *offset,
				     SSD_MIN_SIZE, outputs - *offset);

	if (!*mm)
		*mm = DIV_ROUND_UP(*size * panel->chip->pitch_um, 1000);

	return 0;
}

static int ssd_config_view(struct device *dev, struct ssd_view *view)
{
	u32 dither = SSD_DITHER_ORDERED;
	int ret;

	ret = ssd_property_rotation(dev, "rotation", &view->rotation) ?:
	      ssd_property_word(dev, "solomon,dither", ssd_dither_names,
				ARRAY_SIZE(ssd_dither_names), &dither);
	if (ret)
		return ret;

	view->dither = dither;
	view->flip_x |= device_property_read_bool(dev, "flip-horizontal");
	view->flip_y |= device_property_read_bool(dev, "flip-vertical");
	view->bgr |= device_property_read_bool(dev, "solomon,bgr");
	view->inverted |= device_property_read_bool(dev, "solomon,inverted");

	return 0;
}

int ssd_config_read(struct ssd_panel *panel)
{
	static const char *const across[] = {
		"solomon,width", "solomon,col-offset", "width-mm",
	};
	static const char *const down[] = {
		"solomon,height", "solomon,com-offset", "height-mm",
	};
	struct ssd_glass *glass = &panel->glass;

	return ssd_config_axis(panel, across, panel->chip->max_width, &glass->width,
			       &glass->col_offset, &glass->width_mm) ?:
	       ssd_config_axis(panel, down, panel->chip->max_height, &glass->height,
			       &glass->com_offset, &glass->height_mm) ?:
	       ssd_config_view(panel->dev, &panel->view);
}

/* Choose the palette of a colour chip. */
int ssd_config_depth(struct ssd_panel *panel)
{
	static const u32 depths[] = { 18, 16 };
	/* The 9-bit and 18-bit buses have no RGB565 mode. */
	size_t count = panel->bus->width % 9 ? 2 : 1;
	u32 index = count - 1;
	int ret;

	ret = ssd_property_choice(panel->dev, "solomon,bits-per-pixel", depths,
				  count, &index);
	panel->view.palette = depths[index] == 16 ? SSD_PALETTE_RGB565 :
						    SSD_PALETTE_RGB666;

	return ret;
}
EXPORT_SYMBOL_GPL(ssd_config_depth);
