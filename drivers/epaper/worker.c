// SPDX-License-Identifier: GPL-2.0-only
/* The worker, which refreshes the glass when that is due, and those who wait for the chip. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>

#include "epaper.h"

/* The timer wheel may be late by an eighth of the delay, unless that is short. */
#define TIMER_SLACK_DIVISOR	8
#define EXACT_TIMER_MS		50

/* A frame that cannot be retried later gets a second chance at once. */
#define LAST_FRAME_TRIES	2

/* Covers the longest refresh, which starts with a reading. */
#define READING_LIFE_MS		60000

static bool halted(const struct ssd_epd *epd)
{
	return epd->suspended || epd->stopped;
}

/* Call this, under &ssd_panel.lock, after anything that the policy depends on changes. */
void ssd_epd_schedule(struct ssd_epd *epd)
{
	s64 now = ssd_epd_now();
	s64 due = epd->must_sleep ? now : ssd_epd_policy_work_due(&epd->policy);
	unsigned int delay;

	lockdep_assert_held(&epd->panel.lock);

	wake_up_all(&epd->progress);
	if (halted(epd) || due == SSD_EPD_NEVER)
		return;

	/* A worker that runs early only comes back here. */
	delay = max(due, now) - now;
	if (delay > EXACT_TIMER_MS)
		delay -= delay / TIMER_SLACK_DIVISOR;

	mod_delayed_work(epd->panel.wq, &epd->work, msecs_to_jiffies(delay));
}

static unsigned int ms_until(s64 time)
{
	return max_t(s64, time - ssd_epd_now(), 0);
}

/* Whoever has used the chip may have left it with a step towards rest to come. */
static void io_unlock(struct ssd_epd *epd)
{
	s64 due = ssd_epd_rest_due(epd);

	if (due != SSD_EPD_NEVER)
		mod_delayed_work(epd->panel.wq, &epd->rest_work, msecs_to_jiffies(ms_until(due)));
	mutex_unlock(&epd->io_lock);
}

void ssd_epd_rest_work(struct work_struct *work)
{
	struct ssd_epd *epd = container_of(work, struct ssd_epd, rest_work.work);

	mutex_lock(&epd->io_lock);
	ssd_epd_rest(epd);
	io_unlock(epd);
}

/*
 * Runtime PM only times the sleep. The chip is woken by whoever needs it, since
 * a failure in the resume callback would disable runtime PM for good.
 */
static void pm_get(struct ssd_epd *epd)
{
	pm_runtime_get_sync(epd->panel.dev);
}

int ssd_epd_sleep_now(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);

	mutex_lock(&epd->io_lock);
	ssd_epd_sleep(epd);
	io_unlock(epd);

	return 0;
}

static void pm_put(struct ssd_epd *epd)
{
	if (!IS_ENABLED(CONFIG_PM))
		ssd_epd_sleep_now(&epd->panel);

	pm_runtime_mark_last_busy(epd->panel.dev);
	pm_runtime_put_autosuspend(epd->panel.dev);
}

/* Needs both locks, and drops &ssd_panel.lock meanwhile, so that commits go on. */
static void refresh_now(struct ssd_epd *epd)
{
	enum ssd_epd_kind kind = ssd_epd_policy_kind(&epd->policy);
	struct ssd_panel *panel = &epd->panel;
	struct ssd_epd_wear wear = {};
	enum ssd_epd_reach reach;
	int ret;

	ssd_epd_pictures_advance(&epd->pictures, kind == SSD_EPD_PARTIAL ? &wear : NULL);
	ssd_epd_policy_started(&epd->policy, ssd_epd_now(), &wear);
	epd->started++;

	mutex_unlock(&panel->lock);
	ret = ssd_epd_refresh(epd, &kind, &reach);
	if (!ret && (kind == SSD_EPD_FULL || kind == SSD_EPD_GREY))
		ssd_epd_pictures_cleaned(&epd->pictures);
	mutex_lock(&panel->lock);

	epd->finished++;
	epd->must_sleep |= epd->disabled;
	if (ret) {
		ssd_epd_policy_failed(&epd->policy, ssd_epd_now(), reach);
		epd->failed = epd->finished;
		epd->error = ret;
		if (ssd_epd_policy_given_up(&epd->policy))
			dev_err(panel->dev, "stopped, as refreshes keep timing out; check the preset and the palette, then write 1 to refresh\n");
		return;
	}

	ssd_epd_policy_done(&epd->policy, ssd_epd_now(), kind);
	ssd_report(panel, SSD_STATUS_OK, 0);
	atomic64_inc(&panel->frames);
	epd->refreshes[kind]++;
}

static bool work_is_due(const struct ssd_epd *epd, s64 now)
{
	return !halted(epd) && !epd->must_sleep && ssd_epd_policy_work_due(&epd->policy) <= now;
}

/* Drops &ssd_panel.lock meanwhile. False if more drawing, say, has put the refresh off. */
static bool wait_until_due(struct ssd_epd *epd)
{
	s64 now;

	while (work_is_due(epd, now = ssd_epd_now())) {
		s64 left = ssd_epd_policy_due(&epd->policy) - now;

		if (left <= 0)
			return true;

		mutex_unlock(&epd->panel.lock);
		usleep_range(left * USEC_PER_MSEC, (left + 1) * USEC_PER_MSEC);
		mutex_lock(&epd->panel.lock);
	}

	return false;
}

