/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine for e-paper. */
#ifndef SSD_EPAPER_H
#define SSD_EPAPER_H

#include <linux/wait.h>

#include "controller.h"
#include "picture.h"
#include "policy.h"

#define SSD_EPD_MAX_BUDGET	1000
#define SSD_EPD_MAX_INTERVAL_MS	86400000
/* With the slack of a timer, the high voltage still idles for less than a second. */
#define SSD_EPD_MAX_HOLD_MS	800

enum ssd_epd_border {
	SSD_EPD_BORDER_WHITE,
	SSD_EPD_BORDER_BLACK,
	SSD_EPD_BORDER_RED,
	SSD_EPD_BORDER_YELLOW,
	SSD_EPD_BORDER_FLOATING,
};

/**
 * struct ssd_epd_config - the glass in use; fixed after the probe
 * @colour: it has a third ink
 * @grey_inverse: as in &struct ssd_epd_controller
 * @ram_origin: the source that RAM column 0 drives
 * @gates: gates to scan
 * @border: an &enum ssd_epd_border
 * @timeout_ms: the longest that a waveform from the OTP takes
 * @source: for each kind of refresh, an &enum ssd_epd_source
 * @celsius: for a kind that the OTP files under a temperature of its own, that
 * @waveform: for each kind that is not from the OTP, its waveform
 */
struct ssd_epd_config {
	bool colour;
	bool grey_inverse;
	u32 ram_origin;
	u32 gates;
	u32 border;
	u32 timeout_ms;
	u32 source[SSD_EPD_KINDS];
	u32 celsius[SSD_EPD_KINDS];
	struct ssd_epd_waveform waveform[SSD_EPD_KINDS];
};

/**
 * struct ssd_epd_chip - what is known of the chip's state
 * @awake: it has been reset and configured, and nothing has failed since
 * @asleep: it is in deep sleep, and its supplies wait to be cut
 * @file_voltages: it has been sent a vendor's voltages since the reset
 * @held: the high voltage may be on
 * @hold_until: when that is to end. A partial that starts before then is part of
 *	a burst, and leaves it on.
 * @trusted_until: until when it is taken to be set up for a partial refresh, with
 *	the picture that the glass shows in both RAMs, but for @behind
 * @behind: where the last refresh may have left either RAM with the old picture
 */
struct ssd_epd_chip {
	bool awake;
	bool asleep;
	bool file_voltages;
	bool held;
	s64 hold_until;
	s64 trusted_until;
	struct ssd_epd_boxes behind;
};

/**
 * struct ssd_epd - an e-paper panel
 * @panel: the common part
 * @model: its row in the chip's table
 * @controller: its chip
 * @ops: the commands of that
 * @config: the glass
 * @work: refreshes the glass when that is due
 * @rest_work: takes the next step towards rest when that is due
 * @progress: woken whenever a writer of "sync" may be finished
 * @io_lock: protects the bus, the supplies, and @chip to @plane. It is held for
 *	a whole refresh, and taken before &ssd_panel.lock, which protects
 *	everything from @pictures on.
 * @chip: the state of the chip
 * @drained_at: when the supplies may be cut
 * @slow: the last refresh outlasted its time-out, and the log has said so
 * @plane: the bytes for a RAM; after a black and white refresh, its picture
 * @whole: the window of the RAM that holds the glass
 * @pictures: the frames; the target and its changes change only under both locks,
 *	and the counts of drives need only @io_lock
 * @policy: when and how to refresh
 * @started: refreshes that have begun
 * @finished: refreshes that have ended, well or not
 * @failed: the number of the last one that failed
 * @error: why it did
 * @refreshes: those that ended well, by kind
 * @disabled: there has been no frame since the CRTC was switched off
 * @must_sleep: the chip is to sleep without the usual delay
 * @suspended: the system is asleep
 * @stopped: the driver is unbound, or the system is going down
 * @drained: the last refresh after that has ended
 * @millicelsius: the last reading of the sensor
 * @measured: when that was taken, or 0
 */
struct ssd_epd {
	struct ssd_panel panel;
	const struct ssd_epd_model *model;
	const struct ssd_epd_controller *controller;
	const struct ssd_epd_ops *ops;
	struct ssd_epd_config config;
	struct delayed_work work;
	struct delayed_work rest_work;
	wait_queue_head_t progress;

	struct mutex io_lock; /* see above */
	struct ssd_epd_chip chip;
	s64 drained_at;
	bool slow;
	struct ssd_image plane;
	struct drm_rect whole;

	struct ssd_epd_pictures pictures;
	struct ssd_epd_policy policy;
	u64 started;
	u64 finished;
	u64 failed;
	int error;
	u64 refreshes[SSD_EPD_KINDS];
	bool disabled;
	bool must_sleep;
	bool suspended;
	bool stopped;
	bool drained;
	int millicelsius;
	s64 measured;
};

static inline struct ssd_epd *to_ssd_epd(struct ssd_panel *panel)
{
	return container_of(panel, struct ssd_epd, panel);
}

/* Ink ages while the system sleeps, so this clock counts that time too. */
static inline s64 ssd_epd_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* The source of the one refresh that all glass has. */
static inline enum ssd_epd_source ssd_epd_full_source(const struct ssd_epd *epd)
{
	return epd->model->voltages ? SSD_EPD_HOST : SSD_EPD_OTP;
}

/* config.c */
extern const char *const ssd_epd_mode_names[SSD_EPD_MODES];
extern const char *const ssd_epd_kind_names[SSD_EPD_KINDS];
int ssd_epd_preset(struct ssd_panel *panel);
int ssd_epd_probe(struct ssd_panel *panel);
bool ssd_epd_has_mode(const struct ssd_epd *epd, enum ssd_epd_mode mode);
void ssd_epd_set_mode(struct ssd_epd *epd, enum ssd_epd_mode mode);

/* firmware.c */
int ssd_epd_load_firmware(struct ssd_epd *epd);

/* plane.c */
int ssd_epd_plane_alloc(struct ssd_epd *epd);
struct drm_rect ssd_epd_plane_window(const struct ssd_epd *epd, const struct drm_rect *box);
void ssd_epd_plane_pack(struct ssd_epd *epd, const struct drm_rect *window, u8 inks);
void ssd_epd_send_plane(struct ssd_epd *epd, const struct drm_rect *window);

/* refresh.c, all under &ssd_epd.io_lock */
void ssd_epd_sleep(struct ssd_epd *epd);
s64 ssd_epd_rest_due(const struct ssd_epd *epd);
void ssd_epd_rest(struct ssd_epd *epd);
int ssd_epd_measure(struct ssd_epd *epd, int *millicelsius);
void ssd_epd_prepare(struct ssd_epd *epd);
int ssd_epd_refresh(struct ssd_epd *epd, enum ssd_epd_kind *kind, enum ssd_epd_reach *reach);

/* worker.c */
void ssd_epd_work(struct work_struct *work);
void ssd_epd_rest_work(struct work_struct *work);
void ssd_epd_schedule(struct ssd_epd *epd);
int ssd_epd_sleep_now(struct ssd_panel *panel);
int ssd_epd_sync(struct ssd_panel *panel);
void ssd_epd_halt(struct ssd_epd *epd, bool *reason);
int ssd_epd_temperature(struct ssd_epd *epd, int *millicelsius);

/* engine.c, sysfs.c, hwmon.c */
extern const struct ssd_engine ssd_epd_engine;
extern const struct attribute_group *ssd_epd_groups[];
int ssd_epd_hwmon_add(struct ssd_epd *epd);

#endif
