// SPDX-License-Identifier: GPL-2.0-only
/* SSD1289 and SSD1298: from words on the bus to registers and RAM. */
#include "ssd1289.h"

enum { X, Y };

static void scramble(struct tft *t)
{
	t->noise_pixels = TFT_SOURCES * TFT_GATES;
	lcd_scramble(&t->m, (u32 *)t->ram, t->noise_pixels);
}

static void tft_reset(struct sim_model *m, bool asserted)
{
	struct tft *t = to_tft(m);

	if (!asserted) {
		tft_follow_video(t);
		return;
	}
	tft_reset_registers(t);
	if (!t->reset_keeps_ram && t->noise_pixels < TFT_SOURCES * TFT_GATES)
		scramble(t);
}

static void tft_power(struct sim_model *m, bool on)
{
	struct tft *t = to_tft(m);

	/* Section 16: the display goes off before the supply does. */
	if (!on && t->lit)
		sim_breach(m, SIM_RULE_SEQUENCE, "the supply went while the display was on");
	tft_reset_registers(t);
	t->shut_fell = false;
	if (on)
		scramble(t);
	tft_follow_video(t);
}

/* Section 15.3, and R11's TY. */
static void choose_format(struct tft *t)
{
	static const enum lcd_format types[] = {
		LCD_666_BYTES, LCD_666_TYPE_B, LCD_666_TYPE_C, LCD_666_BYTES
	};
	bool is_65k = t->regs[R_ENTRY] & ENTRY_DFM0;
	struct tft_writer *w = &t->writer;

	if (t->m.word_bits == 8)
		w->format = is_65k && t->narrow_65k ? LCD_565 : LCD_666_BYTES;
	else if (t->m.word_bits == 16)
		w->format = is_65k ? LCD_565 : types[ENTRY_TY(t->regs[R_ENTRY])];
	else
		w->format = LCD_666_PACKED;
	w->pixel_bits = lcd_format_bits(w->format);

	if (is_65k && w->format == LCD_666_PACKED)
		sim_breach(&t->m, SIM_RULE_RESERVED, "65k colours on the %u-bit bus",
			   t->m.word_bits);
}

/*
 * The window and the counter take several writes to set, in any order, so
 * they are judged when a pixel arrives ("Window Address Function", R4E).
 */
static void prepare_writer(struct tft *t)
{
	const int start[] = { t->regs[R_H_WINDOW] & 0xff, t->regs[R_V_START] };
	const int end[] = { t->regs[R_H_WINDOW] >> 8, t->regs[R_V_END] };
	const int size[] = { TFT_SOURCES, TFT_GATES };
	struct tft_writer *w = &t->writer;
	u16 entry = t->regs[R_ENTRY];
	int i;

	choose_format(t);
	w->ready = true;
	w->refused = true;
	if (tft_asleep(t)) {
		sim_breach(&t->m, SIM_RULE_ASLEEP, "RAM written in sleep mode");
		return;
	}

	for (i = X; i <= Y; i++) {
		bool rising = entry & (i == X ? ENTRY_ID0 : ENTRY_ID1);

		if (start[i] > end[i] || end[i] >= size[i]) {
			sim_breach(&t->m, SIM_RULE_WINDOW, "%c from %d to %d",
				   "xy"[i], start[i], end[i]);
			return;
		}
		if (t->counter[i] < start[i] || t->counter[i] > end[i]) {
			sim_breach(&t->m, SIM_RULE_ADDRESS, "%c is %d, the window %d to %d",
				   "xy"[i], t->counter[i], start[i], end[i]);
			return;
		}
		w->first[i] = rising ? start[i] : end[i];
		w->last[i] = rising ? end[i] : start[i];
		w->step[i] = rising ? 1 : -1;
	}
	w->axis = entry & ENTRY_AM ? Y : X;
	w->keep = lcd_rgb666_bytes(t->regs[R_MASK1] << 8 | t->regs[R_MASK2]);
	w->refused = entry & ENTRY_WMODE;
}

/* Returns true if the counter wrapped at the window's edge. */
static inline bool step_counter(struct tft *t, int axis)
{
	const struct tft_writer *w = &t->writer;
	bool wrap = t->counter[axis] == w->last[axis];

	t->counter[axis] = wrap ? w->first[axis] : t->counter[axis] + w->step[axis];
	return wrap;
}

