/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shared by the files of the e-paper model. Sections, tables and figures are
 * those of the SSD1680's datasheet, revision 0.14, unless a chip is named.
 */
#ifndef SIM_SSD16XX_H
#define SIM_SSD16XX_H

#include "chip.h"

#define EPD_MAX_LUT_BYTES	227
#define EPD_MAX_PARAMETERS	10
#define EPD_LUTS		4	/* for sources */
#define EPD_LUT_VCOM		4
#define EPD_PHASES		4
#define EPD_MAX_DIES		2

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
	EPD_PROGRAM_PASSWORD	= 0x16,
	EPD_PROGRAM_AUTO	= 0x17,
	EPD_SENSOR		= 0x18,
	EPD_TEMPERATURE		= 0x1a,
	EPD_READ_TEMPERATURE	= 0x1b,
	EPD_SENSOR_COMMAND	= 0x1c,
	EPD_ACTIVATE		= 0x20,
	EPD_UPDATE_RAM		= 0x21,
	EPD_UPDATE_STAGES	= 0x22,
	EPD_WRITE_BW		= 0x24,
	EPD_WRITE_DITHERED	= 0x25,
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
	EPD_DITHER		= 0x4d,
	EPD_X_COUNTER		= 0x4e,
	EPD_Y_COUNTER		= 0x4f,
	EPD_NOP			= 0x7f,
	EPD_OPCODES,
};

/* Added to an opcode, this addresses the second chip of a cascade. */
#define EPD_SECOND		0x80

/* EPD_UPDATE_RAM: an option for each RAM in the first byte, and flags in the second. */
#define EPD_RAM_BYPASS		0x4
#define EPD_RAM_INVERT		0x8
#define EPD_NARROW_SOURCES	BIT(7)
#define EPD_CLOCK_OUT		BIT(4)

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
	EPD_RULE_RED_TABLE,
	EPD_RULE_CASCADE,
	EPD_RULE_SOFT_START,
	EPD_RULE_UNSETTLED,
};

/*
 * Ink is its distance from black, in thirds of what one frame at VSL moves it,
 * up to &epd.white. The third ink lies outside that scale.
 */
#define EPD_FRAME		3
#define EPD_MAX_INK_FRAMES	80
#define EPD_BLACK		0
#define EPD_COLOUR		(EPD_FRAME * EPD_MAX_INK_FRAMES + 1)
#define EPD_INKS		(EPD_COLOUR + 1)

/* Table 6-6. */
enum epd_level { EPD_VSS, EPD_VSH1, EPD_VSL, EPD_VSH2 };

/* What the LUT register holds. */
enum epd_lut {
	EPD_LUT_NONE,
	EPD_LUT_NO_MATCH,
	EPD_LUT_OTP_FULL,
	EPD_LUT_OTP_FAST,
	EPD_LUT_OTP_PARTIAL,
	EPD_LUT_OTP_GREY,
	EPD_LUT_HOST,
};

enum epd_kind { EPD_FULL, EPD_FAST, EPD_PARTIAL, EPD_GREY, EPD_NOISE, EPD_KINDS };

/* The values of the keys, in the order of their names in the option table. */
enum epd_glass { EPD_GLASS_BW, EPD_GLASS_GREY, EPD_GLASS_BWR, EPD_GLASS_BWY };
enum epd_choice { EPD_AUTO, EPD_YES, EPD_NO };
enum epd_missing { EPD_MISSING_FULL, EPD_MISSING_NOTHING, EPD_MISSING_NOISE };
enum epd_ping_pong { EPD_PING_AUTO, EPD_PING_NONE, EPD_PING_SWAP, EPD_PING_COPY };
enum epd_keeps { EPD_KEEPS_RANGE, EPD_KEEPS_REGISTERS, EPD_KEEPS_RAM, EPD_KEEPS_NOTHING };
enum epd_drops { EPD_DROPS_ALWAYS, EPD_DROPS_REFRESH };
enum epd_busy_pin { EPD_PIN_NORMAL, EPD_PIN_STUCK_HIGH, EPD_PIN_STUCK_LOW };

