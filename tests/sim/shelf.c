// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stock kernels cannot apply an overlay at run time, and a boot takes seconds.
 * So every board that a test may want lies under /ssd-sim-shelf, which the
 * kernel does not populate, until it is plugged in through ssd_sim/control.
 *
 * The same file suspends, resumes or shuts down a single device, so that a
 * test can look at a panel at a time when no process would be running.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include "sim.h"

static struct device_node *sim_shelf;
static struct dentry *sim_shelf_control;

static int sim_shelf_plug(struct device_node *np)
{
	struct platform_device *pdev;

	if (of_node_check_flag(np, OF_POPULATED))
		return -EBUSY;

	pdev = of_platform_device_create(np, NULL, NULL);
	if (!pdev)
		return -ENOMEM;

	/* Regulators probe asynchronously, and their consumers defer. */
	wait_for_device_probe();

	return 0;
}

static int sim_shelf_unplug(struct device_node *np)
{
	struct platform_device *pdev = of_find_device_by_node(np);

	if (!pdev)
		return -ENODEV;

	/* This goes backwards, so that consumers leave before their suppliers. */
	of_platform_depopulate(&pdev->dev);

	/* The GPIO chip shares the node, so of_platform_device_destroy() takes it for gone. */
	of_node_clear_flag(np, OF_POPULATED);
	platform_device_unregister(pdev);
	put_device(&pdev->dev);

	return 0;
}

static int sim_shelf_board(const char *name, int (*action)(struct device_node *np))
{
	struct device_node *np = sim_shelf ? of_get_child_by_name(sim_shelf, name) : NULL;
	int ret;

	if (!np)
		return -ENOENT;

	ret = action(np);
	of_node_put(np);

	return ret;
}

static int sim_pm_call(struct device *dev, int (*callback)(struct device *dev))
{
	return callback ? callback(dev) : 0;
}

/* The next three take the steps that the driver core takes for a device. */
static int sim_device_suspend(struct device *dev)
{
	const struct dev_pm_ops *pm = dev->driver->pm;
	int ret;

	if (!pm)
		return -EOPNOTSUPP;

	pm_runtime_get_noresume(dev);
	pm_runtime_barrier(dev);
	ret = sim_pm_call(dev, pm->suspend);
	if (ret)
		pm_runtime_put(dev);

	return ret;
}

static int sim_device_resume(struct device *dev)
{
	const struct dev_pm_ops *pm = dev->driver->pm;
	int ret;

	if (!pm)
		return -EOPNOTSUPP;

	ret = sim_pm_call(dev, pm->resume);
	pm_runtime_put(dev);

	return ret;
}

static int sim_device_shutdown(struct device *dev)
{
	pm_runtime_get_noresume(dev);
	pm_runtime_barrier(dev);

	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver->shutdown)
		dev->driver->shutdown(dev);

	/* Unlike the core, we are followed by an unbind. */
	pm_runtime_put_noidle(dev);

	return 0;
}

static int sim_device_keep_awake(struct device *dev)
{
	dev_pm_syscore_device(dev, true);

	return 0;
}

static int sim_shelf_device(const char *name, int (*action)(struct device *dev))
{
	struct device *dev;
	int ret;

	dev = bus_find_device_by_name(&spi_bus_type, NULL, name) ?:
	      bus_find_device_by_name(&platform_bus_type, NULL, name);
	if (!dev)
		return -ENOENT;

	device_lock(dev);
	ret = dev->driver ? action(dev) : -ENODEV;
	device_unlock(dev);
	put_device(dev);

	return ret;
}

static int sim_shelf_command(void *data, const char *verb, const char *name)
{
	if (!strcmp(verb, "plug"))
		return sim_shelf_board(name, sim_shelf_plug);
	if (!strcmp(verb, "unplug"))
		return sim_shelf_board(name, sim_shelf_unplug);
	if (!strcmp(verb, "suspend"))
		return sim_shelf_device(name, sim_device_suspend);
	if (!strcmp(verb, "resume"))
		return sim_shelf_device(name, sim_device_resume);
	if (!strcmp(verb, "shutdown"))
		return sim_shelf_device(name, sim_device_shutdown);
	if (!strcmp(verb, "keep-awake"))
		return sim_shelf_device(name, sim_device_keep_awake);

	return -EINVAL;
}

static ssize_t sim_shelf_write(struct file *file, const char __user *buf, size_t len,
			       loff_t *pos)
{
	return sim_debugfs_command(buf, len, NULL, sim_shelf_command);
}

static const struct file_operations sim_shelf_fops = {
	.owner = THIS_MODULE,
	.write = sim_shelf_write,
};

void sim_shelf_init(void)
{
	sim_shelf = of_find_node_by_path("/ssd-sim-shelf");
	sim_shelf_control = debugfs_create_file("control", 0200, sim_debugfs_root, NULL,
						&sim_shelf_fops);
}

void sim_shelf_exit(void)
{
	struct device_node *np;

	debugfs_remove(sim_shelf_control);
	if (!sim_shelf)
		return;

	for_each_child_of_node(sim_shelf, np)
		sim_shelf_unplug(np);
	of_node_put(sim_shelf);
}
