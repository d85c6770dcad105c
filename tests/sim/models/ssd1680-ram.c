// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1680 model: the two RAM banks and their address counter (sections 8.3 to 8.6). */

#include "ssd1680.h"

#define ENTRY_X_UP	BIT(0)
#define ENTRY_Y_UP	BIT(1)
#define ENTRY_Y_FIRST	BIT(2)

#define FILL_FIRST	BIT(7)

/* One direction of the window. */
struct epd_axis {
	unsigned int *counter;
	unsigned int start;
	unsigned int end;
	bool up;
};

void epd_ram_lose(struct epd *epd)
{
	for (int bank = 0; bank < EPD_BANKS; bank++) {
		struct epd_ram *ram = &epd->ram[bank];

		sim_scramble(&epd->m, ram->bytes, sizeof(ram->bytes));
		memset(ram->written, 0, sizeof(ram->written));
	}
}

static void epd_window(struct epd *epd, struct epd_axis *x, struct epd_axis *y)
{
	const u8 *xs = epd->reg[EPD_X_WINDOW], *ys = epd->reg[EPD_Y_WINDOW];
	u8 entry = epd->reg[EPD_ENTRY_MODE][0];

	*x = (struct epd_axis){ &epd->x, xs[0], xs[1], entry & ENTRY_X_UP };
	*y = (struct epd_axis){ &epd->y, epd_row(ys), epd_row(ys + 2), entry & ENTRY_Y_UP };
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
	else if (*axis->counter < low || *axis->counter > high)
		sim_breach(&epd->m, SIM_RULE_ADDRESS, "%c is %u, outside %u to %u", name,
			   *axis->counter, low, high);
}

/* True if the counter has gone back to the start. */
static bool epd_step(const struct epd_axis *axis)
{
	if (*axis->counter == axis->end) {
		*axis->counter = axis->start;
		return true;
	}
	*axis->counter += axis->up ? 1 : -1;

	return false;
}

static void epd_next_address(struct epd *epd, const struct epd_axis *x, const struct epd_axis *y)
{
	bool y_first = epd->reg[EPD_ENTRY_MODE][0] & ENTRY_Y_FIRST;

	if (epd_step(y_first ? y : x))
		epd_step(y_first ? x : y);
}

static bool epd_address_exists(const struct epd *epd)
{
	return epd->x < EPD_ROW_BYTES && epd->y < EPD_GATES;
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

void epd_ram_write(struct epd *epd, enum epd_bank bank, u8 byte)
{
	struct epd_axis x, y;

	epd_window(epd, &x, &y);
	if (!epd->index) {
		epd_check_axis(epd, 'X', &x);
		epd_check_axis(epd, 'Y', &y);
	} else if (epd->index == epd_span(&x) * epd_span(&y)) {
		sim_breach(&epd->m, EPD_RULE_RAM_OVERRUN, "more than the window's %u bytes",
			   epd->index);
	}

	if (epd_address_exists(epd)) {
		epd->ram[bank].bytes[epd->y][epd->x] = epd_pixel_order(&x, byte);
		epd->ram[bank].written[epd->y][epd->x] = true;
	}
	epd->count.ram_bytes++;
	epd_next_address(epd, &x, &y);
}

/* The counter moves on, as table 7-1 has it; section 8.6 says that it does not. */
u8 epd_ram_read(struct epd *epd)
{
	const struct epd_ram *ram = &epd->ram[epd->reg[EPD_READ_RAM_OPTION][0]];
	u8 byte = epd_address_exists(epd) ? ram->bytes[epd->y][epd->x] : 0;
	struct epd_axis x, y;

	epd_window(epd, &x, &y);
	epd_next_address(epd, &x, &y);

	return epd_pixel_order(&x, byte);
}

/* A chequerboard whose squares are 8 pixels, doubled as often as each field says. */
void epd_ram_fill(struct epd *epd, enum epd_bank bank, u8 pattern)
{
	unsigned int y_shift = 3 + (pattern >> 4 & 7), x_shift = pattern & 7;
	struct epd_ram *ram = &epd->ram[bank];
	bool first = pattern & FILL_FIRST;

	for (unsigned int y = 0; y < EPD_GATES; y++)
		for (unsigned int x = 0; x < EPD_ROW_BYTES; x++)
			ram->bytes[y][x] = 0xff * (1 & (first ^ y >> y_shift ^ x >> x_shift));
	memset(ram->written, true, sizeof(ram->written));
}

bool epd_ping_pong_preset(const struct epd *epd)
{
	return epd->keys.otp_ping_pong || epd->keys.ping_pong == EPD_PING_SWAP ||
	       epd->keys.ping_pong == EPD_PING_COPY;
}

static void epd_exchange(u8 *a, u8 *b, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		u8 held = a[i];

		a[i] = b[i];
		b[i] = held;
	}
}

/* Called after a refresh in display mode 2. */
void epd_ram_ping_pong(struct epd *epd)
{
	struct epd_ram *bw = &epd->ram[EPD_BANK_BW], *red = &epd->ram[EPD_BANK_RED];
	bool enabled = epd_ping_pong_preset(epd);

	if (epd->set[EPD_OPTION])
		enabled = epd->reg[EPD_OPTION][EPD_OPTION_F] & EPD_OPTION_F_PING_PONG;
	if (!enabled || epd->keys.ping_pong == EPD_PING_NONE)
		return;

	if (epd->keys.ping_pong == EPD_PING_COPY)
		*red = *bw;
	else
		epd_exchange((u8 *)bw, (u8 *)red, sizeof(*bw));
}
