/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files of the SSD1680 model. Sections are the datasheet's, revision 0.14. */
#ifndef SIM_SSD1680_H
#define SIM_SSD1680_H

#include "chip.h"

#define EPD_SOURCES		176
#define EPD_GATES		296
#define EPD_ROW_BYTES		(EPD_SOURCES / 8)
#define EPD_LUT_BYTES		153
#define EPD_MAX_PARAMETERS	10
#define EPD_LUTS		4	/* for sources; a fifth drives VCOM */

/* Table 7-1, and section 8.2 for the gate start. */
enum epd_opcode {
	EPD_DRIVER_OUTPUT	= 0x01,
	EPD_GATE_VOLTAGE	= 0x03,
	EPD_SOURCE_VOLTAGE	= 0x04,
	EPD_PROGRAM_INIT	= 0x08,
	EPD_WRITE_INIT		= 0x09,
	EPD_READ_INIT		= 0x0a,
	EPD_SOFT_START		= 0x0c,
	EPD_GATE_START		= 0x0f,
	EPD_DEEP_SLEEP		= 0x10,
	EPD_ENTRY_MODE		= 0x11,
	EPD_SW_RESET		= 0x12,
	EPD_DETECT_HV		= 0x14,
	EPD_DETECT_VCI		= 0x15,
	EPD_SENSOR		= 0x18,
	EPD_TEMPERATURE		= 0x1a,
	EPD_READ_TEMPERATURE	= 0x1b,
	EPD_SENSOR_COMMAND	= 0x1c,
	EPD_ACTIVATE		= 0x20,
	EPD_UPDATE_RAM		= 0x21,
	EPD_UPDATE_STAGES	= 0x22,
	EPD_WRITE_BW		= 0x24,
	EPD_WRITE_RED		= 0x26,
	EPD_READ_RAM		= 0x27,
	EPD_SENSE_VCOM		= 0x28,
	EPD_SENSE_DURATION	= 0x29,
	EPD_PROGRAM_VCOM	= 0x2a,
	EPD_VCOM_CONTROL	= 0x2b,
	EPD_VCOM		= 0x2c,
	EPD_READ_OPTION		= 0x2d,
	EPD_READ_USER_ID	= 0x2e,
	EPD_READ_STATUS		= 0x2f,
	EPD_PROGRAM_WAVEFORM	= 0x30,
	EPD_LOAD_WAVEFORM	= 0x31,
	EPD_WRITE_LUT		= 0x32,
	EPD_CALCULATE_CRC	= 0x34,
	EPD_READ_CRC		= 0x35,
	EPD_PROGRAM_OPTION	= 0x36,
	EPD_OPTION		= 0x37,
	EPD_USER_ID		= 0x38,
	EPD_PROGRAM_MODE	= 0x39,
	EPD_BORDER		= 0x3c,
	EPD_END_OPTION		= 0x3f,
	EPD_READ_RAM_OPTION	= 0x41,
	EPD_X_WINDOW		= 0x44,
	EPD_Y_WINDOW		= 0x45,
	EPD_FILL_RED		= 0x46,
	EPD_FILL_BW		= 0x47,
	EPD_X_COUNTER		= 0x4e,
	EPD_Y_COUNTER		= 0x4f,
	EPD_NOP			= 0x7f,
	EPD_OPCODES,
};

/* EPD_UPDATE_RAM: an option for each RAM in the first byte, the source range in the second. */
#define EPD_RAM_BYPASS		0x4
#define EPD_RAM_INVERT		0x8
#define EPD_NARROW_SOURCES	BIT(7)

#define EPD_SENSOR_EXTERNAL	0x48
#define EPD_SENSOR_INTERNAL	0x80

/* EPD_OPTION: bytes B to F give each OTP waveform's display mode. */
#define EPD_OPTION_B		1
#define EPD_OPTION_F		5
#define EPD_OPTION_F_MODES	GENMASK(3, 0)
#define EPD_OPTION_F_PING_PONG	BIT(6)

enum epd_rule {
	EPD_RULE_NO_WAVEFORM = SIM_RULE_CHIP,
	EPD_RULE_NO_VOLTAGES,
	EPD_RULE_OTP_VOLTAGES,
	EPD_RULE_TEMPERATURE,
	EPD_RULE_TOO_COLD,
	EPD_RULE_STALE_RAM,
	EPD_RULE_RAM_OVERRUN,
	EPD_RULE_ANALOG_IDLE,
	EPD_RULE_ANALOG_CUT,
	EPD_RULE_INTERRUPTED,
	EPD_RULE_GATES,
	EPD_RULE_BACK_POWER,
	EPD_RULE_EARLY_CUT,
};

