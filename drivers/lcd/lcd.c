// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD engine. Commits and sysfs only say what is wanted; the worker makes
 * it so, from whatever state the chip is in. Recovery is the same as enabling.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>

#include "lcd.h"

#define SSD_RETRY_FIRST_MS	20U
#define SSD_RETRY_LAST_MS	2000U

/* The longest that damage is held back while more keeps coming, in frames. */
#define SSD_GATHER_FRAMES	3

static void ssd_lcd_send_plan(struct ssd_lcd *lcd)
{
	const struct ssd_planner *planner = lcd->planner;
	unsigned int i;

	for (i = 0; i < planner->count && !lcd->panel.bus->error; i++) {
		const struct ssd_window *w = &planner->windows[i];
		struct ssd_packer packer = {
			.image = &planner->sent,
			.wire = lcd->wire,
		};

		drm_rect_init(&packer.window, w->x, w->y, w->width, w->height);
		if (w->fill) {
			lcd->ops->fill(lcd, &packer.window,
				       *(u16 *)ssd_image_at(packer.image, w->x, w->y));
			atomic64_inc(&lcd->fills);
		} else {
			lcd->ops->write(lcd, &packer);
		}
	}
}

/* The bytes that could be sent in the time that @transfers take to start. */
static unsigned int ssd_lcd_gaps(const struct ssd_bus *bus, unsigned int transfers)
{
	/* A bus that queues sends commands and their data together. */
	if (bus->ops->flush)
		transfers = min(transfers, 1U);

	return transfers * bus->transfer_ns / bus->byte_ns;
}

static void ssd_lcd_set_prices(struct ssd_lcd *lcd)
{
	struct ssd_costs *costs = &lcd->planner->costs;
	const struct ssd_bus *bus = lcd->panel.bus;

	*costs = lcd->costs;
	costs->window += ssd_lcd_gaps(bus, lcd->transfers.window);
	costs->scroll += ssd_lcd_gaps(bus, lcd->transfers.scroll);
	if (costs->fill)
		costs->fill += ssd_lcd_gaps(bus, lcd->transfers.fill);
}

/* Send the wanted picture. Returns the sequence that it belongs to. */
static unsigned long ssd_lcd_flush(struct ssd_lcd *lcd)
{
	struct ssd_planner *planner = lcd->planner;
	unsigned int origin = planner->origin;
	struct ssd_panel *panel = &lcd->panel;
	unsigned long sequence;
	bool update;

	ssd_lcd_set_prices(lcd);

	mutex_lock(&panel->lock);
	ssd_plan(planner, &panel->wanted, &panel->damage);
	sequence = panel->sequence;
	update = lcd->needs_update;
	lcd->needs_update = false;
	lcd->gathering = false;
	mutex_unlock(&panel->lock);

	if (update)
		lcd->ops->update(lcd);

	ssd_lcd_send_plan(lcd);
	if (planner->origin != origin) {
		lcd->ops->scroll(lcd, planner->origin);
		atomic64_inc(&lcd->scrolls);
	}

	if (planner->count || planner->origin != origin)
		atomic64_inc(&panel->frames);

	return sequence;
}

/* After a failure the chip may be in the middle of a command; RES is surer. */
static void ssd_lcd_switch_off(struct ssd_lcd *lcd, bool failed)
{
	struct ssd_panel *panel = &lcd->panel;

	if (!panel->power.on)
		return;

	lcd->lit = false;
	backlight_disable(panel->power.backlight);

	if (!failed || !panel->power.reset) {
		lcd->ops->power_off(lcd);
		failed = ssd_bus_finish(panel->bus);
	}
	if (failed)
		ssd_reset(panel);

	ssd_power_off(panel);
}

static int ssd_lcd_show(struct ssd_lcd *lcd, bool setup, unsigned long *sequence)
{
	struct ssd_panel *panel = &lcd->panel;
	int ret;

	if (!lcd->lit) {
		ret = ssd_power_on(panel);
		if (ret) {
			ssd_report(panel, SSD_STATUS_POWER_ERROR, ret);
			return ret;
		}

		ssd_reset(panel);
		ssd_lcd_identify(lcd);
		setup = true;
	}

	if (setup) {
		lcd->ops->power_on(lcd);
		ssd_plan_forget(lcd->planner, lcd->origin);
	}

	*sequence = ssd_lcd_flush(lcd);
	if (setup)
		lcd->ops->display_on(lcd);

	ret = ssd_bus_finish(panel->bus);
	if (ret) {
		ssd_report(panel, ret == -ETIME ? SSD_STATUS_BUSY_TIMEOUT :
						  SSD_STATUS_BUS_ERROR, ret);
		ssd_lcd_switch_off(lcd, true);
		return ret;
	}

	if (!lcd->lit)
		backlight_enable(panel->power.backlight);
	lcd->lit = true;
	ssd_report(panel, SSD_STATUS_OK, 0);

	return 0;
}

