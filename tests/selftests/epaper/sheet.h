/* SPDX-License-Identifier: GPL-2.0-only */
/* What the e-paper tests share: a client that draws, and checks on the glass. */
#ifndef EPAPER_SHEET_H
#define EPAPER_SHEET_H

#include "selftest.h"

#define NS_PER_MS	1000000LL

/* What the log says of a refresh that takes longer than the node allows. */
#define SLOW_GLASS	"palette"

/**
 * struct sheet - a KMS client with one framebuffer
 * @panel: its panel
 * @kms: its card
 * @fb: its framebuffer
 * @seed: decides what it draws next, and where
 * @refreshes: the model's count when the glass was last checked
 */
struct sheet {
	struct panel *panel;
	struct kms *kms;
	struct kms_fb *fb;
	uint32_t seed;
	long long refreshes;
};

/* Commits a first picture. sheet_open() also sees it to the glass. */
struct sheet *sheet_start(struct panel *panel);
struct sheet *sheet_open(struct panel *panel);
void sheet_exit(struct sheet *sheet);

/* These commit, and do not wait. A patch is a small change, a page a large one. */
void draw_noise(struct sheet *sheet, struct rect rect);
void draw_fill(struct sheet *sheet, struct rect rect, uint32_t colour);
void draw_patch(struct sheet *sheet);
void draw_page(struct sheet *sheet);

/* The glass shows the last frame: at this moment; after a sync; in its own time. */
void expect_shown_now(struct sheet *sheet);
void expect_shown(struct sheet *sheet);
void expect_shown_unaided(struct sheet *sheet);

/* After a sync it does, and exactly one refresh has led there, of this kind. */
void expect_refresh(struct sheet *sheet, const char *kind);
void expect_patch(struct sheet *sheet, const char *kind);
void expect_page(struct sheet *sheet, const char *kind);

/* The chip is in deep sleep, or has no power. */
bool is_asleep(const struct panel *panel);
void expect_asleep_now(const struct panel *panel);

/* It is asleep, and if the node has a supply, that is off. */
bool is_off(const struct panel *panel);
void expect_off_now(const struct panel *panel);

void set_attr(const struct panel *panel, const char *name, const char *value);

/* Also fits the model's glass and the expected look to the mode. */
void set_mode(struct panel *panel, const char *mode);

/* Through runtime PM. After either, the chip stays awake once it has woken. */
void keep_awake(const struct panel *panel);
void send_to_sleep(const struct panel *panel);

/* Draws until the high voltage stays on, and makes it stay for as long as it may. */
void start_burst(struct sheet *sheet);

/* Waits for the end of a burst, in which the driver relies on the RAMs. */
void lose_power(const struct panel *panel);

void rebind(const struct panel *panel);
bool is_colour(const struct panel *panel);

/* In millidegrees. Returns 0 or a negative errno. */
int read_temperature(const struct panel *panel, int *value);

/* A process that writes to "sync", once it is waiting; then what it got: 0 or an errno. */
pid_t start_sync(const struct panel *panel);
int finish_sync(pid_t pid);

#endif /* EPAPER_SHEET_H */
