/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of the core. */
#ifndef SSD_INTERNAL_H
#define SSD_INTERNAL_H

#include "panel.h"

struct drm_file;
struct drm_framebuffer;
struct drm_mode_create_dumb;

extern const char *const ssd_dither_names[2];

int ssd_config_read(struct ssd_panel *panel);
int ssd_power_init(struct ssd_panel *panel);
int ssd_backlight_init(struct ssd_panel *panel);
int ssd_kms_init(struct ssd_panel *panel);
int ssd_plane_init(struct ssd_panel *panel);
void ssd_plane_draw_nothing(struct ssd_panel *panel);

int ssd_vblank_init(struct ssd_panel *panel);
void ssd_vblank_on(struct ssd_panel *panel, const struct drm_display_mode *mode);
int ssd_vblank_enable(struct drm_crtc *crtc);
void ssd_vblank_disable(struct drm_crtc *crtc);
bool ssd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

enum ssd_flip_wait {
	SSD_FLIP_AT_ONCE,
	SSD_FLIP_AT_VBLANK,
	SSD_FLIP_WHEN_SENT,
};

void ssd_flip_init(struct ssd_panel *panel);
void ssd_flip_queue(struct ssd_panel *panel, struct drm_pending_vblank_event *event,
		    enum ssd_flip_wait wait);

int ssd_dumb_create(struct drm_file *file, struct drm_device *drm,
		    struct drm_mode_create_dumb *args);
int ssd_fbdev_init(struct ssd_panel *panel);
void ssd_fbdev_setup(struct ssd_panel *panel);
bool ssd_fbdev_is_frame(struct ssd_panel *panel, const struct drm_framebuffer *fb);
int ssd_fbdev_set_console(struct ssd_panel *panel, bool on);

int ssd_sysfs_add(struct ssd_panel *panel);
void ssd_sysfs_remove(struct ssd_panel *panel);
void ssd_debugfs_add(struct ssd_panel *panel);

#endif /* SSD_INTERNAL_H */
