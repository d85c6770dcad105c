// SPDX-License-Identifier: GPL-2.0-only
/* The model of the SSD1828. Section and table numbers are its datasheet's. */
#include "lcd.h"

#define COLUMNS		96
#define ROWS		64
#define MIN_MUX		16
#define ICON_PAGE	8
#define RATED_MV	12000	/* tables 11 and 12 */
#define RESET_CONTRAST	0x20
#define MAX_BURST	256

/* A byte of RAM, with a mark while it holds power-on noise. */
#define NOISE		BIT(8)

/* Tables 6 and 7: the first opcode of each command, whose low bits are its value. */
enum mono_opcode {
	C_COLUMN_LOW = 0x00,
	C_COLUMN_HIGH = 0x10,
	C_GAIN = 0x20,
	C_POWER = 0x28,
	C_TEMPERATURE = 0x38,
	C_START_LINE = 0x40,
	C_OFFSET = 0x44,
	C_MUX = 0x48,
	C_INVERSION = 0x4c,
	C_BIAS = 0x50,
	C_BOOST = 0x64,
	C_CONTRAST = 0x81,
	C_SEGMENT_REMAP = 0xa0,
	C_ICONS = 0xa2,
	C_ALL_ON = 0xa4,
	C_REVERSE = 0xa6,
	C_NOP = 0xa8,
	C_SLEEP = 0xa9,
	C_OSCILLATOR = 0xab,
	C_DISPLAY = 0xae,
	C_PAGE = 0xb0,
	C_COM_SCAN = 0xc0,
	C_FRAME = 0xd8,
	C_WAKE = 0xe1,
	C_RESET = 0xe2,
	C_INVERSION_OFF = 0xe4,
	C_DATA_LENGTH = 0xe8,
	C_CLOCK = 0xf2,
};

#define POWER_BOOSTER	GENMASK(2, 1)
#define POWER_BUFFER	BIT(0)
#define COM_REVERSED	BIT(3)
#define CLOCK_EXTERNAL	BIT(3)
#define MAX_GAIN	5
#define MAX_BIAS	5
#define BOOST_LAST	3

#define STATUS_ON	BIT(6)
#define STATUS_ID	0x08

/* Sections 6.14, 6.15 and 8.13: the voltages that the board feeds in. */
enum { EXTERNAL_NONE, EXTERNAL_VOUT, EXTERNAL_ALL };

/* Everything that RES initialises (section 7.12). */
struct mono_registers {
	bool on, asleep, oscillator, remap, com_reversed, reverse, all_on, icons;
	u8 page, column, start_line, offset, mux, inversion;
	u8 power, boost, gain, contrast, bias, temperature, frame;
};

struct mono {
	struct sim_model m;

	int length_is_count;
	int cs_ends_data;
	int flip_within_mux;
	int wake_starts_oscillator;
	int boost_67;
	int vci_mv;
	int booster_is_free;
	int external;
	int reset_keeps_ram;
	int wake_ms;

	struct mono_registers r;
	/* The command that awaits its second byte, or C_NOP. */
	u8 first_byte;
	/* Bytes still to come of a 3-wire burst of data. */
	unsigned int burst;
	u8 read_latch;
	u64 woke;
	bool driving;
	bool lit;
	u16 ram[ICON_PAGE + 1][COLUMNS];

	u32 scrolls;
	u64 ram_bytes;
};

static struct mono *to_mono(struct sim_model *m)
{
	return container_of(m, struct mono, m);
}

static void restart(struct mono *s, bool scramble)
{
	unsigned int page, column;

	s->r = (struct mono_registers){
		.mux = ROWS, .boost = BOOST_LAST, .contrast = RESET_CONTRAST,
		.bias = MAX_BIAS, .temperature = 3, .frame = 2,
	};
	s->first_byte = C_NOP;
	s->burst = 0;
	s->driving = false;
	s->lit = false;
	for (page = 0; scramble && page <= ICON_PAGE; page++)
		for (column = 0; column < COLUMNS; column++)
			s->ram[page][column] = sim_random(&s->m) >> 24 | NOISE;
}

static void mono_power(struct sim_model *m, bool on)
{
	restart(to_mono(m), on);
}

static void mono_reset(struct sim_model *m, bool asserted)
{
	if (asserted)
		restart(to_mono(m), !to_mono(m)->reset_keeps_ram);
}

/* Section 8.14: gain x (1 - (63 - contrast) / 210) x 2.1 V. */
static int regulator_mv(const struct mono *s)
{
	return (23 + 7 * s->r.gain) * (210 - 63 + s->r.contrast);
}

static int boost_factor(const struct mono *s)
{
	return s->r.boost == BOOST_LAST ? s->boost_67 : 3 + s->r.boost;
}

