// SPDX-License-Identifier: GPL-2.0-only
/*
 * The engine for e-paper, as the core sees it. A commit only tells the policy
 * what has changed; the worker refreshes the glass when the policy says so.
 */

#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/seq_file.h>

#include <drm/drm_managed.h>

#include "epaper.h"

#define AUTOSUSPEND_MS		3000

static void ssd_epd_frame(struct ssd_panel *panel, bool flip)
{
	struct ssd_epd *epd = to_ssd_epd(panel);
	struct ssd_epd_change change;

	ssd_epd_pictures_update(&epd->pictures, &panel->wanted, &panel->damage, &change);
	epd->disabled = false;

	/* The first frame is news even if it is as black as our empty buffers. */
	if (!change.area && epd->policy.has_picture)
		return;

	ssd_epd_policy_frame(&epd->policy, ssd_epd_now(), &change);
	ssd_epd_schedule(epd);
}

/* The picture stays and a waiting frame is still shown, but the power may go. */
static void ssd_epd_disable(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);

	mutex_lock(&panel->lock);
	epd->disabled = true;
	epd->must_sleep = true;
	ssd_epd_schedule(epd);
	mutex_unlock(&panel->lock);
}

static void ssd_epd_suspend(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);

	ssd_epd_halt(epd, &epd->suspended);
}

static void ssd_epd_resume(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);

	mutex_lock(&panel->lock);
	epd->suspended = false;
	ssd_epd_schedule(epd);
	mutex_unlock(&panel->lock);
}

static void ssd_epd_stop(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);

	if (!epd->stopped)
		ssd_epd_halt(epd, &epd->stopped);
}

static int ssd_epd_start(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);
	struct ssd_epd_pictures *pictures = &epd->pictures;
	unsigned int height = panel->glass.height;
	int ret;

	INIT_DELAYED_WORK(&epd->work, ssd_epd_work);
	INIT_DELAYED_WORK(&epd->rest_work, ssd_epd_rest_work);
	init_waitqueue_head(&epd->progress);

	ret = drmm_mutex_init(&panel->drm, &epd->io_lock) ?:
	      ssd_image_alloc(panel, &pictures->latest, height) ?:
	      ssd_image_alloc(panel, &pictures->target, height) ?:
	      ssd_epd_plane_alloc(epd);
	if (!ret && epd->policy.rules.has_partial)
		ret = ssd_image_alloc(panel, &pictures->drives, height);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(panel->dev, AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(panel->dev);

	return devm_pm_runtime_enable(panel->dev) ?: ssd_epd_hwmon_add(epd);
}

static void ssd_epd_show_counters(struct ssd_panel *panel, struct seq_file *m)
{
	struct ssd_epd *epd = to_ssd_epd(panel);
	int kind;

	mutex_lock(&panel->lock);
	for (kind = 0; kind < SSD_EPD_KINDS; kind++)
		seq_printf(m, "refreshes_%s %llu\n", ssd_epd_kind_names[kind],
			   epd->refreshes[kind]);
	mutex_unlock(&panel->lock);
}

const struct ssd_engine ssd_epd_engine = {
	.start = ssd_epd_start,
	.frame = ssd_epd_frame,
	.disable = ssd_epd_disable,
	.sync = ssd_epd_sync,
	.suspend = ssd_epd_suspend,
	.resume = ssd_epd_resume,
	.runtime_suspend = ssd_epd_sleep_now,
	.stop = ssd_epd_stop,
	.show_counters = ssd_epd_show_counters,
	.steady_cursor = true,
	.keeps_picture = true,
};
EXPORT_SYMBOL_GPL(ssd_epd_engine);

MODULE_DESCRIPTION("E-paper engine of the DRM drivers for Solomon Systech controllers");
MODULE_LICENSE("GPL");
