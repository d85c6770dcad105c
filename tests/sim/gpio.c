// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's GPIO chip. Like a Raspberry Pi's, it sets one pin at a time,
 * does not sleep, and leaves a line as it was when the line is freed.
 *
 * Properties: "sleeping" (as an expander does), "no-interrupts", "dc-proxies"
 * (the panels' D/C lines are one pin, which is high while any of them is: that
 * is how a kernel with CONFIG_GPIO_SHARED lets devices share a GPIO).
 */

#include <linux/bitops.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "../../drivers/compat.h"
#include "sim.h"

static void sim_gpio_change(struct sim_board *board, u64 now, unsigned int line)
{
	board->level ^= BIT(line);
	board->edges[line]++;
	board->changed_ns[line] = now;
}

/* Call after anything that may have moved BUSY, or the time of its next move. */
void sim_gpio_follow_busy(struct sim_panel *panel, u64 now)
{
	struct sim_board *board = panel->board;
	int line = panel->line[SIM_PIN_BUSY];
	unsigned long delay;
	bool high;
	u64 next;

	if (line == SIM_NO_LINE || board->stopped)
		return;

	high = sim_model_get_pin(panel->model, now, SIM_PIN_BUSY);
	panel->counters.model_ns += ktime_get_ns() - now;
	if (high != !!(board->level & BIT(line))) {
		sim_gpio_change(board, now, line);
		board->irq_pending |= BIT(line) &
				      (high ? board->irq_rising : board->irq_falling);
	}

	next = board->irq_pending ? now : sim_model_next_event(panel->model, now);
	if (!next)
		return;

	/* The work serves every panel, so it must only ever be brought forward. */
	delay = next > now ? nsecs_to_jiffies(next - now) + 1 : 0;
	if (!delayed_work_pending(&board->irq_work) ||
	    time_before(jiffies + delay, board->irq_work.timer.expires))
		mod_delayed_work(system_highpri_wq, &board->irq_work, delay);
}

static void sim_gpio_irq_work(struct work_struct *work)
{
	struct sim_board *board = container_of(work, struct sim_board, irq_work.work);
	unsigned long flags, pending;
	struct sim_panel *panel;
	unsigned int line;

	spin_lock_irqsave(&board->lock, flags);
	pending = board->irq_pending;
	board->irq_pending = 0;
	sim_for_each_panel(panel, board)
		sim_gpio_follow_busy(panel, ktime_get_ns());
	spin_unlock_irqrestore(&board->lock, flags);

	for_each_set_bit(line, &pending, SIM_LINES)
		generic_handle_domain_irq_safe(board->gpio.irq.domain, line);
}

static int sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;
	unsigned long flags;
	bool changed;
	u64 now = 0;

	might_sleep_if(gc->can_sleep);

	spin_lock_irqsave(&board->lock, flags);

	board->overdue_writes = need_resched() ? board->overdue_writes + 1 : 0;
	changed = (board->output & BIT(line)) && !!value != !!(board->level & BIT(line));
	if (changed) {
		now = ktime_get_ns();
		sim_gpio_change(board, now, line);
	}

	sim_for_each_panel(panel, board) {
		struct sim_counters *counters = &panel->counters;

		if (panel->pin[line] != SIM_NO_PIN) {
			counters->gpio_writes++;
			counters->gpio_idle_writes += !changed;
			counters->gpio_overdue_writes = max(counters->gpio_overdue_writes,
							    board->overdue_writes);
		}
		if (changed)
			sim_panel_line_changed(panel, now, line);
	}

	spin_unlock_irqrestore(&board->lock, flags);

	return 0;
}

