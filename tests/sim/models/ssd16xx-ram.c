// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: the two RAM banks and their address counter (sections 8.3 to 8.6). */

#include "ssd16xx.h"

#define ENTRY_X_UP	BIT(0)
#define ENTRY_Y_UP	BIT(1)
#define ENTRY_Y_FIRST	BIT(2)

#define FILL_FIRST	BIT(7)
#define READ_BANK	BIT(0)

static size_t epd_ram_size(const struct epd *epd)
{
	return epd->row_bytes * epd->m.chip->gates;
}

/* Returns the first byte of @storage that the RAMs do not need. */
u8 *epd_ram_place(struct epd *epd, u8 *storage)
{
	for (unsigned int die = 0; die < epd_die_count(epd); die++) {
		for (int bank = 0; bank < EPD_BANKS; bank++) {
			epd->dies[die].ram[bank].bytes = storage;
			epd->dies[die].ram[bank].written = storage + epd_ram_size(epd);
			storage += 2 * epd_ram_size(epd);
		}
	}

	return storage;
}

void epd_ram_lose(struct epd *epd)
{
	for (unsigned int die = 0; die < epd_die_count(epd); die++) {
		for (int bank = 0; bank < EPD_BANKS; bank++) {
			struct epd_ram *ram = &epd->dies[die].ram[bank];

			sim_scramble(&epd->m, ram->bytes, epd_ram_size(epd));
			memset(ram->written, false, epd_ram_size(epd));
		}
	}
}

/* Brings a chip's axes up to date with its registers. */
void epd_ram_window(struct epd *epd, unsigned int die)
{
	const u8 *xs = epd->reg[EPD_X_WINDOW + die * EPD_SECOND];
	const u8 *ys = epd->reg[EPD_Y_WINDOW + die * EPD_SECOND];
	u8 entry = epd->reg[EPD_ENTRY_MODE + die * EPD_SECOND][0];
	struct epd_axis *x = &epd->dies[die].x, *y = &epd->dies[die].y;

	x->start = epd_x_address(epd, xs, 0);
	x->end = epd_x_address(epd, xs, 1);
	x->up = entry & ENTRY_X_UP;
	y->start = epd_word(ys);
	y->end = epd_word(ys + 2);
	y->up = entry & ENTRY_Y_UP;
}

static unsigned int epd_span(const struct epd_axis *axis)
{
	return max(axis->start, axis->end) - min(axis->start, axis->end) + 1;
}

static void epd_check_axis(struct epd *epd, char name, const struct epd_axis *axis)
{
	unsigned int low = axis->up ? axis->start : axis->end;
	unsigned int high = axis->up ? axis->end : axis->start;

	if (low > high)
		sim_breach(&epd->m, SIM_RULE_WINDOW, "%c from %u to %u is against the entry mode",
			   name, axis->start, axis->end);
	else if (axis->counter < low || axis->counter > high)
		sim_breach(&epd->m, SIM_RULE_ADDRESS, "%c is %u, outside %u to %u", name,
			   axis->counter, low, high);
}

/* True if the counter has gone back to the start. */
static bool epd_step(struct epd_axis *axis)
{
	if (axis->counter == axis->end) {
		axis->counter = axis->start;
		return true;
	}
	axis->counter += axis->up ? 1 : -1;

	return false;
}

static void epd_next_address(struct epd *epd, struct epd_die *die)
{
	bool y_first = epd->reg[EPD_ENTRY_MODE + epd->die * EPD_SECOND][0] & ENTRY_Y_FIRST;

	if (epd_step(y_first ? &die->y : &die->x))
		epd_step(y_first ? &die->x : &die->y);
}

/* -1 if the counter is outside the RAM. */
static int epd_address(const struct epd *epd, const struct epd_die *die)
{
	if (die->x.counter >= epd->row_bytes || die->y.counter >= epd->m.chip->gates)
		return -1;

	return die->y.counter * epd->row_bytes + die->x.counter;
}

/* Section 8.3: "the pixel sequence is defined by the ID[0]". */
static u8 epd_pixel_order(const struct epd_axis *x, u8 byte)
{
	u8 reversed = 0;

	if (x->up)
		return byte;
	for (int bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);

	return reversed;
}