static int drive_mv(const struct mono *s)
{
	return lcd_boosted_mv(regulator_mv(s), boost_factor(s), s->vci_mv);
}

static u32 ink(struct mono *s, unsigned int source, unsigned int row, bool reverse)
{
	u16 byte = s->ram[row / 8][s->r.remap ? COLUMNS - 1 - source : source];

	if (s->r.all_on)
		return LCD_BLACK;
	return (!!(byte & BIT(row % 8)) != reverse ? LCD_BLACK : LCD_WHITE) |
	       (byte & NOISE ? LCD_NOISE : 0);
}

/* Figure 5. */
static u32 mono_pixel(struct sim_model *m, unsigned int source, unsigned int gate)
{
	struct mono *s = to_mono(m);
	const struct mono_registers *r = &s->r;
	bool flip_all = r->com_reversed && !s->flip_within_mux;
	unsigned int line = ((flip_all ? ROWS - 1 - gate : gate) + ROWS - r->offset) % ROWS;

	if (line >= r->mux)
		return LCD_WHITE;
	if (r->com_reversed && !flip_all)
		line = r->mux - 1 - line;
	return ink(s, source, (line + r->start_line) % ROWS, r->reverse);
}

/* The icon row has a COM pin of its own, and is never reversed (section 8.8). */
static u32 icon_pixel(struct sim_model *m, unsigned int source, unsigned int gate)
{
	struct mono *s = to_mono(m);

	return s->lit && s->r.icons ? ink(s, source, ROWS, false) : LCD_WHITE;
}

static void update_glass(struct mono *s)
{
	const struct mono_registers *r = &s->r;
	bool was_lit = s->lit;
	bool running = !r->asleep && r->oscillator;
	bool boosting = running && r->power & POWER_BOOSTER;
	bool dividing = running && r->power & POWER_BUFFER;

	if (!s->driving)
		s->woke = s->m.now;
	s->driving = running && (boosting || s->external != EXTERNAL_NONE) &&
		     (dividing || s->external == EXTERNAL_ALL);
	s->lit = s->driving && r->on;
	if ((boosting && s->external != EXTERNAL_NONE) || (dividing && s->external == EXTERNAL_ALL))
		sim_breach(&s->m, LCD_RULE_MODULE, "the chip drives a voltage that the board does");
	if (boosting)
		lcd_check_voltage(&s->m, "Vout", regulator_mv(s), RATED_MV);
	/* Section 6.13 and table 11; nothing says whether the booster limits itself. */
	if (boosting && s->booster_is_free)
		lcd_check_voltage(&s->m, "VCC", boost_factor(s) * s->vci_mv, RATED_MV);
	if (!s->lit)
		return;

	if (!was_lit)
		lcd_check_settled(&s->m, s->woke, s->wake_ms);
	if (r->inversion)
		lcd_check_inversion(&s->m, r->mux + r->icons, r->inversion + 2);
	lcd_check_written(&s->m, mono_pixel);
	if (r->icons)
		lcd_check_written(&s->m, icon_pixel);
}

/* Section 7.15: the column wraps, and the page stays. NULL outside the RAM. */
static u16 *next_byte(struct mono *s)
{
	struct mono_registers *r = &s->r;
	u16 *byte;

	if (r->page > ICON_PAGE || r->column >= COLUMNS) {
		sim_breach(&s->m, SIM_RULE_ADDRESS, "page %u, column %u", r->page, r->column);
		return NULL;
	}
	byte = &s->ram[r->page][r->column];
	r->column = (r->column + 1) % COLUMNS;
	return byte;
}

static bool check_value(struct mono *s, bool valid, u8 opcode, u8 value)
{
	if (!valid)
		sim_breach(&s->m, SIM_RULE_RESERVED, "command %02X with %02x", opcode, value);
	return valid;
}

static void second_byte(struct mono *s, u8 opcode, u8 value)
{
	struct mono_registers *r = &s->r;

	switch (opcode) {
	case C_START_LINE ... C_START_LINE + 3:
		value &= 0x7f;
		if (!check_value(s, value < ROWS, opcode, value))
			return;
		s->scrolls += value != r->start_line;
		r->start_line = value;
		break;
	case C_OFFSET ... C_OFFSET + 3:
		r->offset = value & 0x3f;
		break;
	case C_MUX ... C_MUX + 3:
		value &= 0x7f;
		if (check_value(s, value >= MIN_MUX && value <= ROWS, opcode, value))
			r->mux = value;
		break;
	case C_INVERSION ... C_INVERSION + 3:
		r->inversion = value & 0x1f;
		break;
	case C_CONTRAST:
		r->contrast = value & 0x3f;
		break;
	case C_DATA_LENGTH:
		/* Section 8.25. */
		if (s->m.bus != SIM_BUS_SPI3)
			sim_breach(&s->m, SIM_RULE_WRONG_BUS, "command E8 needs 3-wire SPI");
		else
			s->burst = (value + !s->length_is_count) ?: MAX_BURST;
		return;
	case C_CLOCK:
		if (check_value(s, !(value & ~CLOCK_EXTERNAL), opcode, value) && value)
			sim_breach(&s->m, LCD_RULE_UNSUPPORTED, "nothing is wired to CL");
		return;
	}
	update_glass(s);
}