SSD_COMPAT_DEFINE_GPIO_SET(sim_gpio_set)

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;
	unsigned long flags;
	bool high;

	might_sleep_if(gc->can_sleep);

	spin_lock_irqsave(&board->lock, flags);
	high = board->level & BIT(line);
	sim_for_each_panel(panel, board) {
		u64 now = ktime_get_ns();

		if (panel->pin[line] == SIM_NO_PIN || board->output & BIT(line))
			continue;

		high = sim_model_get_pin(panel->model, now, panel->pin[line]);
		if (panel->pin[line] == SIM_PIN_BUSY)
			panel->counters.model_ns += ktime_get_ns() - now;
	}
	spin_unlock_irqrestore(&board->lock, flags);

	return high;
}

static int sim_gpio_direction_input(struct gpio_chip *gc, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gc);
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	board->output &= ~BIT(line);
	spin_unlock_irqrestore(&board->lock, flags);

	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *gc, unsigned int line,
				     int value)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	board->output |= BIT(line);
	sim_for_each_panel(panel, board) {
		if (panel->pin[line] == SIM_PIN_BUSY)
			sim_panel_breach(panel, "contention: the host drives BUSY\n");
	}
	spin_unlock_irqrestore(&board->lock, flags);

	return sim_gpio_set(gc, line, value);
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gc);

	return READ_ONCE(board->output) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
						      GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_request(struct gpio_chip *gc, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gc);

	return READ_ONCE(board->refused) & BIT(line) ? -EIO : 0;
}

/* These run under the descriptor's raw lock, so they cannot take the board's. */
static int sim_gpio_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_board *board = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	u32 bit = BIT(irqd_to_hwirq(data));

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	set_mask_bits(&board->irq_rising, bit, type & IRQ_TYPE_EDGE_RISING ? bit : 0);
	set_mask_bits(&board->irq_falling, bit, type & IRQ_TYPE_EDGE_FALLING ? bit : 0);

	return 0;
}

static void sim_gpio_irq_mask(struct irq_data *data)
{
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void sim_gpio_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static const struct irq_chip sim_gpio_irq_chip = {
	.name = "ssd-sim",
	.irq_mask = sim_gpio_irq_mask,
	.irq_unmask = sim_gpio_irq_unmask,
	.irq_set_type = sim_gpio_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void sim_gpio_stop(void *data)
{
	struct sim_board *board = data;

	spin_lock_irq(&board->lock);
	board->stopped = true;
	spin_unlock_irq(&board->lock);

	cancel_delayed_work_sync(&board->irq_work);
}

int sim_gpio_add(struct sim_board *board)
{
	struct gpio_chip *gc = &board->gpio;
	struct device *dev = board->dev;
	struct sim_panel *panel;
	int ret;

	INIT_DELAYED_WORK(&board->irq_work, sim_gpio_irq_work);

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_LINES;
	gc->can_sleep = device_property_read_bool(dev, "sleeping");
	gc->request = sim_gpio_request;
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_input = sim_gpio_direction_input;
	gc->direction_output = sim_gpio_direction_output;
	gc->get = sim_gpio_get;
	gc->set = SSD_COMPAT_GPIO_SET(gc->set, sim_gpio_set);

	if (!device_property_read_bool(dev, "no-interrupts")) {
		gpio_irq_chip_set_chip(&gc->irq, &sim_gpio_irq_chip);
		gc->irq.handler = handle_simple_irq;
		gc->irq.default_type = IRQ_TYPE_NONE;
	}

	if (device_property_read_bool(dev, "dc-proxies")) {
		sim_for_each_panel(panel, board) {
			if (panel->line[SIM_PIN_DC] != SIM_NO_LINE)
				board->dc_proxies |= BIT(panel->line[SIM_PIN_DC]);
		}
	}

	ret = devm_gpiochip_add_data(dev, gc, board);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the GPIO chip\n");

	spin_lock_irq(&board->lock);
	sim_for_each_panel(panel, board)
		sim_gpio_follow_busy(panel, ktime_get_ns());
	spin_unlock_irq(&board->lock);

	return devm_add_action_or_reset(dev, sim_gpio_stop, board);
}