enum epd_flow {
	EPD_UNLISTED,
	EPD_LACKS,		/* what the other chips have */
	EPD_TAKES,		/* a fixed number of parameters */
	EPD_GIVES,		/* a fixed number of bytes to read */
	EPD_TAKES_RAM,
	EPD_GIVES_RAM,
	EPD_PROGRAMS_OTP,
	EPD_NOT_MODELLED,
};

/**
 * struct epd_command - a row of table 7-1
 * @flow: what follows the command
 * @length: how many bytes
 * @initial: the parameters after a reset
 * @zeros: the bits that the table shows as 0
 * @clock: it needs the oscillator
 * @analog: it needs the high voltages
 * @per_die: it reaches only one chip of a cascade
 */
struct epd_command {
	u8 flow;
	u8 length;
	u8 initial[EPD_MAX_PARAMETERS];
	u8 zeros[EPD_MAX_PARAMETERS];
	bool clock;
	bool analog;
	bool per_die;
};

/**
 * struct epd_group - one group of one LUT, whatever the chip's layout
 * @level: of each phase
 * @frames: of each phase
 * @pair_runs: how often phases A and B run, and how often C and D
 * @runs: how often all of that runs
 * @frame_us: the time of a frame
 * @bad_rate: the datasheet lacks the code that gave @frame_us
 */
struct epd_group {
	enum epd_level level[EPD_PHASES];
	unsigned int frames[EPD_PHASES];
	unsigned int pair_runs[2];
	unsigned int runs;
	unsigned int frame_us;
	bool bad_rate;
};

/* Decodes the bytes of command 32. False once @index is past the last group. */
typedef bool epd_layout(const u8 *bytes, bool mode2, int lut, int index, struct epd_group *group);

/**
 * struct epd_variant - what sets one chip of the family apart
 * @commands: its rows of the command table, where they are not the common ones
 * @layout: of its waveforms
 * @min_gates: the fewest that it scans
 * @vgh_min: lowest code of VGH
 * @vsh_min: lowest code of the upper range of VSH1 and VSH2
 * @vsh_low_max: highest code of their lower range
 * @vsh1_low: VSH1 may use that range too
 * @vsl_min: lowest code of VSL
 * @vcom_max: highest code of VCOM
 * @vci_min: lowest code of the VCI detector
 * @fill_max: highest codes of a pattern's height and width, as in its parameter
 * @analog_on_ms: the time that the high voltage takes to rise
 * @analog_off_ms: and to fall
 * @x_in_pixels: X addresses are pixels, in two bytes
 * @no_sleep_1: there is no deep sleep that keeps the RAM
 * @fixed_soft_start: command 0C takes listed values only, and has no default
 * @red_in_mode_1: mode 1 is for three colours, whatever the glass
 * @vcom_floats: level 3 of the VCOM LUT is defined
 * @unsure_window: the datasheet's reset values of 44 and 45 do not fit the RAM
 */
struct epd_variant {
	struct epd_command commands[EPD_OPCODES];
	epd_layout *layout;
	unsigned int min_gates;
	u8 vgh_min;
	u8 vsh_min;
	u8 vsh_low_max;
	bool vsh1_low;
	u8 vsl_min;
	u8 vcom_max;
	u8 vci_min;
	u8 fill_max;
	unsigned int analog_on_ms;
	unsigned int analog_off_ms;
	bool x_in_pixels;
	bool no_sleep_1;
	bool fixed_soft_start;
	bool red_in_mode_1;
	bool vcom_floats;
	bool unsure_window;
};