static void refresh_if_due(struct ssd_epd *epd)
{
	struct ssd_panel *panel = &epd->panel;

	pm_get(epd);
	mutex_lock(&epd->io_lock);
	cancel_delayed_work(&epd->rest_work);
	mutex_lock(&panel->lock);

	if (ssd_epd_policy_kind(&epd->policy) == SSD_EPD_PARTIAL) {
		mutex_unlock(&panel->lock);
		ssd_epd_prepare(epd);
		mutex_lock(&panel->lock);
	}
	if (wait_until_due(epd))
		refresh_now(epd);

	mutex_unlock(&panel->lock);
	io_unlock(epd);
	pm_put(epd);
}

void ssd_epd_work(struct work_struct *work)
{
	struct ssd_epd *epd = container_of(work, struct ssd_epd, work.work);
	struct ssd_panel *panel = &epd->panel;
	bool must_sleep, due;

	/* Looking first keeps an idle run from putting off the chip's sleep. */
	mutex_lock(&panel->lock);
	must_sleep = epd->must_sleep;
	due = work_is_due(epd, ssd_epd_now());
	mutex_unlock(&panel->lock);

	if (must_sleep)
		ssd_epd_sleep_now(panel);
	else if (due)
		refresh_if_due(epd);

	mutex_lock(&panel->lock);
	if (must_sleep)
		epd->must_sleep = false;
	ssd_epd_schedule(epd);
	mutex_unlock(&panel->lock);
}

/* For a waiter who came after refresh @first and needs refresh @last: 1 to go on waiting. */
static int sync_state(const struct ssd_epd *epd, u64 first, u64 last)
{
	bool idle = epd->finished == epd->started && !ssd_epd_policy_pending(&epd->policy);

	if ((epd->failed > first && epd->failed == epd->finished) ||
	    ssd_epd_policy_given_up(&epd->policy))
		return epd->error;
	if (epd->finished >= last || idle)
		return epd->must_sleep && !halted(epd);

	/* Stopping shows the last frame first, and wakes us when it has. */
	return epd->drained ? -ENODEV : 1;
}

int ssd_epd_sync(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	u64 first, last;
	int ret;

	add_wait_queue(&epd->progress, &wait);
	mutex_lock(&panel->lock);

	first = epd->finished;
	last = epd->started + ssd_epd_policy_pending(&epd->policy);
	ssd_epd_policy_hurry(&epd->policy, SSD_EPD_AWAITED);
	ssd_epd_schedule(epd);

	while ((ret = sync_state(epd, first, last)) > 0) {
		if (signal_pending(current)) {
			ret = -ERESTARTSYS;
			break;
		}
		mutex_unlock(&panel->lock);
		wait_woken(&wait, TASK_INTERRUPTIBLE, MAX_SCHEDULE_TIMEOUT);
		mutex_lock(&panel->lock);
	}

	mutex_unlock(&panel->lock);
	remove_wait_queue(&epd->progress, &wait);

	return ret;
}

/*
 * Let a refresh run to its end, since cutting it short spoils the picture. Then
 * show the last frame, however recently the glass was driven, sleep, and
 * wait until the supplies may go.
 */
void ssd_epd_halt(struct ssd_epd *epd, bool *reason)
{
	struct ssd_panel *panel = &epd->panel;
	int tries;

	mutex_lock(&panel->lock);
	*reason = true;
	mutex_unlock(&panel->lock);
	cancel_delayed_work_sync(&epd->work);

	mutex_lock(&epd->io_lock);
	mutex_lock(&panel->lock);
	for (tries = 0; tries < LAST_FRAME_TRIES && ssd_epd_policy_pending(&epd->policy); tries++) {
		if (ssd_epd_policy_given_up(&epd->policy))
			break;
		refresh_now(epd);
		/* A dead BUSY line is not worth another long wait. */
		if (panel->status == SSD_STATUS_BUSY_TIMEOUT)
			break;
	}
	epd->drained = epd->stopped;
	wake_up_all(&epd->progress);
	mutex_unlock(&panel->lock);

	ssd_epd_sleep(epd);
	while (ssd_epd_rest_due(epd) != SSD_EPD_NEVER) {
		msleep(ms_until(ssd_epd_rest_due(epd)));
		ssd_epd_rest(epd);
	}
	io_unlock(epd);
	cancel_delayed_work_sync(&epd->rest_work);
}

static bool reading_during_refresh(struct ssd_epd *epd, int *millicelsius)
{
	bool recent;

	mutex_lock(&epd->panel.lock);
	recent = epd->started != epd->finished && epd->measured &&
		 ssd_epd_now() - epd->measured < READING_LIFE_MS;
	*millicelsius = epd->millicelsius;
	mutex_unlock(&epd->panel.lock);

	return recent;
}

static int fresh_reading(struct ssd_epd *epd, int *millicelsius)
{
	struct ssd_panel *panel = &epd->panel;
	bool gone, disabled;
	int ret;

	mutex_lock(&panel->lock);
	gone = halted(epd);
	disabled = epd->disabled;
	mutex_unlock(&panel->lock);
	if (gone)
		return -ENODEV;

	ret = ssd_epd_measure(epd, millicelsius);

	/* The power of a disabled panel may go at any time. */
	if (disabled)
		ssd_epd_sleep(epd);

	return ret;
}

int ssd_epd_temperature(struct ssd_epd *epd, int *millicelsius)
{
	int ret;

	/* The chip cannot be asked during a refresh, and that may take half a minute. */
	if (reading_during_refresh(epd, millicelsius))
		return 0;

	pm_get(epd);
	ret = mutex_lock_interruptible(&epd->io_lock);
	if (!ret) {
		ret = fresh_reading(epd, millicelsius);
		io_unlock(epd);
	}
	pm_put(epd);

	return ret;
}
