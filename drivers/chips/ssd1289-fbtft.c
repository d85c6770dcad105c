// SPDX-License-Identifier: GPL-2.0-only
/* Devicetree nodes that were written for fb_ssd1289; see Documentation/fbtft.rst. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "ssd1289.h"

/* To fbtft, 0 is the same as no property. */
static int ssd1289_fbtft_size(struct device *dev, const char *name, u32 *size)
{
	u32 value;

	if (device_property_read_u32(dev, name, &value) == 0 && !value)
		return 0;

	return ssd_property_range(dev, name, SSD_MIN_SIZE, *size, size);
}

static int ssd1289_fbtft_refuse_unsupported(struct device *dev)
{
	static const u32 regwidths[] = { 16, 0 };
	u32 value = 0;

	device_property_read_u32(dev, "startbyte", &value);
	if (value)
		return dev_err_probe(dev, -EINVAL, "startbyte is not supported\n");

	if (device_property_present(dev, "latch-gpios"))
		return dev_err_probe(dev, -EINVAL, "latch-gpios is not supported\n");

	return ssd_property_choice(dev, "regwidth", regwidths, ARRAY_SIZE(regwidths),
				   &value);
}

/* fbtft needs buswidth, so that is what tells its nodes from ours. */
int ssd1289_fbtft_preset(struct ssd_panel *panel)
{
	static const char *const others[] = {
		"width", "height", "rotate", "bgr", "gamma", "init", "regwidth", "led-gpios",
	};
	struct device *dev = panel->dev;
	unsigned int i;

	panel->fbtft = device_property_present(dev, "buswidth");
	if (!panel->fbtft) {
		for (i = 0; i < ARRAY_SIZE(others); i++) {
			if (device_property_present(dev, others[i]))
				dev_warn(dev, "%s is ignored: it is fbtft's, whose nodes have buswidth\n",
					 others[i]);
		}
		return ssd1289_fbtft_refuse_unsupported(dev);
	}

	/* An init list sets the colour order itself. */
	panel->view.bgr = device_property_present(dev, "bgr") &&
			  !device_property_present(dev, "init");

	return ssd1289_fbtft_refuse_unsupported(dev) ?:
	       ssd1289_fbtft_size(dev, "width", &panel->glass.width) ?:
	       ssd1289_fbtft_size(dev, "height", &panel->glass.height) ?:
	       ssd_property_rotation(dev, "rotate", &panel->view.rotation);
}

static int ssd1289_fbtft_check_bus(struct ssd_panel *panel)
{
	u32 index, width = ssd_bus_is_parallel(panel->bus) ? panel->bus->width : 8;

	if (panel->bus->type == SSD_BUS_SPI_3WIRE)
		return dev_err_probe(panel->dev, -EINVAL, "a node with buswidth needs dc-gpios\n");

	return ssd_property_choice(panel->dev, "buswidth", &width, 1, &index);
}

static int ssd1289_fbtft_gamma(struct ssd1289 *chip)
{
	struct device *dev = chip->lcd.panel.dev;
	char why[SSD1289_WHY_SIZE];
	const char *text;
	int ret;

	if (!device_property_present(dev, "gamma"))
		return 0;

	if (device_property_string_array_count(dev, "gamma") != 1 ||
	    device_property_read_string(dev, "gamma", &text))
		return dev_err_probe(dev, -EINVAL, "gamma must be one string\n");

	ret = ssd1289_parse_gamma(text, &chip->settings.gamma, why);
	if (ret < 0)
		return dev_err_probe(dev, ret, "gamma: %s\n", why);
	if (ret)
		dev_warn(dev, "gamma: %d of the values are too large, and lose their high bits\n",
			 ret);

	return 0;
}

static int ssd1289_fbtft_init(struct ssd1289 *chip)
{
	struct device *dev = chip->lcd.panel.dev;
	struct ssd1289_settings *s = &chip->settings;
	char why[SSD1289_WHY_SIZE];
	int count, ret;
	u32 *cells;

	if (!device_property_present(dev, "init"))
		return 0;

	count = device_property_count_u32(dev, "init");
	if (count <= 0)
		return dev_err_probe(dev, -EINVAL, "init must be a list of 32-bit cells\n");

	s->init = ssd_buffer_alloc(&chip->lcd.panel, array_size(count, sizeof(*s->init)));
	if (!s->init)
		return -ENOMEM;

	cells = kcalloc(count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	/* They have been counted, so this cannot fail. */
	device_property_read_u32_array(dev, "init", cells, count);
	ret = ssd1289_parse_init(cells, count, s->init, why);
	kfree(cells);
	if (ret < 0)
		return dev_err_probe(dev, ret, "init: %s\n", why);

	s->init_len = ret;

	return 0;
}

int ssd1289_fbtft_probe(struct ssd1289 *chip)
{
	struct ssd_panel *panel = &chip->lcd.panel;

	/* The glass is still the whole chip's, and a scroll would move the rest. */
	if (panel->glass.width < SSD1289_WIDTH || panel->glass.height < SSD1289_HEIGHT)
		chip->lcd.costs.scroll_step = 0;

	return ssd1289_fbtft_check_bus(panel) ?: ssd1289_fbtft_gamma(chip) ?:
	       ssd1289_fbtft_init(chip);
}
