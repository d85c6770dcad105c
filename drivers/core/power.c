// SPDX-License-Identifier: GPL-2.0-only
/* A panel's power, and BUSY. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/regulator/consumer.h>

#include "../bus/line.h"
#include "internal.h"

/* Polling slows down as the wait goes on; a lost interrupt costs one period. */
#define SSD_POLL_FIRST_US	100
#define SSD_POLL_LAST_US	10000U
#define SSD_IRQ_RECHECK		(HZ / 4)

int ssd_power_on(struct ssd_panel *panel)
{
	return ssd_supply_on(&panel->power);
}
EXPORT_SYMBOL_GPL(ssd_power_on);

void ssd_power_off(struct ssd_panel *panel)
{
	if (panel->power.on)
		ssd_bus_park(panel->bus);
	ssd_supply_off(&panel->power);
}
EXPORT_SYMBOL_GPL(ssd_power_off);

/**
 * ssd_power_cut - like ssd_power_off(), but RES falls before the supplies do
 * @panel: the panel
 *
 * Nothing tells in advance whether a supply has another user.
 *
 * Return: true if the chip has kept its power, and so has merely been reset.
 */
bool ssd_power_cut(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;

	gpiod_set_value_cansleep(power->reset, 1);
	ssd_power_off(panel);
	if (ssd_supply_is_cut(power))
		return false;

	gpiod_set_value_cansleep(power->reset, 0);
	ssd_sleep_us(panel->chip->reset_wait_us);

	return !power->main || regulator_is_enabled(power->main) > 0;
}
EXPORT_SYMBOL_GPL(ssd_power_cut);

void ssd_reset(struct ssd_panel *panel)
{
	ssd_supply_reset(&panel->power, panel->chip->reset_us, panel->chip->reset_wait_us);
}
EXPORT_SYMBOL_GPL(ssd_reset);

/**
 * ssd_wait_ready - wait until BUSY is low
 * @panel: the panel; nothing happens if it has no BUSY line
 * @timeout_ms: how long the chip may take
 *
 * Return: the bus's sticky error, which is -ETIME if BUSY stayed high. SPI
 * controllers report their own time-outs as -ETIMEDOUT.
 */
int ssd_wait_ready(struct ssd_panel *panel, unsigned int timeout_ms)
{
	struct ssd_power *power = &panel->power;
	unsigned int poll_us = SSD_POLL_FIRST_US;
	struct ssd_bus *bus = panel->bus;
	ktime_t deadline;

	ssd_bus_flush(bus);
	deadline = ktime_add_ms(ktime_get(), timeout_ms);

	while (!bus->error) {
		/* Taken first, so that a late wake-up still looks at the line. */
		bool expired = ktime_after(ktime_get(), deadline);
		int busy;

		reinit_completion(&power->ready);
		busy = gpiod_get_value_cansleep(power->busy);
		if (busy <= 0) {
			ssd_bus_fail(bus, busy);
			break;
		}

		if (expired) {
			ssd_bus_fail(bus, -ETIME);
		} else if (power->busy_irq) {
			wait_for_completion_timeout(&power->ready,
						    min_t(unsigned long, SSD_IRQ_RECHECK,
							  msecs_to_jiffies(timeout_ms)));
		} else {
			fsleep(poll_us);
			poll_us = min(2 * poll_us, SSD_POLL_LAST_US);
		}
	}

	return bus->error;
}
EXPORT_SYMBOL_GPL(ssd_wait_ready);

static irqreturn_t ssd_busy_irq(int irq, void *data)
{
	complete(data);

	return IRQ_HANDLED;
}

static int ssd_busy_init(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;
	struct device *dev = panel->dev;
	unsigned long edge;
	int irq;

	power->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(power->busy))
		return dev_err_probe(dev, PTR_ERR(power->busy), "cannot get busy-gpios\n");
	if (!power->busy)
		return 0;

	/* Without an interrupt, for whatever reason, polling will do. */
	edge = gpiod_is_active_low(power->busy) ? IRQF_TRIGGER_RISING :
						  IRQF_TRIGGER_FALLING;
	irq = gpiod_to_irq(power->busy);
	if (irq > 0 && devm_request_any_context_irq(dev, irq, ssd_busy_irq, edge,
						    dev_name(dev), &power->ready) >= 0)
		power->busy_irq = irq;

	return 0;
}

int ssd_power_init(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;
	int ret;

	init_completion(&power->ready);

	/* Overlays for fbtft exist with either flag; see fbtft.rst. */
	ret = ssd_supply_init(power, panel->dev, panel->fbtft ? SSD_LINE_FIXED : 0);
	if (ret)
		return ret;

	return panel->chip->has_busy ? ssd_busy_init(panel) : 0;
}
