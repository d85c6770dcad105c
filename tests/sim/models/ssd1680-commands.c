// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1680 model: the command table, and the way of each byte through it. */

#include "ssd1680.h"

#define SLEEP_MODE_1		0x01
#define SLEEP_MODE_2		0x03
#define SENSE_SECONDS		GENMASK(3, 0)
#define STATUS_CHIP_ID		0x01

/* The datasheet gives no time for the short operations. */
#define BRIEF_US		2000

enum epd_flow {
	UNKNOWN,
	TAKES,		/* a fixed number of parameters */
	GIVES,		/* a fixed number of bytes to read */
	TAKES_RAM,
	GIVES_RAM,
	PROGRAMS_OTP,
};

/**
 * struct epd_command - a row of table 7-1
 * @flow: what follows the command
 * @length: how many bytes
 * @initial: the parameters after a reset
 * @zeros: the bits that the table shows as 0
 * @clock: it needs the oscillator
 * @analog: it needs the high voltages
 */
struct epd_command {
	u8 flow;
	u8 length;
	u8 initial[EPD_MAX_PARAMETERS];
	u8 zeros[EPD_MAX_PARAMETERS];
	bool clock;
	bool analog;
};

static const struct epd_command epd_commands[EPD_OPCODES] = {
	[EPD_DRIVER_OUTPUT]	= { TAKES, 3, { 0x27, 0x01 }, { 0x00, 0xfe, 0xf8 } },
	[EPD_GATE_VOLTAGE]	= { TAKES, 1 },
	[EPD_SOURCE_VOLTAGE]	= { TAKES, 3, { 0x41, 0xa8, 0x32 } },
	[EPD_PROGRAM_INIT]	= { PROGRAMS_OTP },
	[EPD_WRITE_INIT]	= { TAKES, 4 },
	[EPD_READ_INIT]		= { GIVES, 4 },
	[EPD_SOFT_START]	= { TAKES, 4, { 0x8b, 0x9c, 0x96, 0x0f }, { [3] = 0xc0 } },
	[EPD_GATE_START]	= { TAKES, 2, .zeros = { 0x00, 0xfe } },
	[EPD_DEEP_SLEEP]	= { TAKES, 1, .zeros = { 0xfc } },
	[EPD_ENTRY_MODE]	= { TAKES, 1, { 0x03 }, { 0xf8 } },
	[EPD_SW_RESET]		= { TAKES },
	[EPD_DETECT_HV]		= { TAKES, 1, .zeros = { 0x88 }, .clock = true, .analog = true },
	[EPD_DETECT_VCI]	= { TAKES, 1, { 0x04 }, { 0xf8 }, .clock = true, .analog = true },
	[EPD_SENSOR]		= { TAKES, 1, { EPD_SENSOR_EXTERNAL } },
	[EPD_TEMPERATURE]	= { TAKES, 2, { 0x7f, 0xf0 }, { 0x00, 0x0f } },
	[EPD_READ_TEMPERATURE]	= { GIVES, 2 },
	[EPD_SENSOR_COMMAND]	= { TAKES, 3, .clock = true },
	[EPD_ACTIVATE]		= { TAKES },
	[EPD_UPDATE_RAM]	= { TAKES, 2, .zeros = { 0x33, 0x7f } },
	[EPD_UPDATE_STAGES]	= { TAKES, 1, { 0xff } },
	[EPD_WRITE_BW]		= { TAKES_RAM },
	[EPD_WRITE_RED]		= { TAKES_RAM },
	[EPD_READ_RAM]		= { GIVES_RAM },
	[EPD_SENSE_VCOM]	= { TAKES, .clock = true, .analog = true },
	[EPD_SENSE_DURATION]	= { TAKES, 1, { 0x49 }, { 0xb0 } },
	[EPD_PROGRAM_VCOM]	= { PROGRAMS_OTP },
	[EPD_VCOM_CONTROL]	= { TAKES, 2 },
	[EPD_VCOM]		= { TAKES, 1 },
	[EPD_READ_OPTION]	= { GIVES, 11 },
	[EPD_READ_USER_ID]	= { GIVES, 10 },
	[EPD_READ_STATUS]	= { GIVES, 1 },
	[EPD_PROGRAM_WAVEFORM]	= { PROGRAMS_OTP },
	[EPD_LOAD_WAVEFORM]	= { TAKES, .clock = true },
	[EPD_WRITE_LUT]		= { TAKES, EPD_LUT_BYTES },
	[EPD_CALCULATE_CRC]	= { TAKES },
	[EPD_READ_CRC]		= { GIVES, 2 },
	[EPD_PROGRAM_OPTION]	= { PROGRAMS_OTP },
	[EPD_OPTION]		= { TAKES, 10, .zeros = { 0x7f, [EPD_OPTION_F] = 0xb0 } },
	[EPD_USER_ID]		= { TAKES, 10 },
	[EPD_PROGRAM_MODE]	= { PROGRAMS_OTP },
	[EPD_BORDER]		= { TAKES, 1, { 0xc0 }, { 0x08 } },
	[EPD_END_OPTION]	= { TAKES, 1, { 0x02 } },
	[EPD_READ_RAM_OPTION]	= { TAKES, 1, .zeros = { 0xfe } },
	[EPD_X_WINDOW]		= { TAKES, 2, { 0x00, 0x15 }, { 0xc0, 0xc0 } },
	[EPD_Y_WINDOW]		= { TAKES, 4, { 0x00, 0x00, 0x27, 0x01 }, { 0, 0xfe, 0, 0xfe } },
	[EPD_FILL_RED]		= { TAKES, 1, .zeros = { 0x08 } },
	[EPD_FILL_BW]		= { TAKES, 1, .zeros = { 0x08 } },
	[EPD_X_COUNTER]		= { TAKES, 1, .zeros = { 0xc0 } },
	[EPD_Y_COUNTER]		= { TAKES, 2, .zeros = { 0x00, 0xfe } },
	[EPD_NOP]		= { TAKES },
};

