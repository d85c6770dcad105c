// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's directory in debugfs; Documentation/simulator.rst describes it.
 * A file shows the moment at which it was opened.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_TEXT_SIZE	8000

struct sim_dump {
	size_t len;
	size_t size;
	char data[];
};

static __printf(2, 3) void sim_dump_printf(struct sim_dump *dump, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	dump->len += vscnprintf(dump->data + dump->len, dump->size - dump->len, fmt, args);
	va_end(args);
}

/* Writes the header, whose length does not depend on @lit, and returns its end. */
static u8 *sim_dump_ppm(struct sim_panel *panel, struct sim_dump *dump, bool lit)
{
	u8 *pixels;

	dump->len = 0;
	sim_dump_printf(dump, "P6\n# lit %d\n%u %u\n255", lit, panel->width, panel->height);
	dump->data[dump->len++] = '\n';
	pixels = dump->data + dump->len;
	dump->len += sim_panel_glass_size(panel);

	return pixels;
}

static void sim_dump_glass(struct sim_panel *panel, u64 now, struct sim_dump *dump)
{
	if (sim_model_glass(panel->model, now, sim_dump_ppm(panel, dump, false)))
		sim_dump_ppm(panel, dump, true);
}

static void sim_dump_snapshot(struct sim_panel *panel, u64 now, struct sim_dump *dump)
{
	memcpy(sim_dump_ppm(panel, dump, panel->snapshot_lit), panel->snapshot,
	       sim_panel_glass_size(panel));
}

static void sim_dump_report(struct sim_panel *panel, u64 now, struct sim_dump *dump)
{
	const struct sim_counters *counters = &panel->counters;

	dump->len = sim_model_report(panel->model, now, dump->data, dump->size);
	sim_dump_printf(dump, "now_ns %llu\n", now);
	sim_dump_printf(dump, "supplied %d\n", sim_panel_powered(panel));
	sim_dump_printf(dump, "spi_bytes %llu\n", counters->spi_bytes);
	sim_dump_printf(dump, "spi_transfers %llu\n", counters->spi_transfers);
	sim_dump_printf(dump, "spi_messages %llu\n", counters->spi_messages);
	sim_dump_printf(dump, "spi_failed %llu\n", counters->spi_failed);
	sim_dump_printf(dump, "spi_longest %llu\n", counters->spi_longest);
	sim_dump_printf(dump, "spi_max_hz %llu\n", counters->spi_max_hz);
	sim_dump_printf(dump, "spi_max_bits %llu\n", counters->spi_max_bits);
	sim_dump_printf(dump, "gpio_writes %llu\n", counters->gpio_writes);
	sim_dump_printf(dump, "gpio_idle_writes %llu\n", counters->gpio_idle_writes);
	sim_dump_printf(dump, "gpio_overdue_writes %llu\n", counters->gpio_overdue_writes);
	sim_dump_printf(dump, "model_ns %llu\n", counters->model_ns);
}

static void sim_dump_breaches(struct sim_panel *panel, u64 now, struct sim_dump *dump)
{
	dump->len = sim_model_breaches(panel->model, now, dump->data, dump->size);
	sim_dump_printf(dump, "%s", panel->breaches);
}

static void sim_dump_lines(struct sim_panel *panel, u64 now, struct sim_dump *dump)
{
	const struct sim_board *board = panel->board;
	unsigned int line;

	sim_gpio_follow_busy(panel, now);
	for (line = 0; line < SIM_LINES; line++)
		sim_dump_printf(dump, "%u %s %d %llu %llu\n", line,
				board->output & BIT(line) ? "out" : "in",
				!!(board->level & BIT(line)), board->edges[line],
				board->changed_ns[line]);
}

static const struct sim_view {
	const char *name;
	void (*dump)(struct sim_panel *panel, u64 now, struct sim_dump *dump);
	bool picture;
} sim_views[] = {
	{ "glass", sim_dump_glass, true },
	{ "snapshot", sim_dump_snapshot, true },
	{ "report", sim_dump_report },
	{ "breaches", sim_dump_breaches },
	{ "lines", sim_dump_lines },
};

struct sim_file {
	struct sim_panel *panel;
	const struct sim_view *view;
};

static int sim_view_open(struct inode *inode, struct file *file)
{
	const struct sim_file *what = inode->i_private;
	struct sim_panel *panel = what->panel;
	size_t size = SIM_TEXT_SIZE;
	struct sim_dump *dump;

	if (what->view->picture)
		size += sim_panel_glass_size(panel);

	dump = kvmalloc(struct_size(dump, data, size), GFP_KERNEL);
	if (!dump)
		return -ENOMEM;

	dump->len = 0;
	dump->size = size;
	file->private_data = dump;

	spin_lock_irq(&panel->board->lock);
	what->view->dump(panel, ktime_get_ns(), dump);
	spin_unlock_irq(&panel->board->lock);

	return 0;
}

