// SPDX-License-Identifier: GPL-2.0-only
/* The supplies, and the lines that must not be high without them. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/preempt.h>
#include <linux/regulator/consumer.h>

#include "../bus/bus.h"
#include "../bus/line.h"
#include "supply.h"

#define SSD_SUPPLY_SETTLE_US	10000
#define SSD_SHORT_RESET_US	2000

#define SSD_USUAL_VCI_MV	3300
#define SSD_MAX_VCI_MV		3600

/* The boosters' input. A supply outside its range feeds a regulator on the module. */
unsigned int ssd_supply_vci_mv(const struct ssd_power *power, int min_mv)
{
	int mv = power->main ? regulator_get_voltage(power->main) / 1000 : 0;

	return mv >= min_mv && mv <= SSD_MAX_VCI_MV ? mv : SSD_USUAL_VCI_MV;
}
EXPORT_SYMBOL_GPL(ssd_supply_vci_mv);

/* Whether the chip has no power at all, so that RES must not feed it. */
bool ssd_supply_is_cut(const struct ssd_power *power)
{
	struct regulator *supply = power->io ?: power->main;

	return supply && !regulator_is_enabled(supply);
}
EXPORT_SYMBOL_GPL(ssd_supply_is_cut);

/* Enable the supplies, the interface's first. Does nothing if they are on. */
int ssd_supply_on(struct ssd_power *power)
{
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
	gpiod_set_value_cansleep(power->shut, 1);
	/* Some boards switch their power with RES, so it rises first. */
	gpiod_set_value_cansleep(power->reset, 0);
	if (power->io || power->main)
		fsleep(SSD_SUPPLY_SETTLE_US);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_supply_on);

/* Disable the supplies. RES stays high if the chip keeps power, and so sleeps. */
void ssd_supply_off(struct ssd_power *power)
{
	if (!power->on)
		return;

	power->on = false;
	if (power->main)
		regulator_disable(power->main);
	if (power->io)
		regulator_disable(power->io);
	if (ssd_supply_is_cut(power)) {
		gpiod_set_value_cansleep(power->reset, 1);
		gpiod_set_value_cansleep(power->shut, 0);
	}
}
EXPORT_SYMBOL_GPL(ssd_supply_off);

/* Pulse RES, if it is wired, and wait for the chip to come out of reset. */
void ssd_supply_reset(struct ssd_power *power, unsigned int us, unsigned int wait_us)
{
	struct gpio_desc *reset = power->reset;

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

	ssd_sleep_us(wait_us);
}
EXPORT_SYMBOL_GPL(ssd_supply_reset);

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

/* Get the supplies and RES. @reset_flags are further SSD_LINE_* flags. */
int ssd_supply_init(struct ssd_power *power, struct device *dev, unsigned int reset_flags)
{
	int ret;

	ret = ssd_supply_get(dev, "io", &power->io) ?:
	      ssd_supply_get(dev, "power", &power->main);
	if (ret)
		return ret;

	if (ssd_supply_is_cut(power))
		reset_flags |= SSD_LINE_ASSERTED;

	power->reset = ssd_line_get(dev, "reset", SSD_LINE_LOW | reset_flags);

	return PTR_ERR_OR_ZERO(power->reset);
}
EXPORT_SYMBOL_GPL(ssd_supply_init);
