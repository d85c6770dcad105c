// SPDX-License-Identifier: GPL-2.0-only
/* SSD1789A: what changes the RAM: the host's pixels and the graphic commands. */
#include "ssd1789a.h"

/* The 8- and 12-bit depths are not modelled. */
static bool check_depth(struct cstn *c)
{
	unsigned int depth = c->r.grey & GREY_DEPTH;

	/* Section 7.2 gives the table no contents after a reset. */
	if (c->r.grey & GREY_GAMMA && !c->r.has_lut) {
		sim_breach(&c->m, SIM_RULE_SEQUENCE, "pixels before their look-up table");
		return false;
	}
	if (depth == GREY_16_BIT || depth == GREY_18_BIT)
		return true;
	sim_breach(&c->m, LCD_RULE_UNSUPPORTED, "pixels in grey-scale mode %02x", c->r.grey);
	return false;
}

void cstn_begin_access(struct cstn *c)
{
	/* Table 6 gives type C as 2 and table 12 as 3. */
	static const enum lcd_format types[] = {
		LCD_666_BYTES, LCD_666_TYPE_B, LCD_666_TYPE_C, LCD_666_TYPE_C
	};

	c->reads = 0;
	if (c->write_restarts)
		memcpy(c->r.counter, c->r.start, sizeof(c->r.counter));
	if ((c->r.grey & GREY_DEPTH) != GREY_18_BIT)
		c->format = LCD_565;
	else
		c->format = types[c->m.word_bits == 16 ? GREY_TYPE(c->r.grey) : 0];

	/* The window that a reset leaves, 0 to 0, is not one that may be used. */
	if (c->opcode == C_WRITE)
		c->refused = !check_depth(c) ||
			     !cstn_check_range(c, c->r.start[COLUMN], c->r.end[COLUMN]) ||
			     !cstn_check_range(c, c->r.start[PAGE], c->r.end[PAGE]);
}

/* Sections 9.1 and 9.2. */
static inline void step_counter(struct cstn_registers *r)
{
	enum cstn_axis axis = r->scan & SCAN_BY_PAGE ? PAGE : COLUMN;
	int i;

	for (i = 0; i < 2; i++, axis = !axis) {
		if (r->counter[axis]++ < r->end[axis])
			return;
		r->counter[axis] = r->start[axis];
	}
}

/* Section 9.5. How six bits choose among 32 entries is not said: take the top five. */
static u32 look_up(struct cstn *c, u32 pixel)
{
	u32 bytes = 0;
	int shift;

	if (!(c->r.grey & GREY_GAMMA))
		return pixel;
	for (shift = 0; shift < 24; shift += 8)
		bytes |= (c->r.lut[pixel >> (shift + 3) & 0x1f] & 0x3f) << (shift + 2);
	return lcd_rgb666_bytes(bytes);
}

void cstn_write_ram(struct cstn *c, u32 word)
{
	unsigned int pixel_bits = lcd_format_bits(c->format);

	if (c->refused)
		return;
	c->pending = c->pending << c->m.word_bits | word;
	c->pending_bits += c->m.word_bits;
	if (c->pending_bits < pixel_bits)
		return;

	c->pending_bits -= pixel_bits;
	*cstn_cell(c, c->r.counter[COLUMN], c->r.counter[PAGE]) =
		look_up(c, lcd_decode(c->format, c->pending >> c->pending_bits));
	c->pixels++;
	step_counter(&c->r);
}

/* Table 9: a dummy read comes first. */
u32 cstn_read_ram(struct cstn *c)
{
	unsigned int cycles = DIV_ROUND_UP(lcd_format_bits(c->format), c->m.word_bits);
	unsigned int cycle = c->reads++;
	u32 pixel;

	if (c->refused || !cycle)
		return sim_random(&c->m);
	pixel = *cstn_cell(c, c->r.counter[COLUMN], c->r.counter[PAGE]);
	if (!(cycle % cycles))
		step_counter(&c->r);
	return lcd_read_word(&c->m, c->format, pixel, cycle - 1);
}

struct box {
	unsigned int x1, y1, x2, y2;
};

static u32 colour_at(const u8 *param)
{
	return lcd_rgb565(param[0] << 8 | param[1]);
}

/* Sections 9.31 and 9.35. */
static void rectangle(struct cstn *c, struct box b, u32 border, u32 inside, bool filled)
{
	unsigned int x, y;

	for (y = b.y1; y <= b.y2; y++) {
		for (x = b.x1; x <= b.x2; x++) {
			if (x == b.x1 || x == b.x2 || y == b.y1 || y == b.y2)
				*cstn_cell(c, x, y) = border;
			else if (filled)
				*cstn_cell(c, x, y) = inside;
		}
	}
	c->fills++;
}

/*
 * Section 9.33 says only that an overlap "will superimpose". A chip without a
 * buffer, working in raster order, would copy what it has just written.
 */
static void copy(struct cstn *c, struct box b, unsigned int to_x, unsigned int to_y)
{
	const u32 *from = (u32 *)(c->copy_buffered ? c->copy_buffer : c->ram);
	unsigned int x, y;

	if (!cstn_check_range(c, to_x, to_x + b.x2 - b.x1) ||
	    !cstn_check_range(c, to_y, to_y + b.y2 - b.y1))
		return;

	if (c->copy_buffered)
		memcpy(c->copy_buffer, c->ram, sizeof(c->ram));
	for (y = b.y1; y <= b.y2; y++)
		for (x = b.x1; x <= b.x2; x++)
			*cstn_cell(c, to_x + x - b.x1, to_y + y - b.y1) =
				from[cstn_cell(c, x, y) - (u32 *)c->ram];
	c->copies++;
	/* It may have brought noise into view. */
	cstn_update_glass(c);
}

void cstn_draw(struct cstn *c)
{
	const u8 *p = c->params;
	struct box b = { p[0], p[1], p[2], p[3] };

	if (c->opcode == C_FILL_MODE) {
		c->r.fill_mode = p[0];
		return;
	}
	/* The datasheet does not say which pixels these would set, or in which colour. */
	if (c->opcode == C_LINE || c->opcode == C_CIRCLE || c->opcode == C_DIM ||
	    c->r.fill_mode & FILL_EFFECTS || (c->opcode == C_RECTANGLE && c->r.grey & GREY_GAMMA)) {
		sim_breach(&c->m, LCD_RULE_UNSUPPORTED, "command %02X in fill mode %02x",
			   c->opcode, c->r.fill_mode);
		return;
	}
	if (!cstn_check_range(c, b.x1, b.x2) || !cstn_check_range(c, b.y1, b.y2))
		return;

	if (c->opcode == C_COPY)
		copy(c, b, p[4], p[5]);
	else if (c->opcode == C_CLEAR)
		rectangle(c, b, 0, 0, true);
	else if (check_depth(c))
		rectangle(c, b, colour_at(p + 4), colour_at(p + 6), c->r.fill_mode & FILL_ENABLE);
	c->busy_until = c->m.now + (u64)(b.x2 - b.x1 + 1) * (b.y2 - b.y1 + 1) * c->pixel_wait_ns;
}
