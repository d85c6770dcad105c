// SPDX-License-Identifier: GPL-2.0-only
/* Counters, in dri/N/counters. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "internal.h"

static int ssd_counters_show(struct seq_file *m, void *unused)
{
	struct ssd_panel *panel = m->private;
	struct ssd_bus *bus = panel->bus;

	seq_printf(m, "frames %lld\n", atomic64_read(&panel->frames));
	seq_printf(m, "bytes %lld\n", atomic64_read(&bus->bytes));
	seq_printf(m, "transfers %lld\n", atomic64_read(&bus->transfers));
	seq_printf(m, "transfer_ns %u\n", READ_ONCE(bus->transfer_ns));
	seq_printf(m, "windows %lld\n", atomic64_read(&panel->windows));
	seq_printf(m, "errors %lld\n", atomic64_read(&panel->errors));
	seq_printf(m, "imports %lld\n", atomic64_read(&panel->imports));
	seq_printf(m, "buffer_bytes %zu\n",
		   panel->chip->size + panel->buffer_bytes + bus->buffer_bytes);
	panel->chip->engine->show_counters(panel, m);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd_counters);

/* DRM removes the file with its directory, when the device is unregistered. */
void ssd_debugfs_add(struct ssd_panel *panel)
{
	struct dentry *root = panel->drm.primary->debugfs_root;

	if (root)
		debugfs_create_file("counters", 0444, root, panel, &ssd_counters_fops);
}