static void ssd_lcd_work(struct work_struct *work)
{
	struct ssd_lcd *lcd = container_of(work, struct ssd_lcd, work.work);
	struct ssd_panel *panel = &lcd->panel;
	unsigned long sequence;
	bool enabled, setup;
	int ret = 0;

	mutex_lock(&panel->lock);
	enabled = lcd->enabled;
	setup = lcd->needs_setup;
	lcd->needs_setup = false;
	sequence = panel->sequence;
	mutex_unlock(&panel->lock);

	if (enabled)
		ret = ssd_lcd_show(lcd, setup, &sequence);
	else
		ssd_lcd_switch_off(lcd, false);

	mutex_lock(&panel->lock);
	lcd->backoff_ms = ret ? clamp(2 * lcd->backoff_ms, SSD_RETRY_FIRST_MS,
				      SSD_RETRY_LAST_MS) : 0;
	if (ret && lcd->enabled)
		queue_delayed_work(panel->wq, &lcd->work,
				   msecs_to_jiffies(lcd->backoff_ms));
	lcd->result = ret;
	lcd->done = sequence;
	mutex_unlock(&panel->lock);

	ssd_flip_done(panel, sequence);
	wake_up_all(&lcd->done_wait);
}

static void ssd_lcd_run_now(struct ssd_lcd *lcd)
{
	lockdep_assert_held(&lcd->panel.lock);

	if (lcd->stopped)
		return;

	lcd->gathering = true;
	lcd->deadline = jiffies;
	mod_delayed_work(lcd->panel.wq, &lcd->work, 0);
}

/*
 * fbcon delivers one scroll as many small commits. Flushing them one by one
 * would hide the scroll, so wait for a pause of half a frame.
 */
static void ssd_lcd_gather(struct ssd_lcd *lcd)
{
	long frame = DIV_ROUND_UP(HZ, lcd->panel.refresh_hz);

	if (!lcd->gathering) {
		lcd->gathering = true;
		lcd->deadline = jiffies + SSD_GATHER_FRAMES * frame;
	}

	mod_delayed_work(lcd->panel.wq, &lcd->work,
			 clamp_t(long, lcd->deadline - jiffies, 0, DIV_ROUND_UP(frame, 2)));
}

static void ssd_lcd_frame(struct ssd_panel *panel, bool flip)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);

	lcd->enabled = !lcd->stopped;
	lcd->needs_setup |= lcd->blanked;
	lcd->blanked = false;

	/* If a retry is queued, a busy client must not hurry it. */
	if (lcd->stopped || (lcd->backoff_ms && delayed_work_pending(&lcd->work)))
		ssd_flip_done(panel, panel->sequence);
	else if (flip)
		ssd_lcd_run_now(lcd);
	else
		ssd_lcd_gather(lcd);
}

/* A setting has changed: have &ssd_lcd_ops.update called if the chip is on. */
void ssd_lcd_update(struct ssd_lcd *lcd)
{
	mutex_lock(&lcd->panel.lock);
	lcd->needs_update = true;
	ssd_lcd_run_now(lcd);
	mutex_unlock(&lcd->panel.lock);
}
EXPORT_SYMBOL_GPL(ssd_lcd_update);

static bool ssd_lcd_synced(struct ssd_lcd *lcd, unsigned long sequence)
{
	return READ_ONCE(lcd->stopped) || (long)(READ_ONCE(lcd->done) - sequence) >= 0;
}

static int ssd_lcd_sync(struct ssd_panel *panel)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);
	unsigned long sequence;
	int ret;

	mutex_lock(&panel->lock);
	sequence = ++panel->sequence;
	ssd_lcd_run_now(lcd);
	mutex_unlock(&panel->lock);

	ret = wait_event_interruptible(lcd->done_wait, ssd_lcd_synced(lcd, sequence));
	if (ret)
		return ret;

	mutex_lock(&panel->lock);
	ret = lcd->stopped ? -ENODEV : lcd->result;
	mutex_unlock(&panel->lock);

	/* Alike on every chip: to user space, ETIME is about timers. */
	return ret == -ETIME ? -ETIMEDOUT : ret;
}

