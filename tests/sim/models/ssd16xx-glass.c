// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: which RAM bit drives which pixel, and what the ink looks like. */

#include "ssd16xx.h"

/* The third parameter of EPD_DRIVER_OUTPUT. */
#define SCAN_TB			BIT(0)
#define SCAN_SM			BIT(1)
#define SCAN_GD			BIT(2)

#define NARROW_FIRST		8
#define NARROW_LAST		167

#define BORDER_SELECT		GENMASK(7, 6)
#define BORDER_TRANSITION	0x00
#define BORDER_FIXED		0x40
#define BORDER_DRIVES_RED	BIT(2)

/* Pixels of one kind of fault, and where the first of them is. */
struct epd_tally {
	unsigned int count;
	int x;
	int y;
};

/**
 * struct epd_scan - one pass over the glass
 * @invert: for each bank, what its bytes are XORed with
 * @mask: for each bank, what they are then ANDed with
 * @matters: for each bank, whether it can change the outcome
 * @die: the chip whose part is being driven
 * @first: the first column of its RAM that is
 * @last: the last
 * @origin: the column that drives the outermost pixel; it may be negative
 * @unwritten: pixels driven from RAM that the host never wrote
 * @stale: pixels that a partial refresh left wrong, as it took them for unchanged
 * @red: pixels that asked for a red table where there is none
 */
struct epd_scan {
	u8 invert[EPD_BANKS];
	u8 mask[EPD_BANKS];
	bool matters[EPD_BANKS];
	unsigned int die;
	int first;
	int last;
	int origin;
	struct epd_tally unwritten;
	struct epd_tally stale;
	struct epd_tally red;
};

static bool epd_is_light(const struct epd *epd, u8 ink)
{
	return 2 * ink >= epd->white && ink != EPD_COLOUR;
}

static bool epd_is_grey(const struct epd *epd, u8 ink)
{
	return ink > EPD_BLACK && ink < epd->white;
}

static void epd_set_ink(struct epd *epd, int pixel, u8 ink)
{
	epd->greys += epd_is_grey(epd, ink) - epd_is_grey(epd, epd->ink[pixel]);
	epd->ink[pixel] = ink;
}

void epd_glass_scramble(struct epd *epd)
{
	int pixels = epd->m.width * epd->m.height;
	u8 *ink = epd->ink, white = epd->white;
	u32 bits = 0;

	for (int i = 0; i < pixels; i++) {
		bits = i % 32 ? bits >> 1 : sim_random(&epd->m);
		ink[i] = bits & 1 ? white : EPD_BLACK;
	}
	epd->greys = 0;
	epd->border = white / 2;
}

void epd_glass_fade(struct epd *epd, int distance)
{
	for (int i = 0; i < epd->m.width * epd->m.height; i++)
		epd_set_ink(epd, i, epd_faded(epd, epd->ink[i], distance));
}

/* The gates that command 01 and the gate start select, by their place in the scan. */
static void epd_scanned(const struct epd *epd, int *first, int *last)
{
	*first = epd_word(epd->reg[EPD_GATE_START]);
	*last = min_t(int, *first + epd_word(epd->reg[EPD_DRIVER_OUTPUT]), epd->m.chip->gates - 1);
}

/* Sections 8.1 and 8.2. -1 for a gate that is not scanned. */
static int epd_ram_row(const struct epd *epd, int gate)
{
	u8 order = epd->reg[EPD_DRIVER_OUTPUT][2];
	int first, last, row = order & SCAN_GD ? gate ^ 1 : gate;

	epd_scanned(epd, &first, &last);
	if (order & SCAN_SM)
		row = row / 2 + row % 2 * epd->m.chip->gates / 2;
	if (gate < 0 || row < first || row > last)
		return -1;

	return order & SCAN_TB ? first + last - row : row;
}

/* The glass is wired so that the order of the "scan" key shows the RAM's rows in turn. */
static int epd_gate(const struct epd *epd, int y)
{
	int first, last, half = epd->m.chip->gates / 2, gate = epd->m.first_gate + y;

	epd_scanned(epd, &first, &last);
	if (epd->keys.scan & SCAN_TB)
		gate = first + last - gate;
	if (gate < 0)
		return -1;
	if (epd->keys.scan & SCAN_SM)
		gate = gate % half * 2 + gate / half;

	return epd->keys.scan & SCAN_GD ? gate ^ 1 : gate;
}

