// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips have no vblank that the host can see, so a timer stands in. It runs
 * only while somebody waits; DRM works out the missed frames from timestamps.
 *
 * Where the kernel has no such timer, a vblank is each multiple of the period
 * on the monotonic clock.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "internal.h"

static ktime_t ssd_vblank_last(const struct ssd_vblank *vblank)
{
	ktime_t now = ktime_get();
	u32 since;

	div_u64_rem(now, vblank->period_ns, &since);

	return ktime_sub_ns(now, since);
}

static void ssd_vblank_arm(struct ssd_vblank *vblank)
{
	hrtimer_start(&vblank->timer, ktime_add_ns(ssd_vblank_last(vblank), vblank->period_ns),
		      HRTIMER_MODE_ABS);
}

/* ssd_vblank_enable() may start the timer meanwhile, which rules out forwarding it. */
static enum hrtimer_restart ssd_vblank_timer(struct hrtimer *timer)
{
	struct ssd_panel *panel = container_of(timer, struct ssd_panel, vblank.timer);

	if (drm_crtc_handle_vblank(&panel->crtc))
		ssd_vblank_arm(&panel->vblank);

	return HRTIMER_NORESTART;
}

int ssd_vblank_enable(struct drm_crtc *crtc)
{
	struct drm_fb_helper *helper = crtc->dev->fb_helper;

	/*
	 * Newer kernels hold each piece of fbdev's damage until a vblank, if
	 * they can get one. The engines gather damage themselves, so that
	 * would only delay the console and tear its scrolls apart.
	 */
	if (helper && current_work() == &helper->damage_work)
		return -EBUSY;

	if (SSD_COMPAT_HAS_VBLANK_TIMER)
		return drm_crtc_vblank_helper_enable_vblank_timer(crtc);

	ssd_vblank_arm(&to_ssd_panel(crtc->dev)->vblank);

	return 0;
}

/* Our own timer ends by itself, as waiting for it under DRM's locks would deadlock. */
void ssd_vblank_disable(struct drm_crtc *crtc)
{
	if (SSD_COMPAT_HAS_VBLANK_TIMER)
		drm_crtc_vblank_helper_disable_vblank_timer(crtc);
}

bool ssd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	if (SSD_COMPAT_HAS_VBLANK_TIMER)
		return drm_crtc_vblank_helper_get_vblank_timestamp_from_timer(crtc, max_error,
									      time, in_irq);

	*time = ssd_vblank_last(&to_ssd_panel(crtc->dev)->vblank);

	return true;
}

static void ssd_vblank_set_period(struct ssd_vblank *vblank, const struct drm_display_mode *mode)
{
	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
}

void ssd_vblank_on(struct ssd_panel *panel, const struct drm_display_mode *mode)
{
	hrtimer_cancel(&panel->vblank.timer);
	ssd_vblank_set_period(&panel->vblank, mode);
	drm_crtc_vblank_on(&panel->crtc);
}

static void ssd_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int ssd_vblank_init(struct ssd_panel *panel)
{
	struct ssd_vblank *vblank = &panel->vblank;

	ssd_vblank_set_period(vblank, &panel->mode);
	hrtimer_setup(&vblank->timer, ssd_vblank_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	panel->drm.vblank_disable_immediate = true;

	return drm_vblank_init(&panel->drm, 1) ?:
	       drmm_add_action(&panel->drm, ssd_vblank_release, &vblank->timer);
}