void epd_reset_registers(struct epd *epd)
{
	for (int opcode = 0; opcode < EPD_OPCODES; opcode++)
		memcpy(epd->reg[opcode], epd_commands[opcode].initial, EPD_MAX_PARAMETERS);
	memset(epd->set, 0, sizeof(epd->set));
	memset(epd->host_lut, 0, sizeof(epd->host_lut));
	epd->lut = EPD_LUT_NONE;
	epd->x = 0;
	epd->y = 0;
	epd->opcode = EPD_NOP;
	epd->ignoring = false;
}

static void epd_software_reset(struct epd *epd)
{
	epd_stop(epd, "software reset");
	epd_reset_registers(epd);
	epd_start_busy(epd, BRIEF_US);
	epd_settle(epd, "the software reset");
	epd->count.sw_resets++;
}

static void epd_voltage_written(struct epd *epd)
{
	epd->count.voltage_writes++;
	if (epd_choose(epd->keys.otp_only, epd_has_otp_partial(epd) || epd_is_colour(epd)))
		sim_breach(&epd->m, EPD_RULE_OTP_VOLTAGES,
			   "command %02x to glass that has its voltages in OTP", epd->opcode);
}

/* The last parameter has arrived. */
static void epd_execute(struct epd *epd)
{
	const struct epd_command *command = &epd_commands[epd->opcode];
	const u8 *reg = epd->reg[epd->opcode];

	if ((command->clock && !epd->clock) || (command->analog && !epd->analog)) {
		sim_breach(&epd->m, SIM_RULE_SEQUENCE, "command %02x needs the %s on", epd->opcode,
			   epd->clock ? "high voltage" : "clock");
		return;
	}
	epd_check_values(epd);

	switch (epd->opcode) {
	case EPD_GATE_VOLTAGE:
	case EPD_SOURCE_VOLTAGE:
	case EPD_VCOM:
		epd_voltage_written(epd);
		break;
	case EPD_DEEP_SLEEP:
		if (reg[0] == SLEEP_MODE_1 || reg[0] == SLEEP_MODE_2)
			epd_sleep(epd, reg[0] == SLEEP_MODE_1 ? 1 : 2);
		break;
	case EPD_SW_RESET:
		epd_software_reset(epd);
		break;
	case EPD_ACTIVATE:
		epd_activate(epd);
		break;
	case EPD_SENSE_VCOM:
		epd_start_busy(epd, ((epd->reg[EPD_SENSE_DURATION][0] & SENSE_SECONDS) + 1) *
				    1000000);
		break;
	case EPD_LOAD_WAVEFORM:
		epd_load_otp(epd, false);
		fallthrough;
	case EPD_DETECT_HV:
	case EPD_DETECT_VCI:
	case EPD_SENSOR_COMMAND:
	case EPD_CALCULATE_CRC:
		epd_start_busy(epd, BRIEF_US);
		break;
	case EPD_FILL_RED:
	case EPD_FILL_BW:
		epd_ram_fill(epd, epd->opcode == EPD_FILL_BW ? EPD_BANK_BW : EPD_BANK_RED, reg[0]);
		epd_start_busy(epd, BRIEF_US);
		break;
	case EPD_X_COUNTER:
		epd->x = reg[0];
		break;
	case EPD_Y_COUNTER:
		epd->y = epd_row(reg);
		break;
	}
}

static bool epd_is_listening(struct epd *epd, const char *what, u8 byte)
{
	if (epd->sleep)
		sim_breach(&epd->m, SIM_RULE_ASLEEP, "%s %02x in deep sleep", what, byte);
	else if (epd_is_busy(epd))
		sim_breach(&epd->m, SIM_RULE_BUSY, "%s %02x while busy", what, byte);
	else
		return true;

	return false;
}

