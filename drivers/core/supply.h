/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's supplies and control lines, whether or not it is a DRM device. */
#ifndef SSD_SUPPLY_H
#define SSD_SUPPLY_H

#include <linux/completion.h>
#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;
struct regulator;

/**
 * struct ssd_power - supplies and control lines; each is optional
 * @io: supply of the interface
 * @main: supply of the logic and the boosters
 * @reset: RES
 * @shut: SHUT, which is high from the moment that the chip has power
 * @busy: BUSY
 * @busy_irq: its interrupt, or 0 if it must be polled
 * @ready: completed by that interrupt
 * @backlight: the backlight
 * @on: the supplies are enabled
 */
struct ssd_power {
	struct regulator *io;
	struct regulator *main;
	struct gpio_desc *reset;
	struct gpio_desc *shut;
	struct gpio_desc *busy;
	int busy_irq;
	struct completion ready;
	struct backlight_device *backlight;
	bool on;
};

int ssd_supply_init(struct ssd_power *power, struct device *dev, unsigned int reset_flags);
int ssd_supply_on(struct ssd_power *power);
void ssd_supply_off(struct ssd_power *power);
bool ssd_supply_is_cut(const struct ssd_power *power);
unsigned int ssd_supply_vci_mv(const struct ssd_power *power, int min_mv);
void ssd_supply_reset(struct ssd_power *power, unsigned int us, unsigned int wait_us);

#endif /* SSD_SUPPLY_H */
