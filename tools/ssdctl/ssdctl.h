/* SPDX-License-Identifier: GPL-2.0-only */
/* ssdctl is a short-lived program: errors end it, and it frees little. */
#ifndef SSDCTL_H
#define SSDCTL_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define __noreturn		__attribute__((__noreturn__))

/* Scripts rely on these numbers. */
enum exit_status {
	EXIT_FAULT = 1,
	EXIT_USAGE = 2,
	EXIT_NO_PANEL = 3,
	EXIT_BAD_IMAGE = 4,
	EXIT_DENIED = 5,
	EXIT_IN_USE = 6,
};

/* util.c */
__noreturn __printf(2, 3) void die(enum exit_status status, const char *fmt, ...);
__noreturn __printf(1, 2) void die_errno(const char *fmt, ...);
void *xcalloc(size_t count, size_t size);
__printf(1, 2) char *xasprintf(const char *fmt, ...);
char *read_file(const char *dir, const char *name, size_t *size);
char *link_name(const char *dir, const char *name);
char **find_paths(const char *pattern);

/**
 * struct panel - a device that one of our drivers has bound
 * @next: the next one
 * @dir: its directory in sysfs
 * @name: its name there, such as spi0.0
 * @driver: ssd1289 and so on
 * @card: such as card1
 * @fb: such as fb0, or NULL in a kernel without fbdev emulation
 */
struct panel {
	struct panel *next;
	const char *dir;
	const char *name;
	const char *driver;
	const char *card;
	const char *fb;
};

struct panel_mode {
	unsigned int width, height, hz;
	bool in_use;
};

/* panel.c */
bool is_our_driver(const char *name);
struct panel *panel_at(const char *dir);
struct panel *panels_find(const char *wanted);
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

/* Three bytes to a pixel: red, green and blue. */
struct image {
	int width, height;
	uint8_t *rgb;
};

#define IMAGE_MAX_BYTES		(64 << 20)
#define IMAGE_MAX_PIXELS	50000000
#define IMAGE_MAX_SIDE		30000

static inline uint8_t *image_at(const struct image *image, int x, int y)
{
	return image->rgb + 3 * ((size_t)y * image->width + x);
}

/* image.c. A colour is 0xRRGGBB. */
struct image image_new(int width, int height, uint32_t colour);
void image_fill(struct image *image, int x, int y, int width, int height, uint32_t colour);
void image_orient(struct image *image, unsigned int orientation);
struct image image_fit(const struct image *image, int width, int height, uint32_t background);

/* load.c, exif.c, dither.c, pattern.c */
struct image image_load(const char *path, uint32_t background);
unsigned int exif_orientation(const uint8_t *tiff, size_t size);
void image_dither(struct image *image, const char *palette);
void image_text(struct image *image, int x, int y, int scale, uint32_t colour, const char *text);
struct image image_pattern(int width, int height);

/**
 * struct screen - a panel that is ready to be drawn on
 * @panel: the panel
 * @palette: what its glass can show
 * @background: white on paper-like glass, otherwise black
 * @width: after rotation
 * @height: likewise
 * @fb: its /dev/fbN
 * @sync: its attribute of that name
 */
struct screen {
	const struct panel *panel;
	const char *palette;
	uint32_t background;
	int width, height;
	int fb, sync;
};

/* screen.c */
struct screen screen_open(const struct panel *panel);
void screen_show(const struct screen *screen, struct image *image);

#endif /* SSDCTL_H */
