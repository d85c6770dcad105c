// SPDX-License-Identifier: GPL-2.0-only
/* SSD1789A: its pins, switches and report. */
#include "ssd1789a.h"

static const struct cstn_registers reset_values = {
	.grey = GREY_12_BIT,
	.lines = CSTN_SIZE,
	.scroll_mode = SCROLL_WHOLE,
	.contrast = 0x20,
	.temperature = 2,
	.bias = 2,
	.frame = 5,
	.inversion = 0x10,
	.frc_bits = 1,
};

static void restart(struct cstn *c, bool scramble)
{
	c->r = reset_values;
	c->opcode = C_NOP;
	c->count = 0;
	c->refused = false;
	c->pending_bits = 0;
	c->busy_until = 0;
	c->driving = false;
	c->lit = false;
	if (scramble)
		lcd_scramble(&c->m, (u32 *)c->ram, CSTN_SIZE * CSTN_SIZE);
}

static void cstn_power(struct sim_model *m, bool on)
{
	struct cstn *c = to_cstn(m);

	restart(c, on);
	if (c->left_scrolled) {
		c->r.scroll_bottom = CSTN_LAST_BLOCK;
		c->r.scroll_blocks = CSTN_LAST_BLOCK;
		c->r.scroll_start = c->left_scrolled;
	}
}

static void cstn_reset(struct sim_model *m, bool asserted)
{
	if (asserted)
		restart(to_cstn(m), !to_cstn(m)->reset_keeps_ram);
}

/* Section 7.3: commands and parameters are on D7 to D0 of either bus. */
static void cstn_write(struct sim_model *m, bool data, u32 word)
{
	struct cstn *c = to_cstn(m);

	if (!data)
		cstn_command(c, word);
	else if (c->opcode == C_WRITE)
		cstn_write_ram(c, word);
	else
		cstn_parameter(c, word);
}

static u32 cstn_read(struct sim_model *m, bool data)
{
	struct cstn *c = to_cstn(m);
	const struct cstn_registers *r = &c->r;

	if (c->opcode != C_READ) {
		sim_breach(m, SIM_RULE_READ, "a read without command 5D");
		return sim_random(m);
	}
	if (data)
		return cstn_read_ram(c);
	/* Table 9. */
	return r->scroll_mode << 6 | !!(r->scan & SCAN_BY_PAGE) << 4 | r->on << 3 |
	       !r->awake << 2 | !r->inverse << 1 | r->partial;
}

static u64 cstn_next_event(struct sim_model *m)
{
	struct cstn *c = to_cstn(m);

	return c->busy_pin == BUSY_NORMAL && m->now < c->busy_until ? c->busy_until : 0;
}

static bool cstn_busy(struct sim_model *m)
{
	return to_cstn(m)->busy_pin == BUSY_STUCK_HIGH || cstn_next_event(m);
}

static const char *cstn_state(struct sim_model *m)
{
	struct cstn *c = to_cstn(m);

	return !c->r.awake ? "sleep" : c->lit ? "on" : "blank";
}

static void cstn_report(struct sim_model *m, struct sim_text *text)
{
	struct cstn *c = to_cstn(m);
	const struct cstn_registers *r = &c->r;
	static const u8 depths[] = { 16, 8, 12, 18 };

	sim_print(text, "pixels %llu\nscrolls %u\nfills %u\ncopies %u\nbusy %d\n",
		  c->pixels, c->scrolls, c->fills, c->copies, cstn_busy(m));
	sim_print(text, "oscillator %d\nbits_per_pixel %u\nlines %u\nscroll %u\n", r->oscillator,
		  depths[r->grey & GREY_DEPTH], r->lines, r->scroll_start * CSTN_BLOCK_LINES);
	sim_print(text, "drive_mv %d\ncontrast %u\ngain %u\nboost %u\nbias %u\n", cstn_drive_mv(c),
		  r->contrast, r->gain, POWER_BOOST(r->power), 7 + r->bias);
	sim_print(text, "temperature_code %u\nframe_code %u\ninversion_lines %lu\n",
		  r->temperature, r->frame,
		  r->inversion & INVERSION_LINES ? (r->inversion & INVERSION_LINES) + 1 : 0);
	sim_print(text, "continuous_inversion %d\nfrc_bits %u\narrangement %u\n",
		  !!(r->inversion & INVERSION_CONTINUOUS), r->frc_bits, r->arrangement);
	sim_print(text, "com_scan %u\ncom_sequence %u\nfirst_com %u\n",
		  r->com_scan, r->com_sequence, r->first_com);
}

