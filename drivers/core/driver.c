// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: probe, suspend, shutdown and unbind. */

#include <linux/dma-mapping.h>
#include <linux/of_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "driver.h"
#include "internal.h"

#define SSD_INPUT_BURST	50

static void ssd_workqueue_release(struct drm_device *drm, void *wq)
{
	cancel_delayed_work_sync(&to_ssd_panel(drm)->flip.work);
	destroy_workqueue(wq);
}

static struct ssd_panel *ssd_panel_alloc(struct device *dev,
					 const struct ssd_driver *driver)
{
	const struct ssd_chip *chip = driver->chip;
	struct ssd_panel *panel;
	int ret;

	/* Like devm_drm_dev_alloc(), for a structure that only the chip knows. */
	panel = __devm_drm_dev_alloc(dev, driver->drm, chip->size,
				     offsetof(struct ssd_panel, drm));
	if (IS_ERR(panel))
		return panel;

	panel->dev = dev;
	panel->chip = chip;
	panel->variant = device_get_match_data(dev);
	panel->glass.width = chip->max_width;
	panel->glass.height = chip->max_height;
	panel->stale = true;
	ratelimit_default_init(&panel->log_limit);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	ratelimit_state_init(&panel->input_limit, DEFAULT_RATELIMIT_INTERVAL, SSD_INPUT_BURST);
	ratelimit_set_flags(&panel->input_limit, RATELIMIT_MSG_ON_RELEASE);
	ssd_flip_init(panel);
	dev_set_drvdata(dev, panel);

	/* Not ordered: a flip must be able to time out while a flush runs. */
	panel->wq = alloc_workqueue("%s", WQ_UNBOUND, 0, driver->drm->name);
	if (!panel->wq)
		return ERR_PTR(-ENOMEM);

	ret = drmm_add_action_or_reset(&panel->drm, ssd_workqueue_release, panel->wq) ?:
	      drmm_mutex_init(&panel->drm, &panel->lock);

	return ret ? ERR_PTR(ret) : panel;
}

static int ssd_panel_configure(struct ssd_panel *panel, bool parallel)
{
	const struct ssd_chip *chip = panel->chip;
	struct device *dev = panel->dev;
	int ret;

	ret = chip->preset ? chip->preset(panel) : 0;
	if (ret)
		return ret;

	ret = ssd_config_read(panel);
	if (ret)
		return ret;

	if (parallel)
		panel->bus = ssd_parallel_create(dev, &chip->bus, panel->fbtft);
	else
		panel->bus = ssd_spi_create(dev, &chip->bus);
	if (IS_ERR(panel->bus))
		return PTR_ERR(panel->bus);

	/*
	 * PRIME maps an imported buffer for this device, though only the CPU
	 * reads it. Any address will do, and must not be bounced.
	 */
	if (dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)))
		dev_warn(dev, "no DMA mask; importing buffers may fail\n");

	return ssd_power_init(panel) ?: chip->probe(panel) ?:
	       ssd_backlight_init(panel);
}

/* Also the first thing that happens on unbind. */
static void ssd_panel_remove(void *data)
{
	struct ssd_panel *panel = data;

	ssd_fbdev_flush(panel);
	drm_dev_unplug(&panel->drm);
	drm_atomic_helper_shutdown(&panel->drm);
	panel->chip->engine->stop(panel);
	ssd_sysfs_remove(panel);
}

static int ssd_panel_probe(struct device *dev, const struct ssd_driver *driver,
			   bool parallel)
{
	const struct ssd_engine *engine = driver->chip->engine;
	struct ssd_panel *panel;
	int ret;

	/* A device can also match by its name alone, which describes no board. */
	if (!of_match_device(driver->spi.driver.of_match_table, dev))
		return dev_err_probe(dev, -ENODEV, "the node has no known compatible\n");

	panel = ssd_panel_alloc(dev, driver);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	ret = ssd_panel_configure(panel, parallel) ?:
	      ssd_image_alloc(panel, &panel->wanted, panel->glass.height) ?:
	      ssd_kms_init(panel) ?:
	      ssd_fbdev_init(panel) ?:
	      engine->start(panel);
	if (ret)
		return ret;

	ret = ssd_sysfs_add(panel);
	if (ret)
		goto err_stop;

	ret = drm_dev_register(&panel->drm, 0);
	if (ret)
		goto err_sysfs;

	ssd_debugfs_add(panel);
	ssd_fbdev_setup(panel);

	return devm_add_action_or_reset(dev, ssd_panel_remove, panel);

err_sysfs:
	ssd_sysfs_remove(panel);
err_stop:
	engine->stop(panel);

	return ret;
}

static void ssd_panel_shutdown(struct ssd_panel *panel)
{
	ssd_fbdev_flush(panel);
	drm_atomic_helper_shutdown(&panel->drm);
	panel->chip->engine->stop(panel);
}

static int ssd_suspend(struct device *dev)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	int ret;

	ssd_fbdev_flush(panel);
	ret = drm_mode_config_helper_suspend(&panel->drm);
	if (!ret && panel->chip->engine->suspend)
		panel->chip->engine->suspend(panel);

	return ret;
}

static int ssd_resume(struct device *dev)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);

	if (panel->chip->engine->resume)
		panel->chip->engine->resume(panel);

	return drm_mode_config_helper_resume(&panel->drm);
}

static int ssd_runtime_suspend(struct device *dev)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	const struct ssd_engine *engine = panel->chip->engine;

	return engine->runtime_suspend ? engine->runtime_suspend(panel) : 0;
}

static int ssd_runtime_resume(struct device *dev)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	const struct ssd_engine *engine = panel->chip->engine;

	return engine->runtime_resume ? engine->runtime_resume(panel) : 0;
}

static const struct dev_pm_ops ssd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ssd_suspend, ssd_resume)
	RUNTIME_PM_OPS(ssd_runtime_suspend, ssd_runtime_resume, NULL)
};

static int ssd_spi_probe(struct spi_device *spi)
{
	return ssd_panel_probe(&spi->dev,
			       container_of(spi->dev.driver, struct ssd_driver,
					    spi.driver), false);
}

static void ssd_spi_shutdown(struct spi_device *spi)
{
	ssd_panel_shutdown(spi_get_drvdata(spi));
}

static int ssd_platform_probe(struct platform_device *pdev)
{
	return ssd_panel_probe(&pdev->dev,
			       container_of(pdev->dev.driver, struct ssd_driver,
					    platform.driver), true);
}

static void ssd_platform_shutdown(struct platform_device *pdev)
{
	ssd_panel_shutdown(platform_get_drvdata(pdev));
}

void ssd_driver_prepare(struct ssd_driver *driver)
{
	driver->drm->dumb_create = ssd_dumb_create;

	driver->spi.driver.name = driver->drm->name;
	driver->spi.driver.pm = pm_ptr(&ssd_pm_ops);
	driver->spi.probe = ssd_spi_probe;
	driver->spi.shutdown = ssd_spi_shutdown;

	driver->platform.driver = driver->spi.driver;
	driver->platform.probe = ssd_platform_probe;
	driver->platform.shutdown = ssd_platform_shutdown;
}
EXPORT_SYMBOL_GPL(ssd_driver_prepare);

void ssd_driver_unregister(struct ssd_driver *driver)
{
	if (driver->chip->bus.widths)
		platform_driver_unregister(&driver->platform);
	spi_unregister_driver(&driver->spi);
}
EXPORT_SYMBOL_GPL(ssd_driver_unregister);

MODULE_DESCRIPTION("Core of the DRM drivers for Solomon Systech controllers");
MODULE_LICENSE("GPL");
