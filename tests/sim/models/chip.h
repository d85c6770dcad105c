/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Between the common code and a chip's model.
 *
 * The common code owns the wires. It decodes them into commands and data,
 * and withholds those from a chip that is unpowered or held in reset. A chip
 * model owns the registers, the RAM and the glass.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include "model.h"

enum sim_bus {
	SIM_BUS_SPI4,
	SIM_BUS_SPI3,
	SIM_BUS_SHIFT16,
	SIM_BUS_8080_8,
	SIM_BUS_8080_9,
	SIM_BUS_8080_16,
	SIM_BUS_8080_18,
	SIM_BUS_6800_8,
	SIM_BUS_6800_9,
	SIM_BUS_6800_16,
	SIM_BUS_6800_18,
};

/* Rules that any chip can report. A chip's own count on from SIM_RULE_CHIP. */
enum sim_rule {
	SIM_RULE_UNPOWERED,
	SIM_RULE_IN_RESET,
	SIM_RULE_RESET_PULSE,
	SIM_RULE_CLOCK,
	SIM_RULE_SPI_MODE,
	SIM_RULE_PARTIAL_WORD,
	SIM_RULE_WRONG_BUS,
	SIM_RULE_READ,
	SIM_RULE_STROBE_CHANGE,
	SIM_RULE_STROBE_CONFLICT,
	SIM_RULE_PULSE_WIDTH,
	SIM_RULE_CYCLE_TIME,
	SIM_RULE_SETUP_HOLD,
	SIM_RULE_UNKNOWN_COMMAND,
	SIM_RULE_OTP,
	SIM_RULE_RESERVED,
	SIM_RULE_PARAMETERS,
	SIM_RULE_WINDOW,
	SIM_RULE_ADDRESS,
	SIM_RULE_BUSY,
	SIM_RULE_ASLEEP,
	SIM_RULE_DELAY,
	SIM_RULE_SEQUENCE,
	SIM_RULE_VOLTAGE,
	SIM_RULE_UNWRITTEN_RAM,
	SIM_RULE_CHIP,
};

/**
 * struct sim_strobe_limits - the least times of a parallel access, in ns
 * @cycle: from one strobe to the next
 * @active: strobe asserted
 * @idle: strobe released
 */
struct sim_strobe_limits {
	u32 cycle;
	u32 active;
	u32 idle;
};

/**
 * struct sim_limits - what a chip's pins accept; a time of 0 is no limit
 * @buses: BIT() of each &enum sim_bus that it has
 * @spi_write_hz: highest clock
 * @spi_read_hz: highest clock while the chip drives SDA
 * @spi_modes: BIT() of each SPI mode that it takes
 * @spi3_bytes: 3-wire frames have no D/C bit, and all arrive as commands
 * @reset_ns: shortest pulse on RES
 * @write: a parallel write
 * @read: a parallel read
 * @setup_ns: data stable before the edge that latches it
 * @hold_ns: data stable after that edge
 * @dc_ns: D/C stable before and after a strobe
 * @access_ns: from the start of a parallel read until the data are valid
 */
struct sim_limits {
	u32 buses;
	u32 spi_write_hz;
	u32 spi_read_hz;
	u8 spi_modes;
	bool spi3_bytes;
	u32 reset_ns;
	struct sim_strobe_limits write;
	struct sim_strobe_limits read;
	u32 setup_ns;
	u32 hold_ns;
	u32 dc_ns;
	u32 access_ns;
};

/**
 * struct sim_option - a key of the description, stored in an int
 * @key: its name; NULL ends a table
 * @offset: of the int, in the chip's structure
 * @initial: its value where the description is silent
 * @min: least number
 * @max: greatest number
 * @names: if set, the value is one of these '|'-separated words, and its
 *	position is stored
 * @fixed: part of the board, so that sim_model_configure() refuses it
 */
struct sim_option {
	const char *key;
	size_t offset;
	int initial;
	int min;
	int max;
	const char *names;
	bool fixed;
};

#define SIM_YES_NO	"no|yes"

/* Text that is cut short, never overrun. */
struct sim_text {
	char *buf;
	size_t size;
	size_t len;
};