/* Writes whose effect neither the datasheet nor any driver shows. */
static void epd_check_settled(struct epd *epd, const struct epd_die *die)
{
	const char *doubt = NULL;

	if (epd->variant->unsure_window && !(epd->set[EPD_X_WINDOW] && epd->set[EPD_Y_WINDOW]))
		doubt = "in the window that a reset left";
	else if (epd->variant->x_in_pixels && !die->x.up)
		doubt = "with X counting down";
	else if (epd->variant->x_in_pixels &&
		 (epd->reg[EPD_X_WINDOW][0] | epd->reg[EPD_X_COUNTER][0]) % 8)
		doubt = "from an X that is not a multiple of 8";

	if (doubt)
		sim_breach(&epd->m, EPD_RULE_UNSETTLED, "a write %s", doubt);
}

void epd_ram_write(struct epd *epd, enum epd_bank bank, u8 byte)
{
	struct epd_die *die = &epd->dies[epd->die];
	int address = epd_address(epd, die);

	if (!epd->index) {
		epd_check_axis(epd, 'X', &die->x);
		epd_check_axis(epd, 'Y', &die->y);
		epd_check_settled(epd, die);
	} else if (epd->index == epd_span(&die->x) * epd_span(&die->y)) {
		sim_breach(&epd->m, EPD_RULE_RAM_OVERRUN, "more than the window's %u bytes",
			   epd->index);
	}

	if (address >= 0) {
		die->ram[bank].bytes[address] = epd_pixel_order(&die->x, byte);
		die->ram[bank].written[address] = true;
	}
	epd->count.ram_bytes++;
	epd_next_address(epd, die);
}

/* The counter moves on, as table 7-1 has it; section 8.6 says that it does not. */
u8 epd_ram_read(struct epd *epd)
{
	struct epd_die *die = &epd->dies[0];
	const struct epd_ram *ram = &die->ram[epd->reg[EPD_READ_RAM_OPTION][0] & READ_BANK];
	int address = epd_address(epd, die);

	epd_next_address(epd, die);

	return address < 0 ? 0 : epd_pixel_order(&die->x, ram->bytes[address]);
}

/* A chequerboard whose squares are 8 pixels, doubled as often as each field says. */
void epd_ram_fill(struct epd *epd, enum epd_bank bank, u8 pattern)
{
	unsigned int y_shift = 3 + (pattern >> 4 & 7), x_shift = pattern & 7;
	bool first = pattern & FILL_FIRST;

	for (unsigned int die = 0; die < epd_die_count(epd); die++) {
		struct epd_ram *ram = &epd->dies[die].ram[bank];
		u8 *byte = ram->bytes;

		for (unsigned int y = 0; y < epd->m.chip->gates; y++)
			for (unsigned int x = 0; x < epd->row_bytes; x++)
				*byte++ = 0xff * (1 & (first ^ y >> y_shift ^ x >> x_shift));
		memset(ram->written, true, epd_ram_size(epd));
	}
}

bool epd_ping_pong_preset(const struct epd *epd)
{
	return epd->keys.otp_ping_pong || epd->keys.ping_pong == EPD_PING_SWAP ||
	       epd->keys.ping_pong == EPD_PING_COPY;
}

/* Called after a refresh in display mode 2. */
void epd_ram_ping_pong(struct epd *epd)
{
	bool enabled = epd_ping_pong_preset(epd);

	if (epd->set[EPD_OPTION])
		enabled = epd->reg[EPD_OPTION][EPD_OPTION_F] & EPD_OPTION_F_PING_PONG;
	if (!enabled || epd->keys.ping_pong == EPD_PING_NONE)
		return;

	for (unsigned int die = 0; die < epd_die_count(epd); die++) {
		struct epd_ram *ram = epd->dies[die].ram;
		struct epd_ram bw = ram[EPD_BANK_BW], red = ram[EPD_BANK_RED];

		if (epd->keys.ping_pong == EPD_PING_COPY) {
			memcpy(red.bytes, bw.bytes, epd_ram_size(epd));
			memcpy(red.written, bw.written, epd_ram_size(epd));
		} else {
			ram[EPD_BANK_BW] = red;
			ram[EPD_BANK_RED] = bw;
		}
	}
}