static void cstn_clear(struct sim_model *m)
{
	struct cstn *c = to_cstn(m);

	c->scrolls = 0;
	c->fills = 0;
	c->copies = 0;
	c->pixels = 0;
}

static int cstn_configure(struct sim_model *m, struct sim_text *error)
{
	if (m->powered)
		cstn_update_glass(to_cstn(m));
	return 0;
}

#define KEY(name, field) .key = name, .offset = offsetof(struct cstn, field)

static const struct sim_option cstn_options[] = {
	/* All known glass has one half of the rows reversed; this is a shipped phone's. */
	{ KEY("com-scan", glass_com_scan), .initial = 2, .max = 3, .fixed = true },
	{ KEY("com-sequence", glass_com_sequence), .max = 3, .fixed = true },
	{ KEY("filters", filters), .names = "stripes|columns|rows|both" },
	{ KEY("equal-window", equal_window_works), .names = "refused|works" },
	{ KEY("write-restarts", write_restarts), .initial = 1, .names = SIM_YES_NO },
	{ KEY("copy-overlap", copy_buffered), .names = "smears|buffered" },
	{ KEY("bottom-fixed", fixed_at_end), .names = "after-scroll|end-of-ram" },
	{ KEY("reset-keeps-ram", reset_keeps_ram), .names = SIM_YES_NO },
	/* The note to table 7, at the lower supply. */
	{ KEY("pixel-wait-ns", pixel_wait_ns), .initial = 340, .max = 1000000 },
	{ KEY("busy", busy_pin), .names = "normal|stuck-high|stuck-low" },
	{ KEY("wake-ms", wake_ms), .max = 10000 },
	{ KEY("vci-mv", vci_mv), .initial = 3300, .min = 2400, .max = 3600 },
	/* By so many blocks, as a host that has since rebooted might have. */
	{ KEY("left-scrolled", left_scrolled), .max = CSTN_LAST_BLOCK, .fixed = true },
	{ }
};

const struct sim_chip sim_ssd1789a = {
	.name = "ssd1789a",
	.size = sizeof(struct cstn),
	.sources = CSTN_SIZE,
	.gates = CSTN_SIZE,
	/* Tables 3, 17, 18 and 21, and section 6.2. */
	.limits = {
		.buses = BIT(SIM_BUS_SPI4) | BIT(SIM_BUS_SPI3) |
			 BIT(SIM_BUS_8080_8) | BIT(SIM_BUS_8080_16) |
			 BIT(SIM_BUS_6800_8) | BIT(SIM_BUS_6800_16),
		.spi_write_hz = 15000000,
		.spi_modes = LCD_SPI_MODES,
		.reset_ns = 10000,
		.write = { .cycle = 130, .active = 65, .idle = 65 },
		.setup_ns = 10,
		.hold_ns = 20,
		.dc_ns = 10,
		.access_ns = 200,
	},
	.options = cstn_options,
	.rules = lcd_rules,
	.configure = cstn_configure,
	.power = cstn_power,
	.reset = cstn_reset,
	.write = cstn_write,
	.read = cstn_read,
	.busy = cstn_busy,
	.next_event = cstn_next_event,
	.glass = cstn_glass,
	.state = cstn_state,
	.report = cstn_report,
	.clear = cstn_clear,
};
