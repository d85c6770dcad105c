// SPDX-License-Identifier: GPL-2.0-only
/* The backlight: a device of its own, or fbtft's bare led-gpios. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "internal.h"

static int ssd_led_update_status(struct backlight_device *backlight)
{
	gpiod_set_value_cansleep(bl_get_data(backlight),
				 backlight_get_brightness(backlight));

	return 0;
}

static const struct backlight_ops ssd_led_ops = {
	.update_status = ssd_led_update_status,
};

static struct backlight_device *ssd_led_register(struct device *dev)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	/* Scripts know fbtft's name; only one panel can have it. */
	const char *name = "fb_ssd1289";
	struct backlight_device *other;
	struct gpio_desc *led;

	led = devm_gpiod_get_optional(dev, "led", GPIOD_OUT_LOW);
	if (IS_ERR_OR_NULL(led))
		return ERR_CAST(led);

	other = backlight_device_get_by_name(name);
	if (other) {
		put_device(&other->dev);
		name = dev_name(dev);
	}

	return devm_backlight_device_register(dev, name, dev, led, &ssd_led_ops,
					      &props);
}

int ssd_backlight_init(struct ssd_panel *panel)
{
	struct backlight_device *backlight;

	/* To fbtft, "backlight" is a number and not a phandle. */
	if (panel->fbtft)
		backlight = ssd_led_register(panel->dev);
	else
		backlight = devm_of_find_backlight(panel->dev);
	if (IS_ERR(backlight))
		return dev_err_probe(panel->dev, PTR_ERR(backlight), "cannot get %s\n",
				     panel->fbtft ? "led-gpios" : "the backlight");

	/* Dark until there is a picture. */
	panel->power.backlight = backlight;
	backlight_disable(backlight);

	return 0;
}
