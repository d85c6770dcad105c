/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine for a chip that is set up over SPI and fed by another device's DPI. */
#ifndef SSD_RGB_H
#define SSD_RGB_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "../bus/bus.h"
#include "../core/supply.h"
#include "../property.h"
#include "timing.h"

struct ssd_rgb;

/**
 * struct ssd_rgb_ops - the commands of a family of chips
 * @probe: read the chip's own properties, and set &ssd_rgb.data. Touches no
 *	hardware.
 * @configure: set the voltages, and leave the chip asleep
 * @display_on: do that too, wake the chip and show its input. The pixel clock
 *	runs.
 * @display_off: drive the glass to rest
 * @sleep: follows @display_off
 */
struct ssd_rgb_ops {
	int (*probe)(struct ssd_rgb *rgb);
	void (*configure)(struct ssd_rgb *rgb);
	void (*display_on)(struct ssd_rgb *rgb);
	void (*display_off)(struct ssd_rgb *rgb);
	void (*sleep)(struct ssd_rgb *rgb);
};

/**
 * struct ssd_rgb_chip - a controller; the data of its compatible
 * @ops: its commands
 * @variant: for those
 * @bus: what its serial interface accepts
 * @bus_type: which one its RGB straps select
 * @pitch_um: typical pixel pitch, for a node that gives no size in mm
 * @reset_us: length of the reset pulse
 * @reset_wait_us: pause after it
 * @limits: the timings that it accepts
 * @timing: for a node without panel-timing
 */
struct ssd_rgb_chip {
	const struct ssd_rgb_ops *ops;
	const void *variant;
	const struct ssd_bus_spec *bus;
	enum ssd_bus_type bus_type;
	unsigned int pitch_um;
	unsigned int reset_us;
	unsigned int reset_wait_us;
	const struct ssd_rgb_limits *limits;
	const struct videomode *timing;
};

/**
 * struct ssd_rgb - one panel
 * @panel: what the host sees
 * @dev: the SPI device
 * @chip: its controller
 * @data: the chip driver's own
 * @bus: its serial interface
 * @power: its supplies and control lines
 * @reboot: switches it off before any device shuts down
 * @timing: its timing, with every polarity given
 * @clock_inverted: the chip samples on the other edge than it is told to
 * @lines: data lines, 16 or 18
 * @mode: the only mode
 * @bus_format: the only MEDIA_BUS_FMT_*
 * @bus_flags: DRM_BUS_FLAG_*
 * @orientation: how the glass is mounted
 * @lock: protects the hardware and the members below
 * @prepared: the host wants the chip powered
 * @enabled: the host sends video
 * @held: the chip stays off whatever the host wants: suspend, shutdown, unbind
 * @lit: the chip is awake
 */
struct ssd_rgb {
	struct drm_panel panel;
	struct device *dev;
	const struct ssd_rgb_chip *chip;
	void *data;
	struct ssd_bus *bus;
	struct ssd_power power;
	struct notifier_block reboot;

	struct videomode timing;
	bool clock_inverted;
	u32 lines;
	struct drm_display_mode mode;
	u32 bus_format;
	u32 bus_flags;
	enum drm_panel_orientation orientation;

	struct mutex lock; /* see above */
	bool prepared;
	bool enabled;
	bool held;
	bool lit;
};

/* config.c */
int ssd_rgb_read_config(struct ssd_rgb *rgb);

/* panel.c */
int ssd_rgb_probe(struct spi_device *spi);
extern const struct dev_pm_ops ssd_rgb_pm_ops;

#define module_ssd_rgb_driver(_of_ids, _spi_ids)			\
	static struct spi_driver ssd_rgb_driver = {			\
		.driver.name = KBUILD_MODNAME,				\
		.driver.of_match_table = _of_ids,			\
		.driver.pm = pm_sleep_ptr(&ssd_rgb_pm_ops),		\
		.id_table = _spi_ids,					\
		.probe = ssd_rgb_probe,					\
	};								\
	module_spi_driver(ssd_rgb_driver)

#endif /* SSD_RGB_H */
