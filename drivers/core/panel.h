/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel: what the core, the engines and the chip drivers share. */
#ifndef SSD_PANEL_H
#define SSD_PANEL_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../bus/bus.h"
#include "../pixel/image.h"
#include "../property.h"
#include "supply.h"

struct attribute_group;
struct seq_file;
struct ssd_fbdev;
struct ssd_panel;

/**
 * struct ssd_engine - takes frames from &ssd_panel.wanted to the glass
 * @start: allocate buffers, with drmm_*(); leaves the chip off. If the probe
 *	fails after this, @stop is called.
 * @frame: a commit has updated the wanted picture, perhaps to the same
 *	pixels. Called with &ssd_panel.lock held; must not wait. @flip is true
 *	if a client waits for a page-flip event.
 * @disable: optional; the CRTC was switched off, or has nothing to show
 * @sync: wait, interruptibly, until the glass shows the wanted picture
 * @suspend: optional; the system is about to sleep. Follows @disable.
 * @resume: optional; the system has woken. Comes before the next @frame.
 * @runtime_suspend: optional; for an engine that enables runtime PM
 * @runtime_resume: optional; likewise
 * @stop: unbind or shutdown: finish, switch the chip off, and release every
 *	waiter. The other methods and the sysfs attributes can still be called
 *	afterwards. They must then queue no work and touch no hardware.
 * @show_counters: add "name value" lines to the debugfs file
 * @holds_flips: the engine calls ssd_flip_done() when it has sent a frame.
 *	Otherwise page flips complete at the next vblank.
 * @steady_cursor: the glass is too slow for the console's cursor to blink
 * @keeps_picture: the glass goes on showing a framebuffer that was removed
 */
struct ssd_engine {
	int (*start)(struct ssd_panel *panel);
	void (*frame)(struct ssd_panel *panel, bool flip);
	void (*disable)(struct ssd_panel *panel);
	int (*sync)(struct ssd_panel *panel);
	void (*suspend)(struct ssd_panel *panel);
	void (*resume)(struct ssd_panel *panel);
	int (*runtime_suspend)(struct ssd_panel *panel);
	int (*runtime_resume)(struct ssd_panel *panel);
	void (*stop)(struct ssd_panel *panel);
	void (*show_counters)(struct ssd_panel *panel, struct seq_file *m);
	bool holds_flips;
	bool steady_cursor;
	bool keeps_picture;
};

/**
 * struct ssd_chip - a family of controllers
 * @size: size of the driver's own structure, which starts with the panel
 * @max_width: source or segment outputs
 * @max_height: gate or common outputs
 * @pitch_um: typical pixel pitch, for a node that gives no size in mm
 * @bus: the buses that it accepts
 * @reset_us: length of the reset pulse
 * @reset_wait_us: pause after it
 * @has_busy: it has a BUSY output
 * @engine: what drives it
 * @groups: optional sysfs attributes; the device's drvdata is the panel
 * @preset: optional; runs before the bus exists and the common properties are
 *	read, and may change the defaults in &ssd_panel.glass and .view, or
 *	point &ssd_panel.chip at a twin of another size
 * @probe: read the chip's own properties; set &ssd_panel.refresh_hz and the
 *	palette. Touches no hardware.
 */
struct ssd_chip {
	size_t size;
	unsigned int max_width;
	unsigned int max_height;
	unsigned int pitch_um;
	struct ssd_bus_spec bus;
	unsigned int reset_us;
	unsigned int reset_wait_us;
	bool has_busy;
	const struct ssd_engine *engine;
	const struct attribute_group **groups;
	int (*preset)(struct ssd_panel *panel);
	int (*probe)(struct ssd_panel *panel);
};

/**
 * struct ssd_glass - the glass, in the chip's orientation
 * @width: columns
 * @height: rows
 * @col_offset: the output that is wired to the first column
 * @com_offset: the output that is wired to the first row
 * @width_mm: active width
 * @height_mm: active height
 */
struct ssd_glass {
	u32 width;
	u32 height;
	u32 col_offset;
	u32 com_offset;
	u32 width_mm;
	u32 height_mm;
};

enum ssd_status {
	SSD_STATUS_OK,
	SSD_STATUS_BUS_ERROR,
	SSD_STATUS_BUSY_TIMEOUT,
	SSD_STATUS_POWER_ERROR,
};

