// SPDX-License-Identifier: GPL-2.0-only
/* SSD1789A: the command decoder. */
#include "ssd1789a.h"

#define MIN_LINES	32
#define MIN_FRAME	3
#define MAX_FRAME	7
#define MAX_CONTRAST	63
#define PWM_RESERVED	0x8f
#define LUT_12_BIT	16
#define LUT_8_BIT	10

enum cstn_kind { UNKNOWN, SETTING, ADDRESSING, RAM, GRAPHIC, OTP };

/**
 * struct cstn_command - a row of the command tables
 * @kind: what it acts on
 * @params: bytes that follow
 * @fixed: bits of the first parameters for which the table prints 0 or 1
 * @value: those bits
 */
struct cstn_command {
	enum cstn_kind kind;
	u8 params;
	u8 fixed[4];
	u8 value[4];
};

static const struct cstn_command commands[256] = {
	[C_COLUMN] =		{ ADDRESSING, 2 },
	[C_PAGE] =		{ ADDRESSING, 2 },
	[C_NOP] =		{ ADDRESSING },
	[C_WRITE] =		{ RAM },
	[C_READ] =		{ RAM },
	[C_LINE] =		{ GRAPHIC, 6 },
	[C_RECTANGLE] =		{ GRAPHIC, 8 },
	[C_CIRCLE] =		{ GRAPHIC, 7 },
	[C_COPY] =		{ GRAPHIC, 6 },
	[C_DIM] =		{ GRAPHIC, 4 },
	[C_CLEAR] =		{ GRAPHIC, 4 },
	[C_FILL_MODE] =		{ GRAPHIC, 1 },
	[C_POWER] =		{ SETTING, 1 },
	[C_FIRST_COM] =		{ SETTING, 1 },
	[C_CONTRAST] =		{ SETTING, 2 },
	[C_TEMPERATURE] =	{ SETTING, 1 },
	[C_WAKE] =		{ SETTING },
	[C_SLEEP] =		{ SETTING },
	[C_NORMAL] =		{ SETTING },
	[C_INVERSE] =		{ SETTING },
	[C_PARTIAL] =		{ SETTING, 2 },
	[C_PARTIAL_EXIT] =	{ SETTING },
	[C_SCROLL_AREA] =	{ SETTING, 4 },
	[C_SCROLL_START] =	{ SETTING, 1 },
	[C_OFF] =		{ SETTING },
	[C_ON] =		{ SETTING },
	[C_COM_SCAN] =		{ SETTING, 1, { 0x04 } },
	[C_DATA_SCAN] =		{ SETTING, 3 },
	[C_DUTY] =		{ SETTING, 3, { 0xff, 0x00, 0xff } },
	[C_LUT] =		{ SETTING, CSTN_MAX_PARAMS },
	[C_OSCILLATOR_ON] =	{ SETTING },
	[C_OSCILLATOR_OFF] =	{ SETTING },
	[C_CONTRAST_UP] =	{ SETTING },
	[C_CONTRAST_DOWN] =	{ SETTING },
	[C_COM_SEQUENCE] =	{ SETTING, 3, { 0xcf, 0xff, 0xff }, { 0xc0 } },
	[C_FRAME] =		{ SETTING, 2, { 0xf0, 0x80 } },
	[C_DISCHARGE] =		{ SETTING, 4, { 0xff, 0xef, 0xff, 0xff }, { 0x05, 0, 0x58, 0x03 } },
	[C_PWM] =		{ SETTING, 3, { 0xff, 0x7e, 0xff }, { 0x28, 0x0e, 0x05 } },
	[C_BIAS] =		{ SETTING, 1, { 0x0c } },
	[C_OTP_SETTING] =	{ OTP, 2 },
	[C_OTP_PROGRAM] =	{ OTP },
};

static unsigned int params_of(struct cstn *c)
{
	unsigned int depth = c->r.grey & GREY_DEPTH;

	/* Section 9.5. */
	if (c->opcode == C_LUT && depth != GREY_16_BIT && depth != GREY_18_BIT)
		return depth == GREY_12_BIT ? LUT_12_BIT : LUT_8_BIT;
	return commands[c->opcode].params;
}