/* How far the ink has travelled from black, in sixtieths. The third ink lies outside that scale. */
enum epd_ink {
	EPD_BLACK = 0,
	EPD_WHITE = 60,
	EPD_COLOUR,
	EPD_INKS,
};

/* Table 6-6. */
enum epd_level { EPD_VSS, EPD_VSH1, EPD_VSL, EPD_VSH2 };

/* What the LUT register holds. */
enum epd_lut {
	EPD_LUT_NONE,
	EPD_LUT_NO_MATCH,
	EPD_LUT_OTP_FULL,
	EPD_LUT_OTP_FAST,
	EPD_LUT_OTP_PARTIAL,
	EPD_LUT_HOST,
};

enum epd_kind { EPD_FULL, EPD_FAST, EPD_PARTIAL, EPD_GREY, EPD_NOISE, EPD_KINDS };

/* The values of the keys, in the order of their names in the option table. */
enum epd_glass { EPD_GLASS_BW, EPD_GLASS_GREY, EPD_GLASS_BWR, EPD_GLASS_BWY };
enum epd_choice { EPD_AUTO, EPD_YES, EPD_NO };
enum epd_missing { EPD_MISSING_FULL, EPD_MISSING_NOTHING, EPD_MISSING_NOISE };
enum epd_ping_pong { EPD_PING_AUTO, EPD_PING_NONE, EPD_PING_SWAP, EPD_PING_COPY };
enum epd_keeps { EPD_KEEPS_RANGE, EPD_KEEPS_REGISTERS, EPD_KEEPS_RAM, EPD_KEEPS_NOTHING };
enum epd_busy_pin { EPD_PIN_NORMAL, EPD_PIN_STUCK_HIGH, EPD_PIN_STUCK_LOW };

/* Documentation/model-ssd1680.rst explains each. */
struct epd_keys {
	int glass;
	int otp_partial;
	int otp_fast;
	int otp_only;
	int otp_ping_pong;
	int otp_coldest;
	int otp_gates;
	int fast_coldest;
	int full_ms;
	int missing_mode2;
	int ping_pong;
	int reset_keeps;
	int full_reads_26;
	int colour_needs_24;
	int buffered;
	int reset_cuts_power_us;
	int asleep;
	int busy;
	int busy_late_us;
	int busy_percent;
	int hang;
	int temperature;
	int analog_idle_ms;
};

struct epd_counters {
	unsigned int refreshes;
	unsigned int kinds[EPD_KINDS];
	unsigned int host;
	unsigned int skipped;
	unsigned int cut;
	unsigned int max_partials;
	unsigned int voltage_writes;
	unsigned int sw_resets;
	unsigned int power_losses;
	u64 ram_bytes;
	u64 min_gap;
	u64 analog_idle;
};

/* @written tells the bytes that the host has written from those that power-on left. */
struct epd_ram {
	u8 bytes[EPD_GATES][EPD_ROW_BYTES];
	bool written[EPD_GATES][EPD_ROW_BYTES];
};

enum epd_bank { EPD_BANK_BW, EPD_BANK_RED, EPD_BANKS };

/**
 * struct epd_waveform - a waveform, reduced to its effect
 * @result: for each LUT, the ink that each ink becomes
 * @kind: what sort of refresh that makes
 * @us: how long the glass is driven
 * @black_frames: of a host's, the longest darkening with which any LUT ends
 */
struct epd_waveform {
	u8 result[EPD_LUTS][EPD_INKS];
	enum epd_kind kind;
	u64 us;
	unsigned int black_frames;
};

/**
 * struct epd_refresh - the latest update that drove the glass
 * @waveform: what it does
 * @start: when it was activated; 0 if there has been none
 * @end: when the ink has settled
 * @mode2: display mode 2 was selected
 * @pending: the ink has yet to move
 */
struct epd_refresh {
	struct epd_waveform waveform;
	u64 start;
	u64 end;
	bool mode2;
	bool pending;
};

/**
 * struct epd - an SSD1680 and its glass
 * @m: the common part
 * @keys: the description
 * @count: what sim_model_clear() zeroes
 * @opcode: the command in progress
 * @index: how many of its bytes have passed
 * @ignoring: it was refused, and so are its bytes
 * @reg: each command's parameters
 * @set: which of them have been given a value since the last reset
 * @lut: what the LUT register holds
 * @host_lut: its bytes, if they came from the host
 * @ram: the two banks
 * @x: address counter, in bytes
 * @y: address counter, in rows
 * @clock: the oscillator runs
 * @analog: the high voltages are up
 * @analog_stopping: they go down at @busy_end
 * @idle_reported: this spell of idle high voltage has been recorded as a breach
 * @sleep: the deep sleep mode, or 0
 * @hung: the chip stays busy until it is reset
 * @busy_rise: when BUSY goes high
 * @busy_end: when the chip is ready again
 * @seen: the time of the last advance
 * @reset_fell: when RES went low
 * @settled: no command may come before this time
 * @settling: the event that @settled follows
 * @drained: the supply may not go before this time
 * @cut_early: by how much it did, until that is reported
 * @spoken_to: the chip has had a command
 * @unfed: the host has cut the supply, and no input has yet been found high
 * @refresh: the latest refresh
 * @partials: partial refreshes since the last of any other kind
 * @ink: each pixel of the glass, row by row
 * @border: the ink around them
 * @inked: @ink has been given its first, random picture
 */
