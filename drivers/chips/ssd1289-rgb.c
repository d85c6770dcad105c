// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1289 and SSD1298, strapped for their RGB input. */

#include <linux/device.h>
#include <linux/property.h>

#include "../rgb/rgb.h"
#include "ssd1289.h"
#include "ssd1289-timing.h"

#define SSD1289_KEEP_ENTRY_MODE	U32_MAX

/**
 * struct ssd1289_rgb - what is sent to a panel
 * @settings: for its glass
 * @timing: for its video
 * @entry_mode: R11, or %SSD1289_KEEP_ENTRY_MODE
 */
struct ssd1289_rgb {
	struct ssd1289_settings settings;
	struct ssd1289_timing timing;
	u32 entry_mode;
};

static void ssd1289_rgb_configure(struct ssd_rgb *rgb)
{
	const struct ssd1289_rgb *chip = rgb->data;

	ssd1289_configure(rgb->bus, &chip->settings, false);
}

static void ssd1289_rgb_display_on(struct ssd_rgb *rgb)
{
	const struct ssd1289_variant *variant = rgb->chip->variant;
	const struct ssd1289_rgb *chip = rgb->data;
	struct ssd_bus *bus = rgb->bus;

	ssd1289_wake(bus, variant, &chip->settings, false);

	ssd1289_set(bus, SSD1289_RGB_CONTROL, chip->timing.control);
	ssd1289_set(bus, SSD1289_H_PORCH, chip->timing.h_porch);
	ssd1289_set(bus, SSD1289_V_PORCH, chip->timing.v_porch);

	/* The SSD1298's video goes through its RAM. */
	if (variant->is_1298) {
		ssd1289_set(bus, SSD1289_H_RAM_POSITION, (rgb->timing.hactive - 1) << 8);
		ssd1289_set(bus, SSD1289_V_RAM_START, 0);
		ssd1289_set(bus, SSD1289_V_RAM_END, rgb->timing.vactive - 1);
		ssd1289_set(bus, SSD1289_X_COUNTER, 0);
		ssd1289_set(bus, SSD1289_Y_COUNTER, 0);
	}
	if (chip->entry_mode != SSD1289_KEEP_ENTRY_MODE)
		ssd1289_set(bus, SSD1289_ENTRY_MODE, chip->entry_mode);

	/* RAM holds no picture until a frame has come. */
	if (variant->is_1298)
		ssd_bus_delay_us(bus, 2 * ssd_rgb_frame_us(&rgb->timing));
	ssd1289_set(bus, SSD1289_DISPLAY, SSD1289_DISPLAY_ON);
}

static void ssd1289_rgb_display_off(struct ssd_rgb *rgb)
{
	ssd1289_set(rgb->bus, SSD1289_DISPLAY, 0);
}

static void ssd1289_rgb_sleep(struct ssd_rgb *rgb)
{
	ssd1289_sleep(rgb->bus);
}

static int ssd1289_rgb_probe(struct ssd_rgb *rgb)
{
	const struct ssd1289_variant *variant = rgb->chip->variant;
	struct device *dev = rgb->dev;
	struct ssd1289_settings *s;
	struct ssd1289_rgb *chip;
	int ret;

	if (variant->is_1298 && rgb->power.shut)
		return dev_err_probe(dev, -EINVAL, "shutdown-gpios needs an SSD1289\n");

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	rgb->data = chip;
	s = &chip->settings;
	ret = ssd1289_read_settings(dev, variant, &rgb->power, s);
	if (ret)
		return ret;

	/* The host sets the frame rate. */
	s->osc = SSD1289_RESET_OSC;
	s->lines = rgb->timing.vactive;
	if (device_property_read_bool(dev, "solomon,bgr"))
		s->output |= SSD1289_BGR;
	if (device_property_read_bool(dev, "flip-horizontal"))
		s->output |= SSD1289_RL;
	if (device_property_read_bool(dev, "flip-vertical"))
		s->output &= ~SSD1289_TB;

	chip->timing = ssd1289_timing_registers(&rgb->timing, variant->is_1298,
						rgb->clock_inverted);

	/*
	 * The SSD1289's straps set R11, and working drivers leave it so. The
	 * SSD1298's datasheet has three reset values for it.
	 */
	chip->entry_mode = SSD1289_KEEP_ENTRY_MODE;
	if (variant->is_1298)
		chip->entry_mode = (rgb->lines == 16 ? SSD1289_65K : SSD1289_262K) |
				   SSD1289_WMODE | SSD1289_INCREMENT;

	return ssd_property_range(dev, "solomon,entry-mode", 0, U16_MAX, &chip->entry_mode);
}

static const struct ssd_rgb_ops ssd1289_rgb_ops = {
	.probe = ssd1289_rgb_probe,
	.configure = ssd1289_rgb_configure,
	.display_on = ssd1289_rgb_display_on,
	.display_off = ssd1289_rgb_display_off,
	.sleep = ssd1289_rgb_sleep,
};

static const struct ssd_bus_spec ssd1289_rgb_bus = {
	.max_hz = SSD1289_MAX_SPI_HZ,
	/* An index that no value follows. */
	.nop = { 0, SSD1289_OSCILLATOR },
	.nop_len = 2,
};

static const struct ssd_rgb_chip ssd1289_rgb_chip = {
	.ops = &ssd1289_rgb_ops,
	.variant = &ssd1289_variant,
	.bus = &ssd1289_rgb_bus,
	.bus_type = SSD_BUS_SPI_4WIRE,
	.pitch_um = SSD1289_PITCH_UM,
	.reset_us = SSD1289_RESET_US,
	.reset_wait_us = SSD1289_RESET_WAIT_US,
	.limits = &ssd1289_rgb_limits,
	.timing = &ssd1289_rgb_timing,
};

static const struct ssd_rgb_chip ssd1298_rgb_chip = {
	.ops = &ssd1289_rgb_ops,
	.variant = &ssd1298_variant,
	.bus = &ssd1289_rgb_bus,
	.bus_type = SSD_BUS_SPI_3WIRE,
	.pitch_um = SSD1289_PITCH_UM,
	.reset_us = SSD1289_RESET_US,
	.reset_wait_us = SSD1289_RESET_WAIT_US,
	.limits = &ssd1298_rgb_limits,
	.timing = &ssd1298_rgb_timing,
};

static const struct of_device_id ssd1289_rgb_of_ids[] = {
	{ .compatible = "solomon,ssd1289-rgb", .data = &ssd1289_rgb_chip },
	{ .compatible = "solomon,ssd1298-rgb", .data = &ssd1298_rgb_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1289_rgb_of_ids);

static const struct spi_device_id ssd1289_rgb_spi_ids[] = {
	{ "ssd1289-rgb" },
	{ "ssd1298-rgb" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1289_rgb_spi_ids);

module_ssd_rgb_driver(ssd1289_rgb_of_ids, ssd1289_rgb_spi_ids);

MODULE_DESCRIPTION("DRM panel driver for the RGB input of Solomon Systech SSD1289 and SSD1298");
MODULE_LICENSE("GPL");