/* Returns @valid, so that a reserved value can be left without effect. */
static bool check_value(struct cstn *c, bool valid, u8 value)
{
	if (!valid)
		sim_breach(&c->m, SIM_RULE_RESERVED, "command %02X with %02x", c->opcode, value);
	return valid;
}

/* Sections 9.1, 9.2 and 9.29 to 9.35 all want start < end. */
bool cstn_check_range(struct cstn *c, unsigned int start, unsigned int end)
{
	if (end < CSTN_SIZE && (start < end || (start == end && c->equal_window_works)))
		return true;
	sim_breach(&c->m, SIM_RULE_WINDOW, "command %02X from %u to %u", c->opcode, start, end);
	return false;
}

static void set_window(struct cstn *c, enum cstn_axis axis)
{
	if (!cstn_check_range(c, c->params[0], c->params[1]))
		return;
	c->r.start[axis] = c->params[0];
	c->r.end[axis] = c->params[1];
	c->r.counter[axis] = c->params[0];
}

/* Section 9.7. */
static void set_scroll_area(struct cstn *c)
{
	u8 top = c->params[0] & 0x3f, bottom = c->params[1] & 0x3f;
	u8 blocks = c->params[2] & 0x3f, mode = c->params[3] & SCROLL_WHOLE;

	if (top >= bottom || bottom > CSTN_LAST_BLOCK || blocks < top || blocks > bottom ||
	    (mode & SCROLL_FROM_TOP && top) ||
	    (mode & SCROLL_TO_BOTTOM && blocks != CSTN_LAST_BLOCK)) {
		sim_breach(&c->m, SIM_RULE_WINDOW,
			   "scroll area from block %u to %u, %u specified, in mode %u",
			   top, bottom, blocks, mode);
		return;
	}
	c->r.scroll_top = top;
	c->r.scroll_bottom = bottom;
	c->r.scroll_blocks = blocks;
	c->r.scroll_mode = mode;
	c->r.scroll_start = top;
}

static void set_scroll_start(struct cstn *c, u8 block)
{
	if (block < c->r.scroll_top || block > c->r.scroll_bottom) {
		sim_breach(&c->m, SIM_RULE_ADDRESS, "scroll start %u, the area %u to %u",
			   block, c->r.scroll_top, c->r.scroll_bottom);
		return;
	}
	c->scrolls += block != c->r.scroll_start;
	c->r.scroll_start = block;
}

static void set_layout(struct cstn *c)
{
	struct cstn_registers *r = &c->r;
	const u8 *p = c->params;
	unsigned int lines;

	switch (c->opcode) {
	case C_FIRST_COM:
		if (check_value(c, p[0] < CSTN_SIZE, p[0]))
			r->first_com = p[0];
		break;
	case C_NORMAL:
	case C_INVERSE:
		r->inverse = c->opcode == C_INVERSE;
		break;
	case C_PARTIAL:
		r->partial = cstn_check_range(c, p[0], p[1]);
		r->partial_start = p[0];
		r->partial_end = p[1];
		break;
	case C_PARTIAL_EXIT:
		r->partial = false;
		break;
	case C_SCROLL_AREA:
		set_scroll_area(c);
		break;
	case C_SCROLL_START:
		set_scroll_start(c, p[0] & 0x3f);
		break;
	case C_COM_SCAN:
		r->com_scan = p[0] & 3;
		break;
	case C_COM_SEQUENCE:
		r->com_sequence = p[0] >> 4 & 3;
		break;
	case C_DATA_SCAN:
		r->scan = p[0] & 7;
		r->arrangement = p[1] & 7;
		r->grey = p[2] & 0x1f;
		break;
	case C_DUTY:
		/* Section 9.6. */
		lines = ((p[1] & 0x3f) + 1) * CSTN_BLOCK_LINES;
		if (check_value(c, lines >= MIN_LINES && lines <= CSTN_SIZE, p[1]))
			r->lines = lines;
		break;
	}
}

