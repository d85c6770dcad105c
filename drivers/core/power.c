// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, RES and BUSY. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/preempt.h>
#include <linux/regulator/consumer.h>

#include "../bus/line.h"
#include "internal.h"

#define SSD_SUPPLY_SETTLE_US	10000
#define SSD_SHORT_RESET_US	2000

/* Polling slows down as the wait goes on; a lost interrupt costs one period. */
#define SSD_POLL_FIRST_US	100
#define SSD_POLL_LAST_US	10000U
#define SSD_IRQ_RECHECK		(HZ / 4)

/* Whether the chip has no power at all, so that RES must not feed it. */
static bool ssd_power_is_cut(struct ssd_power *power)
{
	struct regulator *supply = power->io ?: power->main;

	return supply && !regulator_is_enabled(supply);
}

/* Enable the supplies, the interface's first. Does nothing if they are on. */
int ssd_power_on(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;
	int ret;

	if (power->on)
		return 0;

	ret = power->io ? regulator_enable(power->io) : 0;
	if (ret)
		return ret;

	ret = power->main ? regulator_enable(power->main) : 0;
	if (ret) {
		if (power->io)
			regulator_disable(power->io);
		return ret;
	}

	power->on = true;
	/* Some boards switch their power with RES, so it rises first. */
	gpiod_set_value_cansleep(power->reset, 0);
	if (power->io || power->main)
		fsleep(SSD_SUPPLY_SETTLE_US);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_power_on);

/* Disable the supplies. RES stays high if the chip keeps power, and so sleeps. */
void ssd_power_off(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;

	if (!power->on)
		return;

	power->on = false;
	ssd_bus_park(panel->bus);
	if (power->main)
		regulator_disable(power->main);
	if (power->io)
		regulator_disable(power->io);
	if (ssd_power_is_cut(power))
		gpiod_set_value_cansleep(power->reset, 1);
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
	if (ssd_power_is_cut(power))
		return false;

	gpiod_set_value_cansleep(power->reset, 0);
	ssd_sleep_us(panel->chip->reset_wait_us);

	return !power->main || regulator_is_enabled(power->main) > 0;
}
EXPORT_SYMBOL_GPL(ssd_power_cut);

/* Pulse RES, if it is wired, and wait for the chip to come out of reset. */
void ssd_reset(struct ssd_panel *panel)
{
	struct gpio_desc *reset = panel->power.reset;
	unsigned int us = panel->chip->reset_us;

	if (!reset)
		return;

	if (us <= SSD_SHORT_RESET_US && !gpiod_cansleep(reset)) {
		/* A long pulse cuts the power of some boards, so stay on the CPU. */
		preempt_disable();
		gpiod_set_value(reset, 1);
		udelay(us);
		gpiod_set_value(reset, 0);
		preempt_enable();
	} else {
		gpiod_set_value_cansleep(reset, 1);
		fsleep(us);
		gpiod_set_value_cansleep(reset, 0);
	}

	ssd_sleep_us(panel->chip->reset_wait_us);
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

static int ssd_supply_get(struct device *dev, const char *name,
			  struct regulator **supply)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s-supply\n",
				     name);

	*supply = regulator;

	return 0;
}

int ssd_power_init(struct ssd_panel *panel)
{
	struct ssd_power *power = &panel->power;
	unsigned int flags = SSD_LINE_LOW;
	int ret;

	init_completion(&power->ready);

	ret = ssd_supply_get(panel->dev, "io", &power->io) ?:
	      ssd_supply_get(panel->dev, "power", &power->main);
	if (ret)
		return ret;

	/* Overlays for fbtft exist with either flag; see fbtft.rst. */
	if (panel->fbtft)
		flags |= SSD_LINE_FIXED;
	if (ssd_power_is_cut(power))
		flags |= SSD_LINE_ASSERTED;

	power->reset = ssd_line_get(panel->dev, "reset", flags);
	if (IS_ERR(power->reset))
		return PTR_ERR(power->reset);

	return panel->chip->has_busy ? ssd_busy_init(panel) : 0;
}