/* Documentation/model-ssd16xx.rst explains each. */
struct epd_keys {
	int glass;
	int scan;
	int ink_frames;
	int still_fades;
	int otp_blank;
	int otp_partial;
	int otp_fast;
	int otp_fast_at;
	int otp_grey_at;
	int otp_only;
	int otp_ping_pong;
	int otp_coldest;
	int otp_gates;
	int fast_coldest;
	int full_ms;
	int missing_mode2;
	int ping_pong;
	int reset_keeps;
	int window_limits;
	int full_reads_26;
	int colour_needs_24;
	int buffered;
	int reset_cuts_power_us;
	int asleep;
	int busy;
	int busy_drops;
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
	unsigned int max_wear;
	unsigned int analog_starts;
	unsigned int voltage_writes;
	unsigned int sw_resets;
	unsigned int power_losses;
	u64 ram_bytes;
	u64 min_gap;
	u64 analog_idle;
	u64 max_analog_idle;
};

/* @written tells the bytes that the host has written from those that power-on left. */
struct epd_ram {
	u8 *bytes;
	u8 *written;
};

enum epd_bank { EPD_BANK_BW, EPD_BANK_RED, EPD_BANKS };

/* One direction of the window, in bytes or rows. */
struct epd_axis {
	unsigned int counter;
	unsigned int start;
	unsigned int end;
	bool up;
};

/* What each chip of a cascade has to itself. */
struct epd_die {
	struct epd_ram ram[EPD_BANKS];
	struct epd_axis x;
	struct epd_axis y;
};

/**
 * struct epd_waveform - a waveform, reduced to its effect
 * @result: for each LUT, the ink that each ink becomes
 * @kind: what sort of refresh that makes
 * @us: how long the glass is driven
 * @no_red_table: it has nothing for a 1 in RAM 26
 * @black_frames: of a host's, the longest darkening with which any LUT ends
 */
struct epd_waveform {
	u8 result[EPD_LUTS][EPD_INKS];
	enum epd_kind kind;
	u64 us;
	bool no_red_table;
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
 * struct epd - a chip, or a cascade of two, and the glass
 * @m: the common part
 * @variant: which chip
 * @row_bytes: the width of its RAM
 * @keys: the description
 * @count: what sim_model_clear() zeroes
 * @opcode: the command in progress, without %EPD_SECOND
 * @command: its row of the table
 * @die: the chip that it is for, if it is for one
 * @index: how many of its bytes have passed
 * @ignoring: it was refused, and so are its bytes
 * @reg: each command's parameters, by the opcode as it was sent
 * @set: which of them have been given a value since the last reset
 * @lut: what the LUT register holds
 * @host_lut: its bytes, if they came from the host
 * @dies: the RAMs and their address counters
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
 * @white: the ink at the end of its travel
 * @ink: each pixel of the glass, row by row
 * @wear: how often each has changed sides in those partial refreshes
 * @worn: any has
 * @greys: how many of them are between black and white
 * @border: the ink around them
 * @inked: @ink has been given its first, random picture
 * @storage: for the RAMs, @ink and @wear
 */
struct epd {
	struct sim_model m;
	const struct epd_variant *variant;
	unsigned int row_bytes;
	struct epd_keys keys;
	struct epd_counters count;

	u8 opcode;
	const struct epd_command *command;
	unsigned int die;
	unsigned int index;
	bool ignoring;
	u8 reg[EPD_MAX_DIES * EPD_OPCODES][EPD_MAX_PARAMETERS];
	bool set[EPD_MAX_DIES * EPD_OPCODES];
	enum epd_lut lut;
	u8 host_lut[EPD_MAX_LUT_BYTES];