static void epd_scan_init(const struct epd *epd, struct epd_scan *scan)
{
	const struct epd_waveform *waveform = &epd->refresh.waveform;

	memset(scan, 0, sizeof(*scan));
	for (int bank = 0; bank < EPD_BANKS; bank++) {
		u8 option = epd->reg[EPD_UPDATE_RAM][0] >> 4 * bank;

		scan->invert[bank] = option & EPD_RAM_INVERT ? 0xff : 0;
		scan->mask[bank] = option & EPD_RAM_BYPASS ? 0 : 0xff;
		for (int lut = 0; scan->mask[bank] && lut < EPD_LUTS; lut++)
			if (memcmp(waveform->result[lut], waveform->result[lut ^ BIT(bank)],
				   EPD_INKS))
				scan->matters[bank] = true;
	}
}

static void epd_tally(struct epd_tally *tally, int x, int y)
{
	if (tally->count++)
		return;
	tally->x = x;
	tally->y = y;
}

static void epd_wear(struct epd *epd, int pixel)
{
	if (epd->wear[pixel] < 0xff)
		epd->wear[pixel]++;
	epd->count.max_wear = max_t(unsigned int, epd->count.max_wear, epd->wear[pixel]);
	epd->worn = true;
}

/* Columns @from to @to of RAM @row, which are all in one byte. */
static void epd_drive_byte(struct epd *epd, struct epd_scan *scan, int y, int row, int from, int to)
{
	const struct epd_waveform *waveform = &epd->refresh.waveform;
	bool partial = waveform->kind == EPD_PARTIAL, unwritten = false;
	int address = row * epd->row_bytes + from / 8, width = epd->m.width;
	int x = from - scan->origin, step = scan->die ? -1 : 1;
	u8 bytes[EPD_BANKS], *inks = epd->ink + y * width;

	for (int bank = 0; bank < EPD_BANKS; bank++) {
		const struct epd_ram *ram = &epd->dies[scan->die].ram[bank];

		bytes[bank] = (ram->bytes[address] ^ scan->invert[bank]) & scan->mask[bank];
		unwritten |= scan->matters[bank] && !ram->written[address];
	}

	/* Each chip's first source is at its outer edge. */
	if (scan->die)
		x = width - 1 - x;

	for (int bit = 7 - from % 8; bit >= 7 - to % 8; bit--, x += step) {
		int lut = (bytes[EPD_BANK_BW] >> bit & 1) | (bytes[EPD_BANK_RED] >> bit & 1) << 1;
		u8 was = inks[x], ink = waveform->result[lut][was];

		if (ink != was) {
			if (partial && epd_is_light(epd, ink) != epd_is_light(epd, was))
				epd_wear(epd, y * width + x);
			epd_set_ink(epd, y * width + x, ink);
		}

		if (unwritten)
			epd_tally(&scan->unwritten, x, y);
		else if (partial && ink != EPD_COLOUR && lut == (epd_is_light(epd, ink) ? 0 : 3))
			epd_tally(&scan->stale, x, y);
		else if (!partial && lut >> 1 && waveform->no_red_table)
			epd_tally(&scan->red, x, y);
	}
}

static void epd_narrow(int *first, int *last, const struct epd_axis *axis, int unit)
{
	*first = max_t(int, *first, min(axis->start, axis->end) * unit);
	*last = min_t(int, *last, max(axis->start, axis->end) * unit + unit - 1);
}

static void epd_drive_die(struct epd *epd, struct epd_scan *scan)
{
	bool narrow = epd->reg[EPD_UPDATE_RAM][1] & EPD_NARROW_SOURCES;
	int top = 0, bottom = epd->m.chip->gates - 1;
	struct sim_model *m = &epd->m;

	scan->origin = m->first_source - (narrow ? NARROW_FIRST : 0);
	scan->first = max(scan->origin, 0);
	scan->last = scan->origin + (m->width >> m->cascade) - 1;
	if (narrow)
		scan->last = min(scan->last, NARROW_LAST - NARROW_FIRST);

	if (epd->keys.window_limits) {
		epd_ram_window(epd, scan->die);
		epd_narrow(&scan->first, &scan->last, &epd->dies[scan->die].x, 8);
		epd_narrow(&top, &bottom, &epd->dies[scan->die].y, 1);
	}

	for (int y = 0; y < m->height; y++) {
		int row = epd_ram_row(epd, epd_gate(epd, y));

		if (row < top || row > bottom)
			continue;
		for (int from = scan->first; from <= scan->last; from = (from | 7) + 1)
			epd_drive_byte(epd, scan, y, row, from, min(from | 7, scan->last));
	}
}