/* Returns false if there is no such command. */
static bool setting(struct mono *s, u8 opcode)
{
	struct mono_registers *r = &s->r;
	u8 low = opcode & 7;

	switch (opcode) {
	case C_GAIN ... C_GAIN + 7:
		if (check_value(s, low <= MAX_GAIN, C_GAIN, low))
			r->gain = low;
		break;
	case C_POWER ... C_POWER + 7:
		r->power = low;
		break;
	case C_TEMPERATURE ... C_TEMPERATURE + 7:
		if (check_value(s, low >= 1 && low <= 4, C_TEMPERATURE, low))
			r->temperature = low;
		break;
	case C_BIAS ... C_BIAS + 7:
		r->bias = min_t(u8, low, MAX_BIAS);
		break;
	case C_BOOST ... C_BOOST + BOOST_LAST:
		r->boost = opcode - C_BOOST;
		break;
	case C_FRAME ... C_FRAME + 7:
		r->frame = low;
		break;
	case C_SEGMENT_REMAP ... C_SEGMENT_REMAP + 1:
		r->remap = low & 1;
		break;
	case C_COM_SCAN ... C_COM_SCAN + 15:
		r->com_reversed = opcode & COM_REVERSED;
		break;
	case C_ICONS ... C_ICONS + 1:
		r->icons = low & 1;
		break;
	case C_ALL_ON ... C_ALL_ON + 1:
		r->all_on = low & 1;
		/* Section 8.9. */
		if (r->all_on && !r->on)
			sim_breach(&s->m, SIM_RULE_SEQUENCE, "entire display on before display on");
		break;
	case C_REVERSE ... C_REVERSE + 1:
		r->reverse = low & 1;
		break;
	case C_DISPLAY ... C_DISPLAY + 1:
		r->on = low & 1;
		break;
	case C_OSCILLATOR:
		r->oscillator = true;
		break;
	case C_SLEEP:
		r->asleep = true;
		r->oscillator &= s->wake_starts_oscillator;
		break;
	case C_WAKE:
		r->asleep = false;
		break;
	case C_INVERSION_OFF:
		r->inversion = 0;
		break;
	case C_RESET:
		/* Section 8.11. */
		r->page = 0;
		r->column = 0;
		r->start_line = 0;
		r->gain = 0;
		r->contrast = RESET_CONTRAST;
		break;
	default:
		return false;
	}
	return true;
}

static void first_byte(struct mono *s, u8 opcode)
{
	struct mono_registers *r = &s->r;

	switch (opcode) {
	case C_COLUMN_LOW ... C_COLUMN_LOW + 15:
		r->column = (r->column & 0xf0) | opcode;
		break;
	case C_COLUMN_HIGH ... C_COLUMN_HIGH + 7:
		r->column = (r->column & 0x0f) | (opcode - C_COLUMN_HIGH) << 4;
		break;
	case C_PAGE ... C_PAGE + 15:
		r->page = opcode - C_PAGE;
		break;
	case C_START_LINE ... C_INVERSION + 3:
	case C_CONTRAST:
	case C_DATA_LENGTH:
	case C_CLOCK:
	case C_NOP:
		s->first_byte = opcode;
		break;
	default:
		if (setting(s, opcode))
			update_glass(s);
		else
			sim_breach(&s->m, SIM_RULE_UNKNOWN_COMMAND, "command %02X", opcode);
	}
}

static void mono_write(struct sim_model *m, bool data, u32 word)
{
	struct mono *s = to_mono(m);
	u8 first = s->first_byte;
	u16 *byte;

	s->first_byte = C_NOP;
	/* Section 7.5: on three wires, only the count tells data from commands. */
	if (s->burst) {
		s->burst--;
	} else if (!data) {
		if (first == C_NOP)
			first_byte(s, word);
		else
			second_byte(s, first, word);
		return;
	}

	if (first != C_NOP)
		sim_breach(m, SIM_RULE_PARAMETERS, "the second byte of %02X came as data", first);
	byte = next_byte(s);
	if (byte)
		*byte = word;
	s->ram_bytes++;
}

