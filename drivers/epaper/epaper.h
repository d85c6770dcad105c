/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine for e-paper. */
#ifndef SSD_EPAPER_H
#define SSD_EPAPER_H

#include <linux/wait.h>

#include "../core/panel.h"
#include "picture.h"
#include "policy.h"
#include "waveform.h"

#define SSD_EPD_MAX_BUDGET	1000
#define SSD_EPD_MAX_INTERVAL_MS	86400000

/**
 * enum ssd_epd_source - where the waveform for a kind of refresh comes from
 * @SSD_EPD_NONE: the glass cannot do that kind
 * @SSD_EPD_OTP: the chip loads it, to suit the temperature
 * @SSD_EPD_HOST: our own LUT, at the voltages that the OTP holds for the glass
 * @SSD_EPD_FILE: a vendor's LUT and voltages
 */
enum ssd_epd_source {
	SSD_EPD_NONE,
	SSD_EPD_OTP,
	SSD_EPD_HOST,
	SSD_EPD_FILE,
};

enum ssd_epd_border {
	SSD_EPD_BORDER_WHITE,
	SSD_EPD_BORDER_BLACK,
	SSD_EPD_BORDER_RED,
	SSD_EPD_BORDER_YELLOW,
	SSD_EPD_BORDER_FLOATING,
};

/**
 * struct ssd_epd_model - what a compatible says about the glass
 * @glass: its size and wiring
 * @palette: its inks
 * @gates: gates to scan, if more than it has
 * @partial: the source of its partial waveform
 * @fast: the source of its fast full waveform
 */
struct ssd_epd_model {
	struct ssd_glass glass;
	enum ssd_palette palette;
	u32 gates;
	enum ssd_epd_source partial;
	enum ssd_epd_source fast;
};

/**
 * struct ssd_epd_config - the glass in use; fixed after the probe
 * @colour: it has a third ink
 * @narrow: it fits the outputs S8 to S167
 * @gates: gates to scan
 * @border: an &enum ssd_epd_border
 * @timeout_ms: the longest that a waveform from the OTP takes
 * @source: for each kind of refresh, an &enum ssd_epd_source
 * @waveform: for each kind that is not from the OTP, its waveform
 */
struct ssd_epd_config {
	bool colour;
	bool narrow;
	u32 gates;
	u32 border;
	u32 timeout_ms;
	u32 source[SSD_EPD_KINDS];
	struct ssd_epd_waveform waveform[SSD_EPD_KINDS];
};

/**
 * struct ssd_epd_chip - what is known of the chip's state
 * @awake: it has been reset and configured, and nothing has failed since
 * @file_voltages: it has been sent a vendor's voltages since the reset
 */
struct ssd_epd_chip {
	bool awake;
	bool file_voltages;
};

/**
 * struct ssd_epd - an e-paper panel
 * @panel: the common part
 * @config: the glass
 * @work: refreshes the glass when that is due
 * @progress: woken whenever a writer of "sync" may be finished
 * @io_lock: protects the bus, the supplies and @chip. It is held for a whole
 *	refresh, and taken before &ssd_panel.lock, which protects everything
 *	from @pictures on.
 * @chip: the state of the chip
 * @pictures: the frames; the target and the origin change only under both locks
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
	struct ssd_epd_config config;
	struct delayed_work work;
	wait_queue_head_t progress;

	struct mutex io_lock; /* see above */
	struct ssd_epd_chip chip;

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

/* config.c */
extern const char *const ssd_epd_mode_names[SSD_EPD_MODES];
extern const char *const ssd_epd_kind_names[SSD_EPD_KINDS];
int ssd_epd_preset(struct ssd_panel *panel);
int ssd_epd_probe(struct ssd_panel *panel);
bool ssd_epd_has_mode(const struct ssd_epd *epd, enum ssd_epd_mode mode);
void ssd_epd_set_mode(struct ssd_epd *epd, enum ssd_epd_mode mode);

/* firmware.c */
int ssd_epd_load_firmware(struct ssd_epd *epd);

/* state.c and refresh.c, all under &ssd_epd.io_lock */
int ssd_epd_wake(struct ssd_epd *epd);
void ssd_epd_sleep(struct ssd_epd *epd);
void ssd_epd_load_otp(struct ssd_epd *epd, bool hot);
bool ssd_epd_drive(struct ssd_epd *epd, u8 stages, unsigned int timeout_ms);
int ssd_epd_finish(struct ssd_epd *epd);
int ssd_epd_measure(struct ssd_epd *epd, int *millicelsius);
int ssd_epd_prepare(struct ssd_epd *epd);
int ssd_epd_refresh(struct ssd_epd *epd, enum ssd_epd_kind *kind, bool prepared, bool *driven);

/* worker.c */
extern const struct ssd_engine ssd_epd_engine;
void ssd_epd_schedule(struct ssd_epd *epd);
void ssd_epd_pm_get(struct ssd_epd *epd);
void ssd_epd_pm_put(struct ssd_epd *epd);

/* sysfs.c, hwmon.c */
extern const struct attribute_group *ssd_epd_groups[];
int ssd_epd_hwmon_add(struct ssd_epd *epd);

#endif