static inline void write_ram(struct tft *t, u32 word)
{
	struct tft_writer *w = &t->writer;
	u32 *cell, pixel;

	if (!w->ready)
		prepare_writer(t);
	t->pending = t->pending << t->m.word_bits | word;
	t->pending_bits += t->m.word_bits;
	if (t->pending_bits < w->pixel_bits)
		return;

	t->pending_bits -= w->pixel_bits;
	if (w->refused)
		return;

	pixel = lcd_decode(w->format, t->pending >> t->pending_bits);
	cell = &t->ram[t->counter[Y]][t->counter[X]];
	t->noise_pixels -= !!(*cell & LCD_NOISE);
	*cell = (*cell & w->keep) | (pixel & ~w->keep);
	t->pixels++;
	if (step_counter(t, w->axis))
		step_counter(t, !w->axis);
}

static void set_index(struct tft *t, unsigned int index)
{
	t->index = index;
	t->reads = 0;
	if (!tft_has_register(t, index))
		sim_breach(&t->m, SIM_RULE_UNKNOWN_COMMAND, "index %02x", index);
}

/* D/C changed in the middle of an index, a value or a pixel. */
static void drop_pending(struct tft *t)
{
	/* Type A ends an odd number of pixels with half a word to spare. */
	if (t->m.word_bits != 16 || t->pending_bits != 8)
		sim_breach(&t->m, SIM_RULE_PARAMETERS, "%s cut short after %u bits",
			   !t->pending_data ? "index" : t->index == R_RAM ? "pixel" : "value",
			   t->pending_bits);
	t->pending_bits = 0;
}

static void tft_write(struct sim_model *m, bool data, u32 word)
{
	struct tft *t = to_tft(m);
	unsigned int bits = m->word_bits > 9 ? 16 : 8;

	if (t->pending_bits && data != t->pending_data)
		drop_pending(t);
	t->pending_data = data;
	if (data && t->index == R_RAM) {
		write_ram(t, word);
		return;
	}

	/* Section 15.2: instructions leave out D0 and D9. */
	if (m->word_bits == 9)
		word >>= 1;
	else if (m->word_bits == 18)
		word = (word >> 2 & 0xff00) | (word >> 1 & 0xff);

	if (!data && bits == 8 && t->index_is_byte) {
		set_index(t, word);
		return;
	}
	t->pending = t->pending << bits | word;
	t->pending_bits += bits;
	if (t->pending_bits < 16)
		return;

	t->pending_bits = 0;
	if (data)
		tft_write_register(t, t->pending);
	else
		set_index(t, (u16)t->pending);
}

/* Section 7.3: reading does not move the counter. */
static u32 read_ram(struct tft *t, unsigned int cycle)
{
	struct tft_writer *w = &t->writer;

	if (!w->ready)
		prepare_writer(t);
	/* Section 7.1: the first read only fills the pipeline. */
	if (w->refused || !cycle--)
		return sim_random(&t->m);

	return lcd_read_word(&t->m, w->format, t->ram[t->counter[Y]][t->counter[X]], cycle);
}

static u32 tft_read(struct sim_model *m, bool data)
{
	struct tft *t = to_tft(m);
	bool narrow = m->word_bits <= 9;
	unsigned int cycle = t->reads++;
	u32 value;

	/* SSD1298 table 13-1: a narrow bus is read on other pins than it is written. */
	if (narrow && tft_is_1298(t) && !t->read_lines_joined)
		return 0;

	if (!data) {
		/* The status is the line being scanned, about 65 us each. */
		value = t->lit ? m->now >> 8 & 0xff00 : 0;
	} else if (t->index == R_RAM) {
		return read_ram(t, cycle);
	} else if (t->index == R_OSCILLATOR) {
		t->code_reads++;
		value = t->code_dummy_read && cycle <= narrow ? 0 : t->device_code;
	} else {
		sim_breach(m, SIM_RULE_READ, "R%02X cannot be read", t->index);
		value = sim_random(m);
	}

	if (narrow)
		return (cycle % 2 ? value & 0xff : value >> 8) << (m->word_bits - 8);
	if (m->word_bits == 18)
		return (value & 0xff00) << 2 | (value & 0xff) << 1;
	return value;
}

