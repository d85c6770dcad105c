/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels, and the commands that act on them. */
#ifndef SSDCTL_H
#define SSDCTL_H

#include "image.h"

#define RGB_DRIVER	"ssd1289_rgb"

/**
 * struct panel - a device that one of our drivers has bound
 * @next: the next one
 * @dir: its directory in sysfs
 * @name: its name there, such as spi0.0
 * @driver: ssd1289 and so on
 * @rgb: it has RGB input, so that @card and @fb are another device's
 * @card: such as card1; NULL if @rgb and no card feeds it
 * @connector: such as DPI-1 if @rgb and there is a card, and otherwise NULL
 * @fb: such as fb0, or NULL in a kernel without fbdev emulation
 */
struct panel {
	struct panel *next;
	const char *dir;
	const char *name;
	const char *driver;
	bool rgb;
	const char *card;
	const char *connector;
	const char *fb;
};

struct panel_mode {
	unsigned int width, height, hz;
	bool in_use;
};

/* panel.c */
struct panel *panel_at(const char *dir);
bool panel_is_epaper(const struct panel *panel);
struct panel *panels_find(const char *wanted);
struct panel *panels_need(const char *wanted);
struct panel *panel_choose(const char *wanted);
bool panel_mode(const struct panel *panel, struct panel_mode *mode);
int panel_open_attribute(const struct panel *panel, const char *name);
void panel_sync(const struct panel *panel, int fd);

/* controls.c */
extern const char *const control_names[];
void control_get(const struct panel *panel, const char *name);
void control_set(const struct panel *panel, const char *name, const char *value);
void control_refresh(const struct panel *panel);

/* status.c, doctor.c */
void print_panels(const struct panel *panels, bool details, bool json);
int doctor(void);

/**
 * struct screen - a panel that is ready to be drawn on
 * @panel: the panel
 * @palette: what its glass can show
 * @style: at first, what suits the glass and its settings
 * @width: after rotation
 * @height: likewise
 * @fb: its /dev/fbN
 * @sync: its attribute of that name
 */
struct screen {
	const struct panel *panel;
	const char *palette;
	struct style style;
	int width, height;
	int fb, sync;
};

/* terminal.c */
int typed_on_console(void);

/* screen.c */
struct screen screen_open(const struct panel *panel);
void screen_show(const struct screen *screen, struct image *image);

#endif /* SSDCTL_H */
