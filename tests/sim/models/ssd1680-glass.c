// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1680 model: which RAM bit drives which pixel, and what the ink looks like. */

#include "ssd1680.h"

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
 * @unwritten: pixels driven from RAM that the host never wrote
 * @stale: pixels that a partial refresh left wrong, as it took them for unchanged
 */
struct epd_scan {
	u8 invert[EPD_BANKS];
	u8 mask[EPD_BANKS];
	bool matters[EPD_BANKS];
	struct epd_tally unwritten;
	struct epd_tally stale;
};

static bool epd_is_light(u8 ink)
{
	return ink >= EPD_WHITE / 2 && ink != EPD_COLOUR;
}

static bool epd_is_grey(u8 ink)
{
	return ink > EPD_BLACK && ink < EPD_WHITE;
}

void epd_glass_scramble(struct epd *epd)
{
	int pixels = epd->m.width * epd->m.height;

	sim_scramble(&epd->m, epd->ink, pixels);
	for (int i = 0; i < pixels; i++)
		epd->ink[i] = epd->ink[i] & 1 ? EPD_WHITE : EPD_BLACK;
	epd->border = EPD_WHITE / 2;
}

void epd_glass_fade(struct epd *epd, int distance)
{
	for (int i = 0; i < epd->m.width * epd->m.height; i++)
		epd->ink[i] = epd_faded(epd->ink[i], distance);
}

/* Sections 8.1 and 8.2. -1 for a gate that is not scanned. */
static int epd_ram_row(const struct epd *epd, int gate)
{
	const u8 *output = epd->reg[EPD_DRIVER_OUTPUT];
	int first = epd_row(epd->reg[EPD_GATE_START]);
	int last = min_t(int, first + epd_row(output), EPD_GATES - 1);
	int row = output[2] & SCAN_GD ? gate ^ 1 : gate;

	if (output[2] & SCAN_SM)
		row = row / 2 + row % 2 * EPD_GATES / 2;
	if (row < first || row > last)
		return -1;

	return output[2] & SCAN_TB ? first + last - row : row;
}

/* -1 for a source that is switched off. */
static int epd_ram_column(const struct epd *epd, int source)
{
	if (!(epd->reg[EPD_UPDATE_RAM][1] & EPD_NARROW_SOURCES))
		return source;

	return source < NARROW_FIRST || source > NARROW_LAST ? -1 : source - NARROW_FIRST;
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

static void epd_drive_row(struct epd *epd, struct epd_scan *scan, int y, int row)
{
	const struct epd_waveform *waveform = &epd->refresh.waveform;
	u8 *ink = epd->ink + y * epd->m.width;

	for (int x = 0; x < epd->m.width; x++) {
		int column = epd_ram_column(epd, epd->m.first_source + x);
		bool unwritten = false;
		int lut = 0;

		if (column < 0)
			continue;

		for (int bank = 0; bank < EPD_BANKS; bank++) {
			const struct epd_ram *ram = &epd->ram[bank];
			u8 byte = ram->bytes[row][column / 8];

			byte = (byte ^ scan->invert[bank]) & scan->mask[bank];
			lut |= (byte >> (7 - column % 8) & 1) << bank;
			unwritten |= scan->matters[bank] && !ram->written[row][column / 8];
		}
		ink[x] = waveform->result[lut][ink[x]];

		if (unwritten)
			epd_tally(&scan->unwritten, x, y);
		else if (waveform->kind == EPD_PARTIAL && ink[x] != EPD_COLOUR &&
			 lut == (epd_is_light(ink[x]) ? 0 : 3))
			epd_tally(&scan->stale, x, y);
	}
}

static void epd_drive_border(struct epd *epd)
{
	u8 control = epd->reg[EPD_BORDER][0];
	enum epd_level level = control >> 4 & 3;

	if ((control & BORDER_SELECT) == BORDER_TRANSITION) {
		u8 ink = epd->refresh.waveform.result[control & 3][epd->border];

		if (ink != EPD_COLOUR || control & BORDER_DRIVES_RED)
			epd->border = ink;
	} else if ((control & BORDER_SELECT) == BORDER_FIXED && level != EPD_VSS) {
		if (level == EPD_VSH2 && epd_is_colour(epd))
			epd->border = EPD_COLOUR;
		else
			epd->border = level == EPD_VSL ? EPD_WHITE : EPD_BLACK;
	}
}

/* There is no refresh window: every pixel that is scanned goes through its LUT. */
void epd_glass_drive(struct epd *epd)
{
	struct sim_model *m = &epd->m;
	struct epd_scan scan;

	if (epd->refresh.waveform.kind == EPD_NOISE) {
		epd_glass_scramble(epd);
		return;
	}

	epd_scan_init(epd, &scan);
	for (int y = 0; y < m->height; y++) {
		int row = epd_ram_row(epd, m->first_gate + y);

		if (row >= 0)
			epd_drive_row(epd, &scan, y, row);
	}
	epd_drive_border(epd);

	if (scan.unwritten.count)
		sim_breach(m, SIM_RULE_UNWRITTEN_RAM,
			   "%u pixels from (%d,%d) were driven from RAM that was never written",
			   scan.unwritten.count, scan.unwritten.x, scan.unwritten.y);
	if (scan.stale.count)
		sim_breach(m, EPD_RULE_STALE_RAM,
			   "RAM 26 was not what the glass showed, in %u pixels from (%d,%d)",
			   scan.stale.count, scan.stale.x, scan.stale.y);
}

/*
 * White ink darkens fastest in the first frames: vendors' waveforms take about
 * 3 and 8 frames to reach the two greys, and the rest of the way is slow.
 */
static u8 epd_lightness(int ink)
{
	const int knots[] = { EPD_BLACK, EPD_WHITE - 3 * 8, EPD_WHITE - 3 * 3, EPD_WHITE };
	int third = (ink > knots[1]) + (ink > knots[2]);

	return 0x55 * third + 0x55 * (ink - knots[third]) / (knots[third + 1] - knots[third]);
}

bool epd_glass_show(struct sim_model *m, u8 *rgb)
{
	struct epd *epd = to_epd(m);
	u8 palette[EPD_INKS][3] = {
		[EPD_COLOUR] = { 0xff, epd->keys.glass == EPD_GLASS_BWY ? 0xff : 0, 0 },
	};

	for (int ink = EPD_BLACK; ink <= EPD_WHITE; ink++)
		if (epd->keys.glass == EPD_GLASS_GREY)
			memset(palette[ink], epd_lightness(ink), 3);
		else
			memset(palette[ink], epd_is_light(ink) ? 0xff : 0, 3);

	for (int i = 0; i < m->width * m->height; i++)
		memcpy(rgb + 3 * i, palette[epd->ink[i]], 3);

	return true;
}

void epd_glass_report(struct epd *epd, struct sim_text *text)
{
	const char *border = epd->border == EPD_WHITE ? "white" : "black";
	unsigned int grey = 0;

	if (epd->border == EPD_COLOUR)
		border = "colour";
	else if (epd_is_grey(epd->border))
		border = "grey";
	for (int i = 0; i < epd->m.width * epd->m.height; i++)
		grey += epd_is_grey(epd->ink[i]);

	sim_print(text, "border %s\n", border);
	sim_print(text, "grey_pixels %u\n", grey);
}