static ssize_t sim_view_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	const struct sim_dump *dump = file->private_data;

	return simple_read_from_buffer(buf, len, pos, dump->data, dump->len);
}

static int sim_view_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);

	return 0;
}

static const struct file_operations sim_view_fops = {
	.owner = THIS_MODULE,
	.open = sim_view_open,
	.read = sim_view_read,
	.release = sim_view_release,
};

static int sim_control_fail(struct sim_panel *panel, const char *args, bool torn)
{
	unsigned int nth = 1, count = 1;

	if (!strcmp(args, "none"))
		count = 0;
	else if (!strcmp(args, "all"))
		count = UINT_MAX;
	else if (sscanf(args, "%u %u", &nth, &count) < 1 || !nth)
		return -EINVAL;

	panel->fault = (struct sim_spi_fault){ nth - 1, count, torn };

	return 0;
}

static int sim_control_line(const char *args, u32 *mask)
{
	unsigned int line;

	if (!strcmp(args, "none"))
		*mask = 0;
	else if (!kstrtouint(args, 10, &line) && line < SIM_LINES)
		*mask = BIT(line);
	else
		return -EINVAL;

	return 0;
}

static int sim_control_locked(struct sim_panel *panel, u64 now, const char *verb,
			      const char *args, char *error, size_t error_size)
{
	if (!strcmp(verb, "set"))
		return sim_model_configure(panel->model, now, args, error, error_size);
	if (!strcmp(verb, "fail"))
		return sim_control_fail(panel, args, false);
	if (!strcmp(verb, "tear"))
		return sim_control_fail(panel, args, true);
	if (!strcmp(verb, "real-time"))
		return kstrtobool(args, &panel->real_time);
	if (!strcmp(verb, "refuse"))
		return sim_control_line(args, &panel->board->refused);

	if (!strcmp(verb, "watch")) {
		panel->snapshot_lit = false;
		return sim_control_line(args, &panel->watched);
	}

	if (!strcmp(verb, "power-loss")) {
		if (sim_panel_powered(panel)) {
			sim_model_power(panel->model, now, false);
			sim_model_power(panel->model, now, true);
		}
		return 0;
	}

	if (!strcmp(verb, "clear")) {
		sim_model_clear(panel->model);
		memset(&panel->counters, 0, sizeof(panel->counters));
		panel->breaches[0] = '\0';
		return 0;
	}

	return -EINVAL;
}

static int sim_control(void *data, const char *verb, const char *args)
{
	struct sim_panel *panel = data;
	char error[128] = "not understood";
	u64 now;
	int ret;

	if (!strcmp(verb, "recreate"))
		return sim_panel_recreate(panel, args);

	spin_lock_irq(&panel->board->lock);
	now = ktime_get_ns();
	ret = sim_control_locked(panel, now, verb, args, error, sizeof(error));
	sim_gpio_follow_busy(panel, now);
	spin_unlock_irq(&panel->board->lock);

	if (ret)
		dev_err(panel->board->dev, "%s: %s %s: %s\n", panel->name, verb, args, error);

	return ret;
}

/* One write is one command: a verb, then its arguments. */
ssize_t sim_debugfs_command(const char __user *buf, size_t len, void *data,
			    int (*run)(void *data, const char *verb, const char *args))
{
	char *text, *verb, *args;
	int ret;

	if (len >= SIM_TEXT_SIZE)
		return -E2BIG;

	text = memdup_user_nul(buf, len);
	if (IS_ERR(text))
		return PTR_ERR(text);

	args = strim(text);
	verb = strsep(&args, " ");
	ret = run(data, verb, args ? skip_spaces(args) : "");
	kfree(text);

	return ret ?: len;
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t len,
				 loff_t *pos)
{
	return sim_debugfs_command(buf, len, file->private_data, sim_control);
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};

static void sim_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

int sim_debugfs_add(struct sim_panel *panel)
{
	struct device *dev = panel->board->dev;
	struct sim_file *files;
	struct dentry *dir;
	unsigned int i;

	files = devm_kcalloc(dev, ARRAY_SIZE(sim_views), sizeof(*files), GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	dir = debugfs_create_dir(panel->name, sim_debugfs_root);
	debugfs_create_file("control", 0200, dir, panel, &sim_control_fops);

	for (i = 0; i < ARRAY_SIZE(sim_views); i++) {
		files[i] = (struct sim_file){ panel, &sim_views[i] };
		debugfs_create_file(sim_views[i].name, 0444, dir, &files[i], &sim_view_fops);
	}

	return devm_add_action_or_reset(dev, sim_debugfs_remove, dir);
}
