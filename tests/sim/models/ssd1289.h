/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The model of the SSD1289 and the SSD1298. Section numbers are those of the
 * SSD1289 datasheet, revision 1.1; section 9 describes each register.
 */
#ifndef SIM_SSD1289_H
#define SIM_SSD1289_H

#include "lcd.h"

#define TFT_SOURCES	240
#define TFT_GATES	320

enum tft_register {
	R_OSCILLATOR = 0x00,
	R_OUTPUT = 0x01,
	R_WAVEFORM = 0x02,
	R_POWER1 = 0x03,
	R_COMPARE1 = 0x05,
	R_COMPARE2 = 0x06,
	R_DISPLAY = 0x07,
	R_FRAME_CYCLE = 0x0b,
	R_POWER2 = 0x0c,
	R_POWER3 = 0x0d,
	R_POWER4 = 0x0e,
	R_GATE_START = 0x0f,
	R_SLEEP = 0x10,
	R_ENTRY = 0x11,
	R_GENERIC = 0x15,
	R_H_PORCH = 0x16,
	R_V_PORCH = 0x17,
	R_POWER5 = 0x1e,
	R_VCOM_STRENGTH = 0x20,
	R_RAM = 0x22,
	R_MASK1 = 0x23,
	R_MASK2 = 0x24,
	R_FREQUENCY = 0x25,
	R_BANDGAP = 0x26,
	R_VCOM_TIMING = 0x27,
	R_OTP1 = 0x28,
	R_OTP2 = 0x29,
	R_CHARGE_SHARING = 0x2e,
	R_RAM_SPEED = 0x2f,
	R_GAMMA1 = 0x30,
	R_GAMMA8 = 0x37,
	R_GAMMA9 = 0x3a,
	R_GAMMA10 = 0x3b,
	R_SCROLL1 = 0x41,
	R_SCROLL2 = 0x42,
	R_H_WINDOW = 0x44,
	R_V_START = 0x45,
	R_V_END = 0x46,
	R_SCREEN1_START = 0x48,
	R_SCREEN1_END = 0x49,
	R_SCREEN2_START = 0x4a,
	R_SCREEN2_END = 0x4b,
	R_X = 0x4e,
	R_Y = 0x4f,
	R_COUNT
};

#define OSCILLATOR_OSCEN	BIT(0)

#define OUTPUT_RL		BIT(14)
#define OUTPUT_REV		BIT(13)
#define OUTPUT_CAD		BIT(12)	/* SSD1289 */
#define OUTPUT_GD		BIT(12)	/* SSD1298 */
#define OUTPUT_BGR		BIT(11)
#define OUTPUT_SM		BIT(10)
#define OUTPUT_TB		BIT(9)
#define OUTPUT_MUX		GENMASK(8, 0)

#define WAVEFORM_FLD		BIT(12)
#define WAVEFORM_BC		BIT(10)
#define WAVEFORM_EOR		BIT(9)
#define WAVEFORM_LINES(v)	((v) & WAVEFORM_BC ? ((v) & 0xff) + 1 : 0)

#define CYCLE_NO(v)		((v) >> 14)
#define CYCLE_SDT(v)		((v) >> 12 & 3)
#define CYCLE_EQ(v)		((v) >> 8 & 7)

#define DISPLAY_VLE2		BIT(10)
#define DISPLAY_VLE1		BIT(9)
#define DISPLAY_SPT		BIT(8)
#define DISPLAY_GON		BIT(5)
#define DISPLAY_DTE		BIT(4)
#define DISPLAY_CM		BIT(3)
#define DISPLAY_D		GENMASK(1, 0)

#define POWER1_BT(v)		((v) >> 9 & 7)
#define POWER4_VCOMG		BIT(13)
#define POWER4_VDV(v)		((v) >> 8 & 0x1f)
#define POWER5_NOTP		BIT(7)
#define POWER5_VCM		GENMASK(5, 0)

#define SLEEP_SLP		BIT(0)

#define ENTRY_VSMODE		BIT(15)
#define ENTRY_DFM1		BIT(14)
#define ENTRY_DFM0		BIT(13)
#define ENTRY_OEDEF		BIT(11)	/* SSD1289 */
#define ENTRY_DENMODE		BIT(11)	/* SSD1298 */
#define ENTRY_WMODE		BIT(10)
#define ENTRY_DMODE		GENMASK(9, 8)	/* SSD1289 */
#define ENTRY_DMODE_VIDEO	BIT(8)	/* SSD1289 */
#define ENTRY_DMODE_BOTH	BIT(9)	/* SSD1289 */
#define ENTRY_OSCILLATOR	BIT(8)	/* SSD1298's Dmode */
#define ENTRY_TY(v)		((v) >> 6 & 3)
#define ENTRY_ID1		BIT(5)
#define ENTRY_ID0		BIT(4)
#define ENTRY_AM		BIT(3)
#define ENTRY_LG		GENMASK(2, 0)	/* SSD1289 */

