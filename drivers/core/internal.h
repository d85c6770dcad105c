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

void ssd_flip_init(struct ssd_panel *panel);
void ssd_flip_hold(struct ssd_panel *panel,
		   struct drm_pending_vblank_event *event);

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