static void ssd_lcd_turn_off(struct ssd_lcd *lcd, bool stop)
{
	mutex_lock(&lcd->panel.lock);
	lcd->enabled = false;
	ssd_lcd_run_now(lcd);
	lcd->stopped |= stop;
	mutex_unlock(&lcd->panel.lock);

	flush_delayed_work(&lcd->work);
}

/* Show black in the place of the picture, if there is one. */
static void ssd_lcd_blank(struct ssd_lcd *lcd)
{
	static const u16 row[SSD_MAX_WIDTH + SSD_MAX_HEIGHT];
	const struct ssd_source black = { .pixels = row, .format = DRM_FORMAT_RGB565 };
	struct ssd_panel *panel = &lcd->panel;
	struct drm_rect all = { 0, 0, panel->mode.hdisplay, panel->mode.vdisplay };

	mutex_lock(&panel->lock);
	if (lcd->enabled) {
		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &black, &all);
		panel->stale = true;
		lcd->blanked = true;
		ssd_lcd_run_now(lcd);
	}
	mutex_unlock(&panel->lock);

	flush_delayed_work(&lcd->work);
}

static void ssd_lcd_disable(struct ssd_panel *panel)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);

	/* If nothing can put the light out, only a chip that scans keeps the glass dark. */
	if (lcd->white_when_off && !panel->power.backlight && !panel->power.main &&
	    !drm_dev_is_unplugged(&panel->drm))
		ssd_lcd_blank(lcd);
	else
		ssd_lcd_turn_off(lcd, false);
}

static void ssd_lcd_suspend(struct ssd_panel *panel)
{
	ssd_lcd_turn_off(to_ssd_lcd(panel), false);
}

/* No frame will come for a CRTC that was off before the suspend. */
static void ssd_lcd_resume(struct ssd_panel *panel)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);

	mutex_lock(&panel->lock);
	if (lcd->blanked && !lcd->stopped) {
		lcd->enabled = true;
		ssd_lcd_run_now(lcd);
	}
	mutex_unlock(&panel->lock);
}

static void ssd_lcd_stop(struct ssd_panel *panel)
{
	ssd_lcd_turn_off(to_ssd_lcd(panel), true);
}

/* The first frame may be a long way off. It will also report a failing supply. */
static void ssd_lcd_check_wiring(struct ssd_lcd *lcd)
{
	if (!lcd->panel.bus->can_read || ssd_power_on(&lcd->panel))
		return;

	ssd_reset(&lcd->panel);
	ssd_lcd_identify(lcd);
	ssd_lcd_switch_off(lcd, ssd_bus_finish(lcd->panel.bus));
}

static int ssd_lcd_start(struct ssd_panel *panel)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);
	int ret;

	INIT_DELAYED_WORK(&lcd->work, ssd_lcd_work);
	init_waitqueue_head(&lcd->done_wait);

	lcd->costs.unit = ssd_wire_unit(lcd->wire);
	if (device_property_read_bool(panel->dev, "solomon,no-acceleration")) {
		lcd->costs.scroll_step = 0;
		lcd->costs.fill = 0;
	}

	lcd->planner = ssd_buffer_alloc(panel, sizeof(*lcd->planner));
	if (!lcd->planner)
		return -ENOMEM;

	ret = ssd_image_alloc(panel, &lcd->planner->sent, panel->chip->max_height);
	if (!ret)
		ssd_lcd_check_wiring(lcd);

	return ret;
}

static void ssd_lcd_show_counters(struct ssd_panel *panel, struct seq_file *m)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);

	seq_printf(m, "scrolls %lld\n", atomic64_read(&lcd->scrolls));
	seq_printf(m, "fills %lld\n", atomic64_read(&lcd->fills));
}

const struct ssd_engine ssd_lcd_engine = {
	.start = ssd_lcd_start,
	.frame = ssd_lcd_frame,
	.disable = ssd_lcd_disable,
	.sync = ssd_lcd_sync,
	.suspend = ssd_lcd_suspend,
	.resume = ssd_lcd_resume,
	.stop = ssd_lcd_stop,
	.show_counters = ssd_lcd_show_counters,
	.holds_flips = true,
};
EXPORT_SYMBOL_GPL(ssd_lcd_engine);