static void set_drive(struct cstn *c)
{
	struct cstn_registers *r = &c->r;
	const u8 *p = c->params;

	switch (c->opcode) {
	case C_POWER:
		r->power = p[0] & 0x0f;
		break;
	case C_CONTRAST:
		r->contrast = p[0] & MAX_CONTRAST;
		r->gain = p[1] & 7;
		break;
	case C_CONTRAST_UP:
		r->contrast += check_value(c, r->contrast < MAX_CONTRAST, r->contrast);
		break;
	case C_CONTRAST_DOWN:
		r->contrast -= check_value(c, r->contrast, r->contrast);
		break;
	case C_TEMPERATURE:
		r->temperature = p[0] & 3;
		break;
	case C_BIAS:
		r->bias = p[0] & 3;
		break;
	case C_FRAME:
		check_value(c, p[0] >= MIN_FRAME && p[0] <= MAX_FRAME, p[0]);
		r->frame = p[0];
		r->inversion = p[1];
		break;
	case C_PWM:
		check_value(c, p[1] != PWM_RESERVED, p[1]);
		r->frc_bits = p[1] & BIT(0) ? 6 : p[1] & BIT(7) ? 2 : 1;
		break;
	case C_LUT:
		r->has_lut = c->count == CSTN_MAX_PARAMS;
		memcpy(r->lut, p, c->count);
		break;
	case C_WAKE:
	case C_SLEEP:
		r->awake = c->opcode == C_WAKE;
		break;
	case C_OFF:
	case C_ON:
		r->on = c->opcode == C_ON;
		break;
	case C_OSCILLATOR_ON:
	case C_OSCILLATOR_OFF:
		r->oscillator = c->opcode == C_OSCILLATOR_ON;
		break;
	}
}

static void execute(struct cstn *c)
{
	switch (commands[c->opcode].kind) {
	case ADDRESSING:
		if (c->opcode != C_NOP)
			set_window(c, c->opcode == C_PAGE ? PAGE : COLUMN);
		break;
	case RAM:
		cstn_begin_access(c);
		break;
	case GRAPHIC:
		cstn_draw(c);
		break;
	default:
		set_layout(c);
		set_drive(c);
		cstn_update_glass(c);
		break;
	}
}

void cstn_command(struct cstn *c, u8 opcode)
{
	enum cstn_kind kind = commands[opcode].kind;
	struct sim_model *m = &c->m;

	if (!c->refused && c->count < params_of(c))
		sim_breach(m, SIM_RULE_PARAMETERS, "command %02X has %u of its %u parameters",
			   c->opcode, c->count, params_of(c));
	/* Type A ends an odd number of pixels with half a word to spare. */
	if (c->pending_bits && (m->word_bits != 16 || c->pending_bits != 8))
		sim_breach(m, SIM_RULE_PARAMETERS, "pixel cut short after %u bits",
			   c->pending_bits);

	c->opcode = opcode;
	c->count = 0;
	c->pending_bits = 0;
	c->refused = true;
	if (kind == UNKNOWN)
		sim_breach(m, SIM_RULE_UNKNOWN_COMMAND, "command %02X", opcode);
	else if (kind == OTP)
		sim_breach(m, SIM_RULE_OTP, "command %02X", opcode);
	/* Section 6.27, and the note to table 7. */
	else if ((kind == RAM || kind == GRAPHIC) && m->now < c->busy_until)
		sim_breach(m, SIM_RULE_BUSY, "command %02X, %llu ns early",
			   opcode, c->busy_until - m->now);
	else
		c->refused = false;

	if (!c->refused && !params_of(c))
		execute(c);
}

void cstn_parameter(struct cstn *c, u8 value)
{
	const struct cstn_command *command = &commands[c->opcode];
	unsigned int i = c->count;

	if (c->refused)
		return;
	if (i >= params_of(c)) {
		sim_breach(&c->m, SIM_RULE_PARAMETERS, "command %02X takes %u parameters",
			   c->opcode, params_of(c));
		return;
	}

	if (i < ARRAY_SIZE(command->fixed))
		check_value(c, (value & command->fixed[i]) == command->value[i], value);
	c->params[c->count++] = value;
	if (c->count == params_of(c))
		execute(c);
}