/**
 * struct ssd_flip - the page flip that a client waits for
 * @work: stops waiting for the bus
 * @event: the event, under &drm_device.event_lock like the rest
 * @sequence: the &ssd_panel.sequence of its frame
 * @vblank: the vblank count when it was committed
 */
struct ssd_flip {
	struct delayed_work work;
	struct drm_pending_vblank_event *event;
	unsigned long sequence;
	u64 vblank;
};

/**
 * struct ssd_vblank - the vblank timer, on kernels that bring none
 * @timer: the timer
 * @period_ns: the length of a frame
 */
struct ssd_vblank {
	struct hrtimer timer;
	u32 period_ns;
};

/**
 * struct ssd_panel - one panel
 * @drm: the DRM device
 * @dev: the SPI or platform device
 * @chip: its controller
 * @variant: the data of the compatible that matched
 * @bus: its bus; gone once the engine has stopped
 * @glass: its glass
 * @power: its supplies and control lines
 * @fbtft: the node was written for fbtft
 * @refresh_hz: the rate of the mode
 * @wq: runs the engine's work and the flips
 * @lock: protects @view, @wanted, @damage and @sequence; engines may put more
 *	under it. Commits take it, so it is never held across bus traffic.
 * @view: how to convert. After a change, call ssd_repaint().
 * @wanted: what the glass should show
 * @damage: what commits have touched since the engine last cleared it
 * @sequence: counts the updates of @wanted
 * @row: room for one row of a client's pixels
 * @drawn: the commit in progress has brought a frame
 * @stale: @wanted has missed a commit, so the next is converted whole
 * @fb_removed: the plane is off because its framebuffer was removed
 * @fbdev: its /dev/fbN, and the console on that
 * @flip: the pending page flip
 * @vblank: the vblank timer
 * @status: the outcome of the last attempt to reach the chip
 * @log_limit: limits the messages about failures
 * @input_limit: limits those about bad values in sysfs
 * @buffer_bytes: memory from ssd_buffer_alloc()
 * @frames: frames sent, counted by the engine
 * @windows: windows sent
 * @errors: failures reported
 * @imports: commits of another device's buffer, which is read through @row
 * @mode: the only mode
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: the only encoder
 * @connector: the only connector
 */
struct ssd_panel {
	struct drm_device drm;
	struct device *dev;
	const struct ssd_chip *chip;
	const void *variant;
	struct ssd_bus *bus;
	struct ssd_glass glass;
	struct ssd_power power;
	bool fbtft;
	unsigned int refresh_hz;
	struct workqueue_struct *wq;

	struct mutex lock; /* see above */
	struct ssd_view view;
	struct ssd_image wanted;
	struct ssd_damage damage;
	unsigned long sequence;

	void *row;
	bool drawn;
	bool stale;
	bool fb_removed;
	struct ssd_fbdev *fbdev;
	struct ssd_flip flip;
	struct ssd_vblank vblank;

	enum ssd_status status;
	struct ratelimit_state log_limit;
	struct ratelimit_state input_limit;
	size_t buffer_bytes;
	atomic64_t frames;
	atomic64_t windows;
	atomic64_t errors;
	atomic64_t imports;

	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
};

static inline struct ssd_panel *to_ssd_panel(struct drm_device *drm)
{
	return container_of(drm, struct ssd_panel, drm);
}

/* panel.c */
void *ssd_buffer_alloc(struct ssd_panel *panel, size_t size);
int ssd_image_alloc(struct ssd_panel *panel, struct ssd_image *image,
		    unsigned int height);
void ssd_send_pixels(struct ssd_panel *panel, struct ssd_packer *packer);
void ssd_report(struct ssd_panel *panel, enum ssd_status status, int error);
__printf(2, 3) void ssd_err_input(struct device *dev, const char *fmt, ...);

/* plane.c, flip.c */
int ssd_repaint(struct ssd_panel *panel);
void ssd_flip_done(struct ssd_panel *panel, unsigned long sequence);

/* fbdev.c */
void ssd_fbdev_flush(struct ssd_panel *panel);

/* power.c */
int ssd_power_on(struct ssd_panel *panel);
void ssd_power_off(struct ssd_panel *panel);
bool ssd_power_cut(struct ssd_panel *panel);
void ssd_reset(struct ssd_panel *panel);
int ssd_wait_ready(struct ssd_panel *panel, unsigned int timeout_ms);

/* config.c */
int ssd_config_depth(struct ssd_panel *panel);

#endif /* SSD_PANEL_H */
