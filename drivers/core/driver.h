/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a &struct ssd_chip and its tables of compatibles into a module. */
#ifndef SSD_DRIVER_H
#define SSD_DRIVER_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>

#include "../compat.h"
#include "panel.h"

/**
 * struct ssd_driver - the drivers of one chip module
 * @chip: the chip
 * @drm: its DRM driver. It lives in the chip's module, with the file
 *	operations, so that an open device keeps that module loaded.
 * @spi: binds panels on SPI
 * @platform: binds panels on a parallel bus, if the chip has one
 */
struct ssd_driver {
	const struct ssd_chip *chip;
	struct drm_driver *drm;
	struct spi_driver spi;
	struct platform_driver platform;
};

void ssd_driver_prepare(struct ssd_driver *driver);
void ssd_driver_unregister(struct ssd_driver *driver);

/*
 * @_of_ids and @_spi_ids list the same chips: SPI devices autoload by their
 * first compatible without its vendor.
 */
#define module_ssd_driver(_chip, _of_ids, _spi_ids, _desc)		\
	DEFINE_DRM_GEM_FOPS(ssd_fops);					\
	static struct drm_driver ssd_drm_driver = {			\
		.driver_features = DRIVER_ATOMIC | DRIVER_GEM |		\
				   DRIVER_MODESET,			\
		.fops = &ssd_fops,					\
		.name = KBUILD_MODNAME,					\
		.desc = _desc,						\
		.major = 1,						\
		DRM_GEM_SHMEM_DRIVER_OPS,				\
		SSD_COMPAT_DRIVER_OPS					\
	};								\
	static struct ssd_driver ssd_driver = {				\
		.chip = &(_chip),					\
		.drm = &ssd_drm_driver,					\
		.spi.driver.of_match_table = _of_ids,			\
		.spi.id_table = _spi_ids,				\
	};								\
	module_driver(ssd_driver, ssd_driver_register, ssd_driver_unregister)

/* Inline, so that the kernel's macros take the chip's module for the owner. */
static inline int ssd_driver_register(struct ssd_driver *driver)
{
	int ret;

	ssd_driver_prepare(driver);

	ret = spi_register_driver(&driver->spi);
	if (ret || !driver->chip->bus.widths)
		return ret;

	ret = platform_driver_register(&driver->platform);
	if (ret)
		spi_unregister_driver(&driver->spi);

	return ret;
}

#endif /* SSD_DRIVER_H */