static void epd_command(struct epd *epd, u8 opcode)
{
	const struct epd_command *command = &epd_commands[epd->opcode];
	enum epd_flow flow = opcode < EPD_OPCODES ? epd_commands[opcode].flow : UNKNOWN;
	struct sim_model *m = &epd->m;

	if (command->flow == TAKES && epd->index < command->length)
		sim_breach(m, SIM_RULE_PARAMETERS, "command %02x got %u of its %u parameters",
			   epd->opcode, epd->index, command->length);

	epd->spoken_to = true;
	epd->opcode = EPD_NOP;
	epd->index = 0;
	epd->ignoring = true;
	if (!epd_is_listening(epd, "command", opcode))
		return;

	if (m->now < epd->settled) {
		sim_breach(m, SIM_RULE_DELAY, "command %02x is %llu us early after %s", opcode,
			   div_u64(epd->settled - m->now, NSEC_PER_USEC), epd->settling);
		epd->settled = 0;
	}

	if (flow == UNKNOWN) {
		sim_breach(m, SIM_RULE_UNKNOWN_COMMAND, "command %02x", opcode);
		return;
	}
	if (flow == PROGRAMS_OTP) {
		sim_breach(m, SIM_RULE_OTP, "command %02x programs the OTP", opcode);
		return;
	}

	epd->opcode = opcode;
	epd->ignoring = false;
	m->talking = flow == GIVES || flow == GIVES_RAM;
	if (flow == TAKES && !epd_commands[opcode].length)
		epd_execute(epd);
}

static void epd_parameter(struct epd *epd, u8 byte)
{
	const struct epd_command *command = &epd_commands[epd->opcode];

	if (epd->opcode == EPD_WRITE_LUT) {
		epd->host_lut[epd->index] = byte;
		epd->lut = EPD_LUT_HOST;
	} else {
		if (byte & command->zeros[epd->index])
			sim_breach(&epd->m, SIM_RULE_RESERVED, "byte %u of command %02x is %02x",
				   epd->index + 1, epd->opcode, byte);
		epd->reg[epd->opcode][epd->index] = byte & ~command->zeros[epd->index];
	}
	epd->set[epd->opcode] = true;

	if (++epd->index == command->length)
		epd_execute(epd);
}

static void epd_data(struct epd *epd, u8 byte)
{
	const struct epd_command *command = &epd_commands[epd->opcode];

	if (epd->ignoring)
		return;

	if (!epd_is_listening(epd, "data", byte)) {
		epd->ignoring = true;
	} else if (command->flow == TAKES_RAM) {
		epd_ram_write(epd, epd->opcode == EPD_WRITE_BW ? EPD_BANK_BW : EPD_BANK_RED, byte);
		epd->index++;
	} else if (command->flow == TAKES && epd->index < command->length) {
		epd_parameter(epd, byte);
	} else {
		sim_breach(&epd->m, SIM_RULE_PARAMETERS, "surplus data %02x for command %02x",
			   byte, epd->opcode);
		epd->ignoring = true;
	}
}

void epd_write(struct sim_model *m, bool data, u32 word)
{
	if (data)
		epd_data(to_epd(m), word);
	else
		epd_command(to_epd(m), word);
}

/* Command 2D gives the bytes of command 37, with VCOM put in after the first. */
static u8 epd_read_option(struct epd *epd, unsigned int index)
{
	if (index == 1)
		return epd->reg[EPD_VCOM][0];
	if (index)
		index--;
	if (epd->set[EPD_OPTION])
		return epd->reg[EPD_OPTION][index];
	if (index == EPD_OPTION_F)
		return epd_ping_pong_preset(epd) ? EPD_OPTION_F_PING_PONG : 0;

	/* The model's OTP keeps its mode 2 waveforms in WS8 to WS15. */
	return index == EPD_OPTION_B + 1 && epd_has_otp_partial(epd) ? 0xff : 0;
}

u32 epd_read(struct sim_model *m, bool data)
{
	struct epd *epd = to_epd(m);
	const struct epd_command *command = &epd_commands[epd->opcode];
	unsigned int index = epd->index;

	if (command->flow == GIVES_RAM)
		return epd->index++ ? epd_ram_read(epd) : (u8)sim_random(m);

	if (command->flow != GIVES || index >= command->length) {
		sim_breach(m, SIM_RULE_READ, "command %02x has no more to read", epd->opcode);
		return 0;
	}
	epd->index++;

	switch (epd->opcode) {
	case EPD_READ_INIT:
		return epd->reg[EPD_WRITE_INIT][index];
	case EPD_READ_TEMPERATURE:
		return epd->reg[EPD_TEMPERATURE][index];
	case EPD_READ_OPTION:
		return epd_read_option(epd, index);
	case EPD_READ_USER_ID:
		return epd->reg[EPD_USER_ID][index];
	case EPD_READ_STATUS:
		return STATUS_CHIP_ID;
	default:
		/* The CRC is not specified, so nothing may be made to depend on it. */
		return (u8)sim_random(m);
	}
}