/* Section 6.12 of the SSD1683: the second chip has no clock but the first one's. */
static unsigned int epd_clocked_dies(struct epd *epd)
{
	bool clock_out = epd->reg[EPD_UPDATE_RAM][1] & EPD_CLOCK_OUT;

	if (clock_out != epd->m.cascade)
		sim_breach(&epd->m, EPD_RULE_CASCADE, "a refresh of %s with the cascade bit %s",
			   clock_out ? "one chip" : "two chips", clock_out ? "set" : "clear");

	return clock_out ? epd_die_count(epd) : 1;
}

static void epd_drive_border(struct epd *epd)
{
	u8 control = epd->reg[EPD_BORDER][0];
	enum epd_level level = control >> 4 & 3;

	if ((control & BORDER_SELECT) == BORDER_TRANSITION) {
		u8 ink = epd->refresh.waveform.result[control & 3][epd->border];
		u8 lacking = epd_find_command(epd, EPD_BORDER)->zeros[0];

		if (ink != EPD_COLOUR || (control | lacking) & BORDER_DRIVES_RED)
			epd->border = ink;
	} else if ((control & BORDER_SELECT) == BORDER_FIXED && level != EPD_VSS) {
		if (level == EPD_VSH2 && epd_is_colour(epd))
			epd->border = EPD_COLOUR;
		else
			epd->border = level == EPD_VSL ? epd->white : EPD_BLACK;
	}
}

void epd_glass_drive(struct epd *epd)
{
	struct sim_model *m = &epd->m;
	struct epd_scan scan;
	unsigned int dies;

	if (epd->worn && epd->refresh.waveform.kind != EPD_PARTIAL) {
		memset(epd->wear, 0, m->width * m->height);
		epd->worn = false;
	}
	if (epd->refresh.waveform.kind == EPD_NOISE) {
		epd_glass_scramble(epd);
		return;
	}

	epd_scan_init(epd, &scan);
	for (dies = epd_clocked_dies(epd); scan.die < dies; scan.die++)
		epd_drive_die(epd, &scan);
	epd_drive_border(epd);

	if (scan.unwritten.count)
		sim_breach(m, SIM_RULE_UNWRITTEN_RAM,
			   "%u pixels from (%d,%d) were driven from RAM that was never written",
			   scan.unwritten.count, scan.unwritten.x, scan.unwritten.y);
	if (scan.stale.count)
		sim_breach(m, EPD_RULE_STALE_RAM,
			   "RAM 26 was not what the glass showed, in %u pixels from (%d,%d)",
			   scan.stale.count, scan.stale.x, scan.stale.y);
	if (scan.red.count)
		sim_breach(m, EPD_RULE_RED_TABLE,
			   "RAM 26 asked for red in display mode 1, in %u pixels from (%d,%d)",
			   scan.red.count, scan.red.x, scan.red.y);
}

static u8 epd_lightness(const struct epd *epd, int ink)
{
	int third = (ink > epd_shade(epd, 1)) + (ink > epd_shade(epd, 2));
	int from = epd_shade(epd, third), to = epd_shade(epd, third + 1);

	return 0x55 * third + 0x55 * (ink - from) / (to - from);
}

bool epd_glass_show(struct sim_model *m, u8 *rgb)
{
	struct epd *epd = to_epd(m);
	u8 palette[EPD_INKS][3] = {
		[EPD_COLOUR] = { 0xff, epd->keys.glass == EPD_GLASS_BWY ? 0xff : 0, 0 },
	};

	for (int ink = EPD_BLACK; ink <= epd->white; ink++)
		if (epd->keys.glass == EPD_GLASS_GREY)
			memset(palette[ink], epd_lightness(epd, ink), 3);
		else
			memset(palette[ink], epd_is_light(epd, ink) ? 0xff : 0, 3);

	/* Under KASAN, a memcpy() for each pixel would take seconds on large glass. */
	for (const u8 *ink = epd->ink, *end = ink + m->width * m->height; ink < end; ink++) {
		const u8 *colour = palette[*ink];

		*rgb++ = colour[0];
		*rgb++ = colour[1];
		*rgb++ = colour[2];
	}

	return true;
}

void epd_glass_report(struct epd *epd, struct sim_text *text)
{
	const char *border = epd->border == epd->white ? "white" : "black";

	if (epd->border == EPD_COLOUR)
		border = "colour";
	else if (epd_is_grey(epd, epd->border))
		border = "grey";

	sim_print(text, "border %s\n", border);
	sim_print(text, "grey_pixels %u\n", epd->greys);
}
