/* SPDX-License-Identifier: GPL-2.0-only */
/* The model of the SSD1789A. Section and table numbers are its datasheet's. */
#ifndef SIM_SSD1789A_H
#define SIM_SSD1789A_H

#include "lcd.h"

#define CSTN_SIZE		132
#define CSTN_BLOCK_LINES	4
#define CSTN_LAST_BLOCK		(CSTN_SIZE / CSTN_BLOCK_LINES - 1)
#define CSTN_MAX_PARAMS		32

/* Tables 6 to 9. */
enum cstn_opcode {
	C_COLUMN = 0x15,
	C_POWER = 0x20,
	C_NOP = 0x25,
	C_FIRST_COM = 0x44,
	C_WRITE = 0x5c,
	C_READ = 0x5d,
	C_PAGE = 0x75,
	C_CONTRAST = 0x81,
	C_TEMPERATURE = 0x82,
	C_LINE = 0x83,
	C_RECTANGLE = 0x84,
	C_CIRCLE = 0x86,
	C_COPY = 0x8a,
	C_DIM = 0x8c,
	C_CLEAR = 0x8e,
	C_FILL_MODE = 0x92,
	C_WAKE = 0x94,
	C_SLEEP = 0x95,
	C_NORMAL = 0xa6,
	C_INVERSE = 0xa7,
	C_PARTIAL = 0xa8,
	C_PARTIAL_EXIT = 0xa9,
	C_SCROLL_AREA = 0xaa,
	C_SCROLL_START = 0xab,
	C_OFF = 0xae,
	C_ON = 0xaf,
	C_COM_SCAN = 0xbb,
	C_DATA_SCAN = 0xbc,
	C_DUTY = 0xca,
	C_LUT = 0xce,
	C_OSCILLATOR_ON = 0xd1,
	C_OSCILLATOR_OFF = 0xd2,
	C_CONTRAST_UP = 0xd6,
	C_CONTRAST_DOWN = 0xd7,
	C_COM_SEQUENCE = 0xf1,
	C_FRAME = 0xf2,
	C_DISCHARGE = 0xf4,
	C_OTP_SETTING = 0xf6,
	C_PWM = 0xf7,
	C_OTP_PROGRAM = 0xf8,
	C_BIAS = 0xfb,
};

#define POWER_ON		GENMASK(1, 0)
#define POWER_BOOST(v)		(4 + ((v) >> 2))

#define SCAN_PAGE_INVERSE	BIT(0)
#define SCAN_COLUMN_INVERSE	BIT(1)
#define SCAN_BY_PAGE		BIT(2)

#define GREY_DEPTH		GENMASK(1, 0)
#define GREY_16_BIT		0
#define GREY_12_BIT		2
#define GREY_18_BIT		3
#define GREY_GAMMA		BIT(2)
#define GREY_TYPE(v)		((v) >> 3 & 3)

#define INVERSION_LINES		GENMASK(5, 0)
#define INVERSION_CONTINUOUS	BIT(6)

#define FILL_ENABLE		BIT(0)
#define FILL_EFFECTS		GENMASK(5, 1)

/* Table 13. Bit 0 rules out a fixed area at the top, bit 1 at the bottom. */
#define SCROLL_FROM_TOP		BIT(0)
#define SCROLL_TO_BOTTOM	BIT(1)
#define SCROLL_WHOLE		(SCROLL_FROM_TOP | SCROLL_TO_BOTTOM)

#define FILTERS_BY_COLUMN	BIT(0)
#define FILTERS_BY_ROW		BIT(1)

enum cstn_axis { COLUMN, PAGE };
enum cstn_busy_pin { BUSY_NORMAL, BUSY_STUCK_HIGH, BUSY_STUCK_LOW };

/* Everything that a reset initialises (section 7.2). */
struct cstn_registers {
	bool on, awake, oscillator, inverse, partial;
	u8 start[2], end[2], counter[2];
	u8 scan, arrangement, grey;
	u8 com_scan, com_sequence, first_com, lines;
	u8 partial_start, partial_end;
	u8 scroll_top, scroll_bottom, scroll_blocks, scroll_mode, scroll_start;
	u8 power, contrast, gain, temperature, bias, frame, inversion;
	u8 fill_mode, frc_bits;
	bool has_lut;
	u8 lut[CSTN_MAX_PARAMS];
};

struct cstn {
	struct sim_model m;

	int glass_com_scan;
	int glass_com_sequence;
	int filters;
	int equal_window_works;
	int write_restarts;
	int copy_buffered;
	int fixed_at_end;
	int reset_keeps_ram;
	int pixel_wait_ns;
	int busy_pin;
	int wake_ms;
	int vci_mv;
	int left_scrolled;

	struct cstn_registers r;
	u8 opcode;
	u8 params[CSTN_MAX_PARAMS];
	unsigned int count;
	/* The command came while BUSY, or cannot be carried out. */
	bool refused;
	enum lcd_format format;
	u64 pending;
	unsigned int pending_bits;
	unsigned int reads;
	u64 busy_until;
	u64 woke;
	bool driving;
	bool lit;

	u32 ram[CSTN_SIZE][CSTN_SIZE];
	u32 copy_buffer[CSTN_SIZE][CSTN_SIZE];
	/* The RAM row on each row of the glass, or -1 where it is not driven. */
	s16 row_on_gate[CSTN_SIZE];

	u32 scrolls;
	u32 fills;
	u32 copies;
	u64 pixels;
};

static inline struct cstn *to_cstn(struct sim_model *m)
{
	return container_of(m, struct cstn, m);
}

/* Section 9.4: the inverse directions act on the host's addresses. */
static inline u32 *cstn_cell(struct cstn *c, unsigned int column, unsigned int page)
{
	if (c->r.scan & SCAN_COLUMN_INVERSE)
		column = CSTN_SIZE - 1 - column;
	if (c->r.scan & SCAN_PAGE_INVERSE)
		page = CSTN_SIZE - 1 - page;
	return &c->ram[page][column];
}

/* ssd1789a-commands.c */
bool cstn_check_range(struct cstn *c, unsigned int start, unsigned int end);
void cstn_command(struct cstn *c, u8 opcode);
void cstn_parameter(struct cstn *c, u8 value);

/* ssd1789a-ram.c */
void cstn_begin_access(struct cstn *c);
void cstn_write_ram(struct cstn *c, u32 word);
u32 cstn_read_ram(struct cstn *c);
void cstn_draw(struct cstn *c);

/* ssd1789a-glass.c */
int cstn_drive_mv(const struct cstn *c);
void cstn_update_glass(struct cstn *c);
bool cstn_glass(struct sim_model *m, u8 *rgb);

#endif /* SIM_SSD1789A_H */