static const char *tft_state(struct sim_model *m)
{
	struct tft *t = to_tft(m);

	return tft_asleep(t) ? "sleep" : t->lit ? "on" : "blank";
}

static void tft_clear(struct sim_model *m)
{
	struct tft *t = to_tft(m);

	t->register_writes = 0;
	t->scrolls = 0;
	t->code_reads = 0;
	t->lightings = 0;
	t->pixels = 0;
}

static int tft_configure(struct sim_model *m, struct sim_text *error)
{
	struct tft *t = to_tft(m);

	m->unlit = t->normally_black ? 0 : 0xff;
	t->writer.ready = false;
	if (m->powered)
		tft_update_glass(t);
	return tft_check_straps(t, error);
}

#define KEY(name, field) .key = name, .offset = offsetof(struct tft, field)

#define TFT_OPTIONS(code, more...) {						\
	{ KEY("device-code", device_code), .initial = (code), .max = 0xffff },	\
	{ KEY("code-dummy-read", code_dummy_read), .names = SIM_YES_NO },	\
	{ KEY("index", index_is_byte), .names = "word|byte" },			\
	{ KEY("rl", rl_ignored), .names = "mirrors|ignored" },			\
	{ KEY("scroll-wrap", scroll_in_screen), .names = "ram|screen" },	\
	{ KEY("narrow-65k", narrow_65k), .initial = 1, .names = SIM_YES_NO },	\
	{ KEY("reset-keeps-ram", reset_keeps_ram), .names = SIM_YES_NO },	\
	{ KEY("wake-ms", wake_ms), .initial = 30, .max = 10000 },		\
	{ KEY("vci-mv", vci_mv), .initial = 3300, .min = 2500, .max = 3600 },	\
	{ KEY("normally", normally_black), .names = "white|black" },		\
	{ KEY("gates", split_gates), .names = "interlaced|split" },		\
	{ KEY("otp-vcomh-percent", otp_vcomh_percent), .max = 98 },		\
	{ KEY("rgb", straps), .names = "no|16|18", .fixed = true },		\
	{ KEY("dot-edge", dot_edge_falling), .names = "rising|falling" },	\
	more									\
}

static const struct sim_option ssd1289_options[] =
	TFT_OPTIONS(0x8989,
		    { KEY("storage", storage_on_gate), .names = "common|gate" },
		    { KEY("shut", shut_kind), .names = "level|edge|alone" },
		    { });

static const struct sim_option ssd1298_options[] =
	TFT_OPTIONS(0x8999,
		    { KEY("gate-pairs", straight_gates), .names = "swapped|straight",
		      .fixed = true },
		    { KEY("read-lines", read_lines_joined), .names = "apart|joined" },
		    { KEY("rgb-r11", entry_reset), .initial = 0x6630, .max = 0xffff },
		    { });

/* The times are those of section 13, and the same in both datasheets. */
#define TFT_CHIP(chip_name, chip_options, reset_pulse_ns) {			\
	.name = (chip_name),							\
	.size = sizeof(struct tft),						\
	.sources = TFT_SOURCES,							\
	.gates = TFT_GATES,							\
	.blue_first = true,							\
	.limits = {								\
		.buses = GENMASK(SIM_BUS_6800_18, SIM_BUS_SPI4),		\
		.spi_write_hz = 13000000,					\
		.spi_modes = LCD_SPI_MODES,					\
		.reset_ns = (reset_pulse_ns),					\
		.write = { .cycle = 100, .active = 50, .idle = 50 },		\
		.read = { .cycle = 1000, .active = 500, .idle = 500 },		\
		.setup_ns = 5,							\
		.hold_ns = 5,							\
		.access_ns = 250,						\
	},									\
	.options = (chip_options),						\
	.rules = lcd_rules,							\
	.configure = tft_configure,						\
	.power = tft_power,							\
	.reset = tft_reset,							\
	.write = tft_write,							\
	.read = tft_read,							\
	.shut = tft_shut,							\
	.video = tft_video,							\
	.glass = tft_glass,							\
	.state = tft_state,							\
	.report = tft_report,							\
	.clear = tft_clear,							\
}

const struct sim_chip sim_ssd1289 = TFT_CHIP("ssd1289", ssd1289_options, 0);
const struct sim_chip sim_ssd1298 = TFT_CHIP("ssd1298", ssd1298_options, 10);
