/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated panel, and the device that drives it. */
#ifndef SELFTEST_PANEL_H
#define SELFTEST_PANEL_H

#include "picture.h"

#define DEVICETREE		"/sys/firmware/devicetree/base"
#define SHELF_NAME	"ssd-sim-shelf"
#define SHELF_DIR	DEVICETREE "/" SHELF_NAME
#define SIM_DIR		"/sys/kernel/debug/ssd_sim"

enum palette {
	PALETTE_RGB565,
	PALETTE_RGB666,
	PALETTE_MONO,
	PALETTE_GREY,
	PALETTE_RED,
	PALETTE_YELLOW,
};

/**
 * struct look - how a client's picture should appear on the glass
 * @palette: what the glass can show
 * @rotation: degrees, counter-clockwise
 * @flip_x: columns are mirrored, after the rotation
 * @flip_y: so are rows
 * @swap_red_blue: the node and the glass disagree about the filters' order
 * @inverted: the picture is a negative
 * @threshold: no dither
 *
 * It is read from devicetree. A test that changes the driver's mind at run
 * time changes this to match.
 */
struct look {
	enum palette palette;
	unsigned int rotation;
	bool flip_x;
	bool flip_y;
	bool swap_red_blue;
	bool inverted;
	bool threshold;
};

/**
 * struct panel - one panel of a plugged board
 * @next: the board's next panel
 * @name: the simulator's name for it
 * @node: its directory in devicetree
 * @debugfs: its directory in the simulator's debugfs
 * @device: name of the device that a driver binds to
 * @subsystem: that device's bus, "spi" or "platform"
 * @sysfs: that device's directory
 * @host: name of the DPI host that feeds it, or NULL
 * @card_parent: directory of the device that has the card: the host's, or @sysfs
 * @chip: "ssd1289" and so on
 * @driver: name of the module and driver that should bind
 * @width: of a client's picture, after rotation
 * @height: likewise
 * @look: what is expected of the glass
 */
struct panel {
	struct panel *next;
	const char *name;
	const char *node;
	const char *debugfs;
	const char *device;
	const char *subsystem;
	const char *sysfs;
	const char *host;
	const char *card_parent;
	const char *chip;
	const char *driver;
	int width, height;
	struct look look;
};

/* The whole of a client's picture. */
static inline struct rect all_of(const struct panel *panel)
{
	return RECT(0, 0, panel->width, panel->height);
}

/* The harness plugs a case's board; these are for boards beyond that one. */
struct panel *board_plug(const char *name);
int board_unplug(const char *name);

/* For a panel that is not from the shelf. @node is its directory in DEVICETREE. */
struct panel *panel_open(const char *node, const char *device);

/* The description. A missing key or note is NULL. */
const char *panel_model_key(const struct panel *panel, const char *key);
const char *panel_note(const struct panel *panel, const char *name);
long panel_note_u32(const struct panel *panel, const char *name, long fallback);
bool panel_has_property(const struct panel *panel, const char *name);
long panel_property_u32(const struct panel *panel, const char *name, long fallback);

/* The driver's side. Those that return int give 0 or a negative errno. */
const char *panel_bound_driver(const struct panel *panel);
bool panel_is_bound(const struct panel *panel);
int panel_try_bind(const struct panel *panel, const char *driver);
void panel_bind(const struct panel *panel);
void panel_wait_for_probe(const struct panel *panel);
void panel_unbind(const struct panel *panel);
int panel_card(const struct panel *panel);
int panel_fb(const struct panel *panel);
char *panel_attr(const struct panel *panel, const char *name);
int panel_set_attr(const struct panel *panel, const char *name, const char *value);
long long panel_counter(const struct panel *panel, const char *name);
void panel_sync(const struct panel *panel);

/* Calls the driver's "suspend", "resume" or "shutdown", for this device alone. */
void panel_pm(const struct panel *panel, const char *event);
void host_pm(const struct panel *panel, const char *event);

/* The simulator's side. */
__printf(2, 3) void sim_control(const struct panel *panel, const char *fmt, ...);
long long sim_report(const struct panel *panel, const char *name);
char *sim_report_text(const struct panel *panel, const char *name);
char *sim_breaches(const struct panel *panel);
struct picture *sim_glass(const struct panel *panel);
struct picture *sim_snapshot(const struct panel *panel);
bool sim_is_dark(const struct panel *panel);

struct line {
	unsigned int number;
	bool output;
	bool high;
	unsigned long long edges;
	unsigned long long changed_ns;
};

/* @pin is "res", "dc", "busy", ..., "led", "power-supply" or "io-supply". */
struct line sim_line(const struct panel *panel, const char *pin);

/* The glass that a client's @picture should give, and the bits that count. */
struct picture *reference_glass(const struct look *look, const struct picture *picture);
uint32_t reference_mask(const struct look *look);

/* Noise of the client's size, in colours whose look is defined on this glass. */
struct picture *panel_noise(const struct panel *panel, uint32_t seed);

/* Whether the glass shows the client's @picture at this moment. */
bool glass_shows(const struct panel *panel, const struct picture *picture);

/* Fails unless @glass, or the glass at this moment, shows it. */
void expect_picture(const struct panel *panel, const struct picture *glass,
		    const struct picture *picture);
void expect_glass_now(const struct panel *panel, const struct picture *picture);

/* Waits until it does, as a user would: nothing prods the driver. */
void expect_glass(const struct panel *panel, const struct picture *picture);

void expect_no_breach(const struct panel *panel);

/* There must be a breach that contains @text. Clears them, and the counters. */
void expect_breach(const struct panel *panel, const char *text);

/*
 * A transfer that fails may cut a command short. With e-paper's high voltage on,
 * the driver must switch that off before it may reset, so the model gets to see
 * the cut. There must be no other breach. Clears that one, and the counters.
 */
void expect_at_most_a_cut_command(const struct panel *panel);

/* The probe has failed, and logged what matches the note "message". */
void expect_refused(const struct panel *panel);

#endif /* SELFTEST_PANEL_H */