/* Sections 7.5 and 8.25 do not say whether the count outlasts CS. */
static void mono_deselect(struct sim_model *m)
{
	if (to_mono(m)->cs_ends_data)
		to_mono(m)->burst = 0;
}

static u32 mono_read(struct sim_model *m, bool data)
{
	struct mono *s = to_mono(m);
	u8 value = s->read_latch;
	u16 *byte;

	/* Table 8. */
	if (!data)
		return STATUS_ID | (s->r.on ? STATUS_ON : 0);
	/* Figure 3: each read returns what the one before it fetched. */
	byte = next_byte(s);
	if (byte)
		s->read_latch = *byte;
	return value;
}

static bool mono_glass(struct sim_model *m, u8 *rgb)
{
	if (to_mono(m)->lit)
		lcd_draw(m, mono_pixel, rgb);
	return to_mono(m)->lit;
}

static const char *mono_state(struct sim_model *m)
{
	struct mono *s = to_mono(m);

	return s->r.asleep ? "sleep" : s->lit ? "on" : "blank";
}

static void mono_report(struct sim_model *m, struct sim_text *text)
{
	static const u8 frame_hz[] = { 68, 73, 75, 80, 80, 86, 90, 100 };
	struct mono *s = to_mono(m);
	const struct mono_registers *r = &s->r;
	int x;

	sim_print(text, "ram_bytes %llu\nscrolls %u\noscillator %d\n",
		  s->ram_bytes, s->scrolls, r->oscillator && !r->asleep);
	sim_print(text, "lines %u\nscroll %u\nfirst_com %u\n", r->mux, r->start_line, r->offset);
	sim_print(text, "drive_mv %d\ncontrast %u\ngain %u\nboost %d\nbias %u\n", drive_mv(s),
		  r->contrast, r->gain, boost_factor(s), 4 + r->bias);
	sim_print(text, "temperature_code %u\nframe_code %u\nframe_hz %u\ninversion_lines %u\n",
		  r->temperature, r->frame, frame_hz[r->frame],
		  r->inversion ? r->inversion + 2 : 0);
	sim_print(text, "power_circuits %u\n", r->power);
	sim_print(text, "icon_row %d\nicons ", r->icons);
	for (x = 0; x < m->width; x++)
		sim_print(text, "%d", !(icon_pixel(m, m->first_source + x, 0) & LCD_WHITE));
	sim_print(text, "\n");
}

static void mono_clear(struct sim_model *m)
{
	to_mono(m)->scrolls = 0;
	to_mono(m)->ram_bytes = 0;
}

#define KEY(name, field) .key = name, .offset = offsetof(struct mono, field)

static const struct sim_option mono_options[] = {
	{ KEY("data-length", length_is_count), .names = "minus-one|count" },
	{ KEY("cs-ends-data", cs_ends_data), .names = SIM_YES_NO },
	{ KEY("com-flip", flip_within_mux), .names = "all|mux" },
	{ KEY("wake-starts-oscillator", wake_starts_oscillator), .initial = 1,
	  .names = SIM_YES_NO },
	{ KEY("boost-67", boost_67), .initial = 2, .min = 2, .max = 6 },
	{ KEY("booster", booster_is_free), .names = "limited|free" },
	{ KEY("external", external), .names = "none|vout|all", .fixed = true },
	{ KEY("vci-mv", vci_mv), .initial = 3300, .min = 1800, .max = 3600 },
	{ KEY("reset-keeps-ram", reset_keeps_ram), .names = SIM_YES_NO },
	{ KEY("wake-ms", wake_ms), .max = 10000 },
	{ }
};

const struct sim_chip sim_ssd1828 = {
	.name = "ssd1828",
	.size = sizeof(struct mono),
	.sources = COLUMNS,
	.gates = ROWS,
	/* Tables 3, 15, 17 and 18, and section 7.1. */
	.limits = {
		.buses = BIT(SIM_BUS_SPI4) | BIT(SIM_BUS_SPI3) |
			 BIT(SIM_BUS_8080_8) | BIT(SIM_BUS_6800_8),
		.spi_write_hz = 17000000,
		.spi_modes = LCD_SPI_MODES,
		.spi3_bytes = true,
		.reset_ns = 1000,
		.write = { .cycle = 100, .active = 50, .idle = 100 },
		.read = { .active = 250, .idle = 100 },
		.setup_ns = 30,
		.hold_ns = 5,
		.access_ns = 15,
	},
	.options = mono_options,
	.rules = lcd_rules,
	.power = mono_power,
	.reset = mono_reset,
	.write = mono_write,
	.read = mono_read,
	.deselect = mono_deselect,
	.glass = mono_glass,
	.state = mono_state,
	.report = mono_report,
	.clear = mono_clear,
};
