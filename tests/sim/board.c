// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's node is its GPIO controller. A child with a "model" is a panel.
 * A child with a "compatible" is a device, and probes after the panels have
 * been wired, so that no edge is lost.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>

#include "sim.h"

struct dentry *sim_debugfs_root;

static int sim_board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;
	struct sim_panel *panel;
	struct device_node *np;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = dev;
	INIT_LIST_HEAD(&board->panels);
	spin_lock_init(&board->lock);
	platform_set_drvdata(pdev, board);

	for_each_available_child_of_node(dev->of_node, np) {
		if (!of_find_property(np, "model", NULL))
			continue;

		ret = sim_panel_add(board, np);
		if (ret) {
			of_node_put(np);
			return ret;
		}
	}

	ret = sim_gpio_add(board);
	if (ret)
		return ret;

	sim_for_each_panel(panel, board) {
		ret = sim_debugfs_add(panel);
		if (ret)
			return ret;
	}

	return devm_of_platform_populate(dev);
}

/*
 * A parent shuts down after its children, so this is the state in which the
 * drivers leave the panels. By now only the console can tell anyone.
 */
static void sim_board_shutdown(struct platform_device *pdev)
{
	struct sim_board *board = platform_get_drvdata(pdev);
	struct sim_panel *panel;
	unsigned long flags;
	char breach[160];

	sim_for_each_panel(panel, board) {
		bool lit, powered;
		u64 now;

		spin_lock_irqsave(&board->lock, flags);
		now = ktime_get_ns();
		lit = sim_model_glass(panel->model, now, panel->snapshot);
		powered = sim_panel_powered(panel);
		if (!sim_model_breaches(panel->model, now, breach, sizeof(breach)))
			strscpy(breach, "no breach", sizeof(breach));
		spin_unlock_irqrestore(&board->lock, flags);

		pr_notice("ssd_sim: %s at shutdown: %s, %s, %s\n", panel->name,
			  lit ? "lit" : "dark", powered ? "powered" : "unpowered",
			  breach);
	}
}

static const struct of_device_id sim_board_of_match[] = {
	{ .compatible = "ssd-drm,sim-board" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_board_of_match);

static struct platform_driver sim_board_driver = {
	.driver = {
		.name = "ssd-sim-board",
		.of_match_table = sim_board_of_match,
	},
	.probe = sim_board_probe,
	.shutdown = sim_board_shutdown,
};

static struct platform_driver *const sim_drivers[] = {
	&sim_dpi_driver,
	&sim_spi_driver,
	&sim_supply_driver,
	&sim_board_driver,
};

static int __init sim_init(void)
{
	int ret;

	sim_debugfs_root = debugfs_create_dir("ssd_sim", NULL);

	ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret) {
		debugfs_remove(sim_debugfs_root);
		return ret;
	}

	sim_shelf_init();

	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_shelf_exit();
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	debugfs_remove(sim_debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated buses and Solomon Systech panels, for tests");
MODULE_LICENSE("GPL");
