// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plain MIPI DBI controller in RGB565, so that the benchmark can check the
 * picture of panel-mipi-dbi too. It has no rules: none of our drivers uses it.
 */
#include "lcd.h"

#define COLUMNS		240
#define ROWS		320

#define C_DISPLAY_OFF	0x28
#define C_DISPLAY_ON	0x29
#define C_COLUMNS	0x2a
#define C_ROWS		0x2b
#define C_WRITE		0x2c
#define C_ADDRESS_MODE	0x36

struct dbi {
	struct sim_model m;
	u8 command;
	unsigned int count;
	/* The last four parameters. A range is its start, then its end. */
	u32 bytes, columns, rows;
	unsigned int x, y;
	/* Of the address modes, only a quarter turn counter-clockwise is modelled. */
	bool turned;
	bool lit;
	u32 ram[ROWS][COLUMNS];
};

static struct dbi *to_dbi(struct sim_model *m)
{
	return container_of(m, struct dbi, m);
}

static void dbi_restart(struct sim_model *m, bool unused)
{
	to_dbi(m)->lit = false;
	lcd_scramble(m, (u32 *)to_dbi(m)->ram, ROWS * COLUMNS);
}

static void dbi_write(struct sim_model *m, bool data, u32 word)
{
	struct dbi *d = to_dbi(m);

	if (!data) {
		d->command = word;
		d->count = 0;
		d->x = d->columns >> 16;
		d->y = d->rows >> 16;
		if (word == C_DISPLAY_ON || word == C_DISPLAY_OFF)
			d->lit = word == C_DISPLAY_ON;
		return;
	}

	d->bytes = d->bytes << 8 | word;
	if (d->command == C_COLUMNS) {
		d->columns = d->bytes;
	} else if (d->command == C_ROWS) {
		d->rows = d->bytes;
	} else if (d->command == C_ADDRESS_MODE) {
		d->turned = word;
	} else if (d->command == C_WRITE && d->count++ % 2) {
		unsigned int column = d->turned ? d->y : d->x;
		unsigned int row = d->turned ? ROWS - 1 - d->x : d->y;

		if (column < COLUMNS && row < ROWS)
			d->ram[row][column] = lcd_rgb565(d->bytes);
		if (d->x++ == (d->columns & 0xffff)) {
			d->x = d->columns >> 16;
			d->y++;
		}
	}
}

static u32 dbi_pixel(struct sim_model *m, unsigned int source, unsigned int gate)
{
	return to_dbi(m)->ram[gate][source];
}

static bool dbi_glass(struct sim_model *m, u8 *rgb)
{
	if (to_dbi(m)->lit)
		lcd_draw(m, dbi_pixel, rgb);
	return to_dbi(m)->lit;
}

static const char *dbi_state(struct sim_model *m)
{
	return to_dbi(m)->lit ? "on" : "blank";
}

const struct sim_chip sim_mipi_dbi = {
	.name = "mipi-dbi",
	.size = sizeof(struct dbi),
	.sources = COLUMNS,
	.gates = ROWS,
	.limits = {
		.buses = BIT(SIM_BUS_SPI4),
		.spi_write_hz = 62500000,
		.spi_modes = LCD_SPI_MODES,
	},
	.power = dbi_restart,
	.reset = dbi_restart,
	.write = dbi_write,
	.glass = dbi_glass,
	.state = dbi_state,
};
