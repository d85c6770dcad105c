/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated board: a GPIO chip, SPI controllers, and the panels wired to
 * them. It knows nothing of the drivers, which find its buses in devicetree.
 */
#ifndef SSD_SIM_H
#define SSD_SIM_H

#include <linux/gpio/driver.h>
#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "models/model.h"

#define SIM_LINES	32
#define SIM_NO_LINE	(-1)
#define SIM_NO_PIN	SIM_PIN_COUNT

/**
 * struct sim_board - what the panels are wired to
 * @dev: the board's device, the parent of everything on it
 * @panels: list of &struct sim_panel; fixed after probe
 * @gpio: the GPIO chip
 * @irq_work: follows the BUSY pins and raises their interrupts
 * @lock: guards the models, the panels' state and all that follows here
 * @dc_proxies: mask of the lines that stand for one D/C pin; fixed after probe
 * @stopped: @irq_work must not be queued again
 * @level: mask of the lines that are high
 * @output: mask of the lines that the host drives
 * @refused: mask of the lines that cannot be requested
 * @irq_rising: mask of the lines that interrupt on a rising edge
 * @irq_falling: likewise for a falling edge
 * @irq_pending: mask of the lines with an edge yet to be delivered
 * @edges: number of changes of each line
 * @changed_ns: when each line last changed
 * @overdue_writes: GPIO writes since the scheduler asked for the CPU
 */
struct sim_board {
	struct device *dev;
	struct list_head panels;
	struct gpio_chip gpio;
	struct delayed_work irq_work;
	spinlock_t lock; /* see above */
	u32 dc_proxies;
	bool stopped;
	u32 level;
	u32 output;
	u32 refused;
	u32 irq_rising;
	u32 irq_falling;
	u32 irq_pending;
	u64 edges[SIM_LINES];
	u64 changed_ns[SIM_LINES];
	u64 overdue_writes;
};

/* What the host did to one panel, whatever the chip made of it. */
struct sim_counters {
	u64 spi_bytes;
	u64 spi_transfers;
	u64 spi_messages;
	u64 spi_failed;
	u64 spi_longest;
	u64 spi_max_hz;
	u64 spi_max_bits;
	u64 gpio_writes;
	u64 gpio_idle_writes;
	u64 gpio_overdue_writes;
	u64 model_ns;
};

/* Let @skip transfers pass, then fail @count of them, each part-way if @torn. */
struct sim_spi_fault {
	unsigned int skip;
	unsigned int count;
	bool torn;
};

/**
 * struct sim_panel - a model and its wiring
 * @node: entry in &sim_board.panels
 * @board: the board
 * @name: name of the devicetree node and of the debugfs directory
 * @description: the model's description, from devicetree
 * @model: the chip and its glass
 * @width: columns of the glass
 * @height: rows of the glass
 * @spi: the SPI controller's node, or NULL
 * @chip_select: which of that controller's chip selects is wired
 * @dpi: the DPI host's node, or NULL
 * @line: the GPIO line of each pin, or %SIM_NO_LINE
 * @pin: the pin on each GPIO line, or %SIM_NO_PIN
 * @power_lines: mask of the lines that must all be high to power the panel
 * @data_lines: mask of the lines of the parallel data bus
 * @selected: the SPI controller holds CS low
 * @real_time: SPI transfers take as long as they would on a wire
 * @fault: SPI transfers that are to fail
 * @counters: traffic since the last "clear"
 * @breaches: faults of the host that a model cannot see, one to a line
 * @watched: mask of the line whose next change takes @snapshot
 * @snapshot: the glass at that moment, laid out as by sim_model_glass()
 * @snapshot_lit: whether it showed anything
 */
struct sim_panel {
	struct list_head node;
	struct sim_board *board;
	const char *name;
	const char *description;
	struct sim_model *model;
	unsigned int width;
	unsigned int height;
	struct device_node *spi;
	unsigned int chip_select;
	struct device_node *dpi;
	s8 line[SIM_PIN_COUNT];
	u8 pin[SIM_LINES];
	u32 power_lines;
	u32 data_lines;
	bool selected;
	bool real_time;
	struct sim_spi_fault fault;
	struct sim_counters counters;
	char breaches[512];
	u32 watched;
	u8 *snapshot;
	bool snapshot_lit;
};

#define sim_for_each_panel(panel, board) \
	list_for_each_entry(panel, &(board)->panels, node)

static inline size_t sim_panel_glass_size(const struct sim_panel *panel)
{
	return 3 * panel->width * panel->height;
}

extern struct dentry *sim_debugfs_root;
extern struct platform_driver sim_dpi_driver, sim_spi_driver, sim_supply_driver;

int sim_gpio_add(struct sim_board *board);
int sim_panel_add(struct sim_board *board, struct device_node *np);
int sim_panel_recreate(struct sim_panel *panel, const char *words);
int sim_debugfs_add(struct sim_panel *panel);
ssize_t sim_debugfs_command(const char __user *buf, size_t len, void *data,
			    int (*run)(void *data, const char *verb, const char *args));
void sim_shelf_init(void);
void sim_shelf_exit(void);

/* These need the board's lock. */
void sim_gpio_follow_busy(struct sim_panel *panel, u64 now);
bool sim_panel_powered(const struct sim_panel *panel);
void sim_panel_line_changed(struct sim_panel *panel, u64 now,
			    unsigned int line);
void sim_panel_breach(struct sim_panel *panel, const char *text);

#endif /* SSD_SIM_H */