struct epd {
	struct sim_model m;
	struct epd_keys keys;
	struct epd_counters count;

	u8 opcode;
	unsigned int index;
	bool ignoring;
	u8 reg[EPD_OPCODES][EPD_MAX_PARAMETERS];
	bool set[EPD_OPCODES];
	enum epd_lut lut;
	u8 host_lut[EPD_LUT_BYTES];

	struct epd_ram ram[EPD_BANKS];
	unsigned int x;
	unsigned int y;

	bool clock;
	bool analog;
	bool analog_stopping;
	bool idle_reported;
	unsigned int sleep;
	bool hung;
	u64 busy_rise;
	u64 busy_end;
	u64 seen;
	u64 reset_fell;
	u64 settled;
	const char *settling;
	u64 drained;
	u64 cut_early;
	bool spoken_to;
	bool unfed;

	struct epd_refresh refresh;
	unsigned int partials;
	u8 ink[EPD_GATES * EPD_SOURCES];
	u8 border;
	bool inked;
};

static inline struct epd *to_epd(struct sim_model *m)
{
	return container_of(m, struct epd, m);
}

/* Gate numbers are nine bits, low byte first. */
static inline unsigned int epd_row(const u8 *bytes)
{
	return bytes[0] | (bytes[1] & 1) << 8;
}

static inline bool epd_is_colour(const struct epd *epd)
{
	return epd->keys.glass == EPD_GLASS_BWR || epd->keys.glass == EPD_GLASS_BWY;
}

static inline bool epd_choose(enum epd_choice choice, bool usual)
{
	return choice == EPD_AUTO ? usual : choice == EPD_YES;
}

static inline bool epd_has_otp_partial(const struct epd *epd)
{
	return epd_choose(epd->keys.otp_partial, !epd_is_colour(epd));
}

/* Ink that nothing holds creeps towards grey, but never changes sides. */
static inline int epd_faded(int ink, int distance)
{
	if (ink < EPD_WHITE / 3)
		return min(ink + distance, EPD_WHITE / 3);
	if (ink > 2 * EPD_WHITE / 3 && ink != EPD_COLOUR)
		return max(ink - distance, 2 * EPD_WHITE / 3);

	return ink;
}

static inline bool epd_is_busy(const struct epd *epd)
{
	return epd->hung || epd->m.now < epd->busy_end;
}

/* ssd1680.c */
void epd_settle(struct epd *epd, const char *after);
void epd_stop(struct epd *epd, const char *cause);
void epd_sleep(struct epd *epd, unsigned int mode);

/* ssd1680-supply.c */
void epd_analog_off(struct epd *epd, u64 when);
void epd_supply_sleep(struct epd *epd);
void epd_supply_change(struct epd *epd, bool on);
void epd_supply_watch(struct epd *epd);

/* ssd1680-commands.c */
void epd_reset_registers(struct epd *epd);
void epd_write(struct sim_model *m, bool data, u32 word);
u32 epd_read(struct sim_model *m, bool data);

/* ssd1680-values.c */
void epd_check_values(struct epd *epd);

/* ssd1680-ram.c */
void epd_ram_lose(struct epd *epd);
void epd_ram_write(struct epd *epd, enum epd_bank bank, u8 byte);
u8 epd_ram_read(struct epd *epd);
void epd_ram_fill(struct epd *epd, enum epd_bank bank, u8 pattern);
bool epd_ping_pong_preset(const struct epd *epd);
void epd_ram_ping_pong(struct epd *epd);

/* ssd1680-update.c */
void epd_start_busy(struct epd *epd, u64 us);
void epd_activate(struct epd *epd);
void epd_advance(struct sim_model *m);

/* ssd1680-waveform.c */
void epd_check_host_lut(struct epd *epd);
void epd_load_otp(struct epd *epd, bool mode2);
void epd_waveform(struct epd *epd, struct epd_waveform *waveform);

/* ssd1680-glass.c */
void epd_glass_scramble(struct epd *epd);
void epd_glass_fade(struct epd *epd, int distance);
void epd_glass_drive(struct epd *epd);
bool epd_glass_show(struct sim_model *m, u8 *rgb);
void epd_glass_report(struct epd *epd, struct sim_text *text);

#endif /* SIM_SSD1680_H */
