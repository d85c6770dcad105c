// SPDX-License-Identifier: GPL-2.0-only
/*
 * Page-flip events. The chips have no vblank that the host can see, so an event
 * follows the flush, no faster than the mode's rate. That paces the clients.
 */

#include <linux/jiffies.h>

#include <drm/drm_vblank.h>

#include "internal.h"

/* A slow or broken bus must not freeze a client; DRM gives up after 10 s. */
#define SSD_FLIP_TIMEOUT	HZ

static void ssd_flip_work(struct work_struct *work)
{
	struct ssd_panel *panel = container_of(work, struct ssd_panel, flip.work.work);
	ktime_t period = NSEC_PER_SEC / panel->refresh_hz, now = ktime_get();
	struct ssd_flip *flip = &panel->flip;

	spin_lock_irq(&panel->drm.event_lock);
	if (flip->event) {
		drm_crtc_send_vblank_event(&panel->crtc, flip->event);
		flip->event = NULL;

		/* Keep the beat, so that rounding to jiffies does not slow it. */
		flip->earliest = ktime_add(flip->earliest, period);
		if (ktime_before(flip->earliest, now))
			flip->earliest = ktime_add(now, period);
	}
	spin_unlock_irq(&panel->drm.event_lock);
}

/* The frames up to @sequence have been sent, or have failed. */
void ssd_flip_done(struct ssd_panel *panel, unsigned long sequence)
{
	struct ssd_flip *flip = &panel->flip;

	spin_lock_irq(&panel->drm.event_lock);
	if (flip->event && (long)(sequence - flip->sequence) >= 0) {
		s64 us = ktime_us_delta(flip->earliest, ktime_get());

		mod_delayed_work(panel->wq, &flip->work,
				 us > 0 ? usecs_to_jiffies(us) : 0);
	}
	spin_unlock_irq(&panel->drm.event_lock);
}

/* Commits wait for the flip before them, so only one event is ever held. */
void ssd_flip_hold(struct ssd_panel *panel, struct drm_pending_vblank_event *event)
{
	struct ssd_flip *flip = &panel->flip;

	lockdep_assert_held(&panel->lock);

	spin_lock_irq(&panel->drm.event_lock);
	flip->event = event;
	flip->sequence = panel->sequence;
	mod_delayed_work(panel->wq, &flip->work, SSD_FLIP_TIMEOUT);
	spin_unlock_irq(&panel->drm.event_lock);

	if (!panel->chip->engine->holds_flips)
		ssd_flip_done(panel, panel->sequence);
}

void ssd_flip_init(struct ssd_panel *panel)
{
	INIT_DELAYED_WORK(&panel->flip.work, ssd_flip_work);
}
