// SPDX-License-Identifier: GPL-2.0-only
/*
 * Page-flip events. A flip is over when its frame has been sent and a vblank has
 * passed, in either order. So the slower of the bus and the mode paces clients,
 * and a bus that is the slower never stands idle until the next vblank.
 */

#include <linux/jiffies.h>

#include <drm/drm_vblank.h>

#include "internal.h"

/* A slow or broken bus must not freeze a client; DRM gives up after 10 s. */
#define SSD_FLIP_TIMEOUT	HZ

static void ssd_flip_release(struct ssd_panel *panel)
{
	struct drm_crtc *crtc = &panel->crtc;
	struct ssd_flip *flip = &panel->flip;

	if (drm_crtc_accurate_vblank_count(crtc) == flip->vblank) {
		drm_crtc_arm_vblank_event(crtc, flip->event);
	} else {
		drm_crtc_send_vblank_event(crtc, flip->event);
		drm_crtc_vblank_put(crtc);
	}

	flip->event = NULL;
}

static void ssd_flip_timeout(struct work_struct *work)
{
	struct ssd_panel *panel = container_of(work, struct ssd_panel, flip.work.work);

	spin_lock_irq(&panel->drm.event_lock);
	if (panel->flip.event)
		ssd_flip_release(panel);
	spin_unlock_irq(&panel->drm.event_lock);
}

/* The frames up to @sequence have been sent, or have failed. */
void ssd_flip_done(struct ssd_panel *panel, unsigned long sequence)
{
	struct ssd_flip *flip = &panel->flip;

	spin_lock_irq(&panel->drm.event_lock);
	if (flip->event && (long)(sequence - flip->sequence) >= 0) {
		cancel_delayed_work(&flip->work);
		ssd_flip_release(panel);
	}
	spin_unlock_irq(&panel->drm.event_lock);
}

/**
 * ssd_flip_queue - send a commit's event when its time has come
 * @panel: the panel
 * @event: the event
 * @wait: what it waits for. Commits wait for the flip before them, so only one
 *	event is ever held.
 */
void ssd_flip_queue(struct ssd_panel *panel, struct drm_pending_vblank_event *event,
		    enum ssd_flip_wait wait)
{
	struct drm_crtc *crtc = &panel->crtc;
	struct ssd_flip *flip = &panel->flip;

	lockdep_assert_held(&panel->lock);

	spin_lock_irq(&panel->drm.event_lock);
	if (wait == SSD_FLIP_AT_ONCE || drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, event);
	} else if (wait == SSD_FLIP_AT_VBLANK) {
		drm_crtc_arm_vblank_event(crtc, event);
	} else {
		flip->event = event;
		flip->sequence = panel->sequence;
		flip->vblank = drm_crtc_accurate_vblank_count(crtc);
		mod_delayed_work(panel->wq, &flip->work, SSD_FLIP_TIMEOUT);
	}
	spin_unlock_irq(&panel->drm.event_lock);
}

void ssd_flip_init(struct ssd_panel *panel)
{
	INIT_DELAYED_WORK(&panel->flip.work, ssd_flip_timeout);
}