#define GENERIC_INVDOT		BIT(3)
#define GENERIC_INVDEN		BIT(2)
#define GENERIC_INVHS		BIT(1)
#define GENERIC_INVVS		BIT(0)

/* In clocks and lines. The table for VBP is lost; this makes its default the typical 4. */
#define PORCH_WIDTH(v)		(((v) >> 8) + 1)
#define PORCH_H_BACK(v)		(((v) & 0xff) + 2)
#define PORCH_V_FRONT(v)	(((v) >> 8 & 0x7f) + 1)
#define PORCH_V_BACK(v)		(((v) & 0xff) + 1)

#define OTP1_UNLOCK		0x0006
#define OTP1_FIRE		0x000a

/* The PS pins. */
enum tft_straps { TFT_NO_RGB, TFT_RGB_16, TFT_RGB_18 };

/* How a low SHUT wakes the chip: with R10, with R10 once it has fallen, or whatever R10 says. */
enum tft_shut { TFT_SHUT_LEVEL, TFT_SHUT_EDGE, TFT_SHUT_ALONE };

/**
 * struct tft_writer - the registers that govern RAM writes, unpacked
 * @ready: the rest is up to date
 * @refused: pixels are thrown away
 * @format: of a pixel
 * @pixel_bits: bits on the bus to a pixel
 * @keep: bits of a pixel that the write masks protect
 * @first: where the counter enters the window, for x and y
 * @last: where it leaves
 * @step: 1 or -1
 * @axis: the one that moves with every pixel
 */
struct tft_writer {
	bool ready;
	bool refused;
	enum lcd_format format;
	unsigned int pixel_bits;
	u32 keep;
	int first[2];
	int last[2];
	int step[2];
	int axis;
};

struct tft {
	struct sim_model m;

	int index_is_byte;
	int rl_ignored;
	int scroll_in_screen;
	int narrow_65k;
	int straight_gates;
	int split_gates;
	int normally_black;
	int storage_on_gate;
	int otp_vcomh_percent;
	int read_lines_joined;
	int reset_keeps_ram;
	int device_code;
	int code_dummy_read;
	int wake_ms;
	int vci_mv;
	int straps;
	int shut_kind;
	int dot_edge_falling;
	int entry_reset;

	/* Its clock is 0 while none comes. */
	struct sim_video video;
	u64 video_started;
	bool shut;
	bool shut_fell;

	u16 regs[R_COUNT];
	unsigned int index;
	/* Bits of an unfinished index, value or pixel, and D/C when they came. */
	u64 pending;
	unsigned int pending_bits;
	bool pending_data;
	/* Bus cycles read since the index was set. */
	unsigned int reads;
	u64 woke;
	bool lit;

	int counter[2];
	struct tft_writer writer;
	unsigned int noise_pixels;
	u32 ram[TFT_GATES][TFT_SOURCES];
	/* The RAM row on each gate, or -1 where the gate is not driven. */
	s16 row_on_gate[TFT_GATES];

	u32 register_writes;
	u32 scrolls;
	u32 code_reads;
	u32 lightings;
	u64 pixels;
};

static inline struct tft *to_tft(struct sim_model *m)
{
	return container_of(m, struct tft, m);
}

static inline bool tft_is_1298(const struct tft *t)
{
	return t->m.chip == &sim_ssd1298;
}

static inline bool tft_asleep(const struct tft *t)
{
	bool slp = t->regs[R_SLEEP] & SLEEP_SLP;

	if (!t->straps)
		return slp;
	if (t->shut_kind == TFT_SHUT_ALONE)
		return t->shut;
	return slp || t->shut || (t->shut_kind == TFT_SHUT_EDGE && !t->shut_fell);
}

/* The SSD1289 can show video without its RAM. */
static inline bool tft_shows_video(const struct tft *t)
{
	return t->straps && !tft_is_1298(t) &&
	       (t->regs[R_ENTRY] & ENTRY_DMODE) == ENTRY_DMODE_VIDEO;
}

/* ssd1289-registers.c */
void tft_reset_registers(struct tft *t);
bool tft_has_register(struct tft *t, unsigned int index);
void tft_check_voltages(struct tft *t);
void tft_write_register(struct tft *t, u16 value);
void tft_report(struct sim_model *m, struct sim_text *text);

/* ssd1289-glass.c */
void tft_update_glass(struct tft *t);
bool tft_glass(struct sim_model *m, u8 *rgb);

/* ssd1289-rgb.c */
int tft_check_straps(struct tft *t, struct sim_text *error);
bool tft_entry_is_modelled(const struct tft *t, u16 entry);
bool tft_is_clocked(const struct tft *t);
u32 tft_video_pixel(const struct tft *t, int x, int y);
void tft_follow_video(struct tft *t);
void tft_video(struct sim_model *m, const struct sim_video *video);
void tft_shut(struct sim_model *m, bool high);

#endif /* SIM_SSD1289_H */
