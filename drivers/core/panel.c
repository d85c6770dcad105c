// SPDX-License-Identifier: GPL-2.0-only
/* Services for the engines: buffers, sending pixels and reporting failures. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/mm.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "internal.h"

static void ssd_buffer_free(struct drm_device *drm, void *buffer)
{
	kvfree(buffer);
}

/* Zeroed memory that lasts as long as the DRM device. Not for DMA. */
void *ssd_buffer_alloc(struct ssd_panel *panel, size_t size)
{
	/* kvzalloc() would round a large picture up to a power of two, in one piece. */
	void *buffer = size > SZ_64K ? vzalloc(size) : kvzalloc(size, GFP_KERNEL);

	if (!buffer || drmm_add_action_or_reset(&panel->drm, ssd_buffer_free, buffer))
		return NULL;

	panel->buffer_bytes += size;

	return buffer;
}
EXPORT_SYMBOL_GPL(ssd_buffer_alloc);

/* A black image as wide as the glass, in the panel's palette. */
int ssd_image_alloc(struct ssd_panel *panel, struct ssd_image *image,
		    unsigned int height)
{
	size_t size = ssd_image_init(image, panel->view.palette,
				     panel->glass.width, height);

	image->pixels = ssd_buffer_alloc(panel, size);

	return image->pixels ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_GPL(ssd_image_alloc);

/* Send a window, after the command that makes the chip expect it. */
void ssd_send_pixels(struct ssd_panel *panel, struct ssd_packer *packer)
{
	struct ssd_bus *bus = panel->bus;
	size_t len;

	/* With nothing queued, transfers end on whole pixels. */
	ssd_bus_flush(bus);

	while (!bus->error && (len = ssd_pack(packer, bus->buf, bus->buf_size)))
		ssd_bus_send(bus, SSD_DATA, len);

	atomic64_inc(&panel->windows);
}
EXPORT_SYMBOL_GPL(ssd_send_pixels);

/* Record how an attempt went. A run of equal failures is logged once. */
void ssd_report(struct ssd_panel *panel, enum ssd_status status, int error)
{
	static const char *const causes[] = {
		[SSD_STATUS_BUS_ERROR] = "bus transfer failed",
		[SSD_STATUS_BUSY_TIMEOUT] = "BUSY timed out",
		[SSD_STATUS_POWER_ERROR] = "cannot enable the supplies",
	};

	if (status != SSD_STATUS_OK) {
		atomic64_inc(&panel->errors);
		if (status != panel->status && __ratelimit(&panel->log_limit))
			dev_err(panel->dev, "%s (%pe); resetting the chip and retrying\n",
				causes[status], ERR_PTR(error));
	}

	WRITE_ONCE(panel->status, status);
}
EXPORT_SYMBOL_GPL(ssd_report);

/* Say why a write to sysfs is refused. One panel's messages must not silence another's. */
void ssd_err_input(struct device *dev, const char *fmt, ...)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	va_list args;
	struct va_format vaf = { fmt, &args };

	if (!__ratelimit(&panel->input_limit))
		return;

	va_start(args, fmt);
	dev_err(dev, "%pV", &vaf);
	va_end(args);
}
EXPORT_SYMBOL_GPL(ssd_err_input);