	struct epd_die dies[EPD_MAX_DIES];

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
	int white;
	u8 *ink;
	u8 *wear;
	bool worn;
	unsigned int greys;
	u8 border;
	bool inked;
	u8 storage[];
};

/* For each chip: two banks and their flags, and the ink and wear of eight pixels to a byte. */
#define EPD_SIZE(sources, gates, dies) \
	(sizeof(struct epd) + (sources) / 8 * (gates) * (dies) * (2 * EPD_BANKS + 2 * 8))

static inline struct epd *to_epd(struct sim_model *m)
{
	return container_of(m, struct epd, m);
}

/* The low byte comes first. */
static inline unsigned int epd_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

/* The @nth X address among a command's parameters, in bytes of RAM. */
static inline unsigned int epd_x_address(const struct epd *epd, const u8 *reg, int nth)
{
	return epd->variant->x_in_pixels ? (epd_word(reg + 2 * nth) & GENMASK(9, 0)) / 8 : reg[nth];
}

static inline unsigned int epd_die_count(const struct epd *epd)
{
	return 1 + epd->m.cascade;
}

/* The parameters of the command in progress. */
static inline u8 *epd_parameters(struct epd *epd)
{
	return epd->reg[epd->opcode + epd->die * EPD_SECOND];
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
static inline int epd_faded(const struct epd *epd, int ink, int distance)
{
	int third = epd->white / 3;

	if (ink < third)
		return min(ink + distance, third);
	if (ink > 2 * third && ink != EPD_COLOUR)
		return max(ink - distance, 2 * third);

	return ink;
}

/*
 * The ink of each of four evenly spaced shades, from black. White ink darkens
 * fastest at first: vendors' waveforms take about 3 and 8 frames of 20 to reach
 * the two greys.
 */
static inline int epd_shade(const struct epd *epd, int shade)
{
	static const int twentieths[] = { 0, 20 - 8, 20 - 3, 20 };

	return epd->white * twentieths[shade] / 20;
}

static inline bool epd_is_busy(const struct epd *epd)
{
	return epd->hung || epd->m.now < epd->busy_end;
}

/* ssd16xx-chips.c */
const struct epd_command *epd_find_command(const struct epd *epd, u8 opcode);
extern const struct epd_variant epd_ssd1680, epd_ssd1681, epd_ssd1683, epd_ssd1677;

/* ssd16xx-layouts.c */
epd_layout epd_layout_ssd1680, epd_layout_ssd1683, epd_layout_ssd1677;

/* ssd16xx.c */
void epd_settle(struct epd *epd, const char *after);
void epd_stop(struct epd *epd, const char *cause);
void epd_sleep(struct epd *epd, unsigned int mode);

/* ssd16xx-supply.c */
void epd_analog_off(struct epd *epd, u64 when);
void epd_supply_sleep(struct epd *epd);
void epd_supply_change(struct epd *epd, bool on);
void epd_supply_watch(struct epd *epd);

/* ssd16xx-commands.c */
void epd_end_command(struct epd *epd);
void epd_reset_registers(struct epd *epd);
void epd_write(struct sim_model *m, bool data, u32 word);
u32 epd_read(struct sim_model *m, bool data);

/* ssd16xx-values.c */
void epd_check_values(struct epd *epd);

/* ssd16xx-ram.c */
u8 *epd_ram_place(struct epd *epd, u8 *storage);
void epd_ram_lose(struct epd *epd);
void epd_ram_window(struct epd *epd, unsigned int die);
void epd_ram_write(struct epd *epd, enum epd_bank bank, u8 byte);
u8 epd_ram_read(struct epd *epd);
void epd_ram_fill(struct epd *epd, enum epd_bank bank, u8 pattern);
bool epd_ping_pong_preset(const struct epd *epd);
void epd_ram_ping_pong(struct epd *epd);

/* ssd16xx-update.c */
void epd_start_busy(struct epd *epd, u64 us);
void epd_activate(struct epd *epd);
void epd_advance(struct sim_model *m);

/* ssd16xx-waveform.c */
void epd_check_host_lut(struct epd *epd);
void epd_load_otp(struct epd *epd, bool mode2);
void epd_waveform(struct epd *epd, bool mode2, struct epd_waveform *waveform);

/* ssd16xx-glass.c */
void epd_glass_scramble(struct epd *epd);
void epd_glass_fade(struct epd *epd, int distance);
void epd_glass_drive(struct epd *epd);
bool epd_glass_show(struct sim_model *m, u8 *rgb);
void epd_glass_report(struct epd *epd, struct sim_text *text);

#endif /* SIM_SSD16XX_H */
