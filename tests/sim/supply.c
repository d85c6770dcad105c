// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that fails to start, as many times as its node says. */

#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

struct sim_supply {
	u32 failures;
	bool on;
};

static int sim_supply_enable(struct regulator_dev *rdev)
{
	struct sim_supply *supply = rdev_get_drvdata(rdev);

	if (supply->failures) {
		supply->failures--;
		return -EIO;
	}
	supply->on = true;

	return 0;
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	struct sim_supply *supply = rdev_get_drvdata(rdev);

	supply->on = false;

	return 0;
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_supply *supply = rdev_get_drvdata(rdev);

	return supply->on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "sim-supply",
	.ops = &sim_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_supply *supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	const struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &sim_supply_desc),
		.driver_data = supply,
	};

	if (!supply || !config.init_data)
		return -ENOMEM;

	of_property_read_u32(dev->of_node, "failures", &supply->failures);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_of_match[] = {
	{ .compatible = "ssd-drm,sim-supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.driver = {
		.name = "ssd-sim-supply",
		.of_match_table = sim_supply_of_match,
	},
	.probe = sim_supply_probe,
};