/**
 * struct sim_chip - a kind of chip; operations marked (opt) may be NULL
 * @name: the value of the "chip" key
 * @size: of the chip's structure, which starts with a &struct sim_model and
 *	is allocated zeroed
 * @sources: number of source or segment outputs
 * @gates: number of gate or COM outputs
 * @blue_first: the default of the "bgr" key: how glass for this chip is sold
 * @cascades: two of them can share the pins, and drive half of the glass each
 * @variant: (opt) for a model that serves several chips
 * @limits: what its pins accept
 * @options: (opt) its own keys
 * @rules: (opt) names of its own rules, ending in NULL
 * @configure: (opt) keys were parsed, at creation (before @power) or later;
 *	returns 0, or -EINVAL with the cause in the text
 * @power: the supply came (scramble the RAM and reset everything) or went
 * @reset: RES fell (true) or rose (false), while powered
 * @write: a command or data word of &sim_model.word_bits bits
 * @read: the next word that the chip drives, with D/C as given
 * @deselect: (opt) CS rose on a serial bus
 * @shut: (opt) the level of SHUT changed; called also without power
 * @video: (opt) as sim_model_video(); called also without power
 * @advance: (opt) &sim_model.now has moved on; called also without power
 * @busy: (opt) the level of BUSY
 * @next_event: (opt) as sim_model_next_event()
 * @glass: as sim_model_glass(), but the caller fills in &sim_model.unlit
 * @state: "sleep", "on" and so on, for a chip with power and out of reset
 * @report: (opt) add "name value" lines
 * @clear: (opt) zero the chip's counters
 */
struct sim_chip {
	const char *name;
	size_t size;
	unsigned int sources;
	unsigned int gates;
	bool blue_first;
	bool cascades;
	const void *variant;
	struct sim_limits limits;
	const struct sim_option *options;
	const char *const *rules;

	int (*configure)(struct sim_model *m, struct sim_text *error);
	void (*power)(struct sim_model *m, bool on);
	void (*reset)(struct sim_model *m, bool asserted);
	void (*write)(struct sim_model *m, bool data, u32 word);
	u32 (*read)(struct sim_model *m, bool data);
	void (*deselect)(struct sim_model *m);
	void (*shut)(struct sim_model *m, bool high);
	void (*video)(struct sim_model *m, const struct sim_video *video);
	void (*advance)(struct sim_model *m);
	bool (*busy)(struct sim_model *m);
	u64 (*next_event)(struct sim_model *m);
	bool (*glass)(struct sim_model *m, u8 *rgb);
	const char *(*state)(struct sim_model *m);
	void (*report)(struct sim_model *m, struct sim_text *text);
	void (*clear)(struct sim_model *m);
};

/**
 * struct sim_model - what a chip model may see of the common state
 * @chip: its kind
 * @now: the time, in ns
 * @bus: an &enum sim_bus
 * @word_bits: width of the words that &sim_chip.write receives
 * @width: of the glass
 * @height: of the glass
 * @first_source: the output wired to the glass's first column
 * @first_gate: the output wired to the glass's first row
 * @bgr: the glass's filters run blue first
 * @unlit: the grey of glass that shows nothing; a chip may change it
 * @cascade: there are two chips
 * @powered: the supply is on
 * @in_reset: RES is low
 * @talking: set by the chip after a serial read command: data frames are then
 *	&sim_chip.read, driven on SDA. The next command or a reset clears it.
 * @common: private to the common code
 */
struct sim_model {
	const struct sim_chip *chip;
	u64 now;
	int bus;
	unsigned int word_bits;
	int width;
	int height;
	int first_source;
	int first_gate;
	int bgr;
	u8 unlit;
	int cascade;
	bool powered;
	bool in_reset;
	bool talking;
	struct sim_common *common;
};

extern const struct sim_chip sim_ssd1289, sim_ssd1298, sim_ssd1789a;
extern const struct sim_chip sim_ssd1828, sim_mipi_dbi;
extern const struct sim_chip sim_ssd1680, sim_ssd1681, sim_ssd1683, sim_ssd1677;

/* @rule is an &enum sim_rule, or SIM_RULE_CHIP + an index of the chip's. */
__printf(3, 4)
void sim_breach(struct sim_model *m, unsigned int rule, const char *fmt, ...);
/* NULL past the chip's last rule. */
const char *sim_rule_name(const struct sim_chip *chip, unsigned int rule);

u32 sim_random(struct sim_model *m);
void sim_scramble(struct sim_model *m, void *buf, size_t size);

__printf(2, 3) void sim_print(struct sim_text *text, const char *fmt, ...);

#endif /* SIM_CHIP_H */
