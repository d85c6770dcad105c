// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: the way of each byte through the command table. */

#include "ssd16xx.h"

#define SLEEP_MODE_1		0x01
#define SLEEP_MODE_2		0x03
#define SENSE_SECONDS		GENMASK(3, 0)
#define STATUS_CHIP_ID		0x01

/* The datasheet gives no time for the short operations. */
#define BRIEF_US		2000

void epd_end_command(struct epd *epd)
{
	epd->opcode = EPD_NOP;
	epd->command = epd_find_command(epd, EPD_NOP);
	epd->die = 0;
	epd->index = 0;
	epd->ignoring = false;
}

void epd_reset_registers(struct epd *epd)
{
	for (size_t opcode = 0; opcode < ARRAY_SIZE(epd->reg); opcode++)
		memcpy(epd->reg[opcode], epd_find_command(epd, opcode % EPD_OPCODES)->initial,
		       EPD_MAX_PARAMETERS);
	memset(epd->set, 0, sizeof(epd->set));
	memset(epd->host_lut, 0, sizeof(epd->host_lut));
	epd->lut = EPD_LUT_NONE;
	for (int die = 0; die < EPD_MAX_DIES; die++) {
		epd->dies[die].x.counter = 0;
		epd->dies[die].y.counter = 0;
	}
	epd_end_command(epd);

	/* Waveshare's driver never sets this bit, so the OTP must. */
	if (epd->m.cascade)
		epd->reg[EPD_UPDATE_RAM][1] = EPD_CLOCK_OUT;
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
	const struct epd_command *command = epd->command;
	const u8 *reg = epd_parameters(epd);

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
		if (reg[0] == SLEEP_MODE_2)
			epd_sleep(epd, 2);
		else if (reg[0] == SLEEP_MODE_1 && !epd->variant->no_sleep_1)
			epd_sleep(epd, 1);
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
		epd->dies[epd->die].x.counter = epd_x_address(epd, reg, 0);
		break;
	case EPD_Y_COUNTER:
		epd->dies[epd->die].y.counter = epd_word(reg);
		break;
	}
}

static bool epd_is_listening(struct epd *epd, const char *what, u8 byte)
{
	if (epd->sleep) {
		sim_breach(&epd->m, SIM_RULE_ASLEEP, "%s %02x in deep sleep", what, byte);
		return false;
	}
	if (!epd_is_busy(epd))
		return true;

	sim_breach(&epd->m, SIM_RULE_BUSY, "%s %02x while busy", what, byte);
	if (epd->keys.busy_drops == EPD_DROPS_ALWAYS || epd->refresh.pending || epd->hung)
		return false;

	/* The short operation is taken to have ended in time. */
	epd->busy_end = epd->m.now;
	epd_advance(&epd->m);

	return true;
}

static bool epd_accepts(struct epd *epd, const struct epd_command *command, u8 opcode)
{
	bool second = opcode & EPD_SECOND;
	struct sim_model *m = &epd->m;

	if (command->flow == EPD_PROGRAMS_OTP && (!second || m->cascade))
		sim_breach(m, SIM_RULE_OTP, "command %02x programs the OTP", opcode);
	else if (command->flow == EPD_UNLISTED || command->flow == EPD_LACKS ||
		 (second && !(m->cascade && command->per_die)))
		sim_breach(m, SIM_RULE_UNKNOWN_COMMAND, "command %02x", opcode);
	else if (command->flow == EPD_NOT_MODELLED)
		sim_breach(m, SIM_RULE_UNKNOWN_COMMAND, "command %02x is not modelled", opcode);
	else
		return true;

	return false;
}

static void epd_command(struct epd *epd, u8 opcode)
{
	const struct epd_command *command = epd_find_command(epd, opcode % EPD_OPCODES);
	struct sim_model *m = &epd->m;

	if (epd->command->flow == EPD_TAKES && epd->index < epd->command->length)
		sim_breach(m, SIM_RULE_PARAMETERS, "command %02x got %u of its %u parameters",
			   epd->opcode, epd->index, epd->command->length);

	epd->spoken_to = true;
	epd_end_command(epd);
	epd->ignoring = true;
	if (!epd_is_listening(epd, "command", opcode))
		return;

	if (m->now < epd->settled) {
		sim_breach(m, SIM_RULE_DELAY, "command %02x is %llu us early after %s", opcode,
			   div_u64(epd->settled - m->now, NSEC_PER_USEC), epd->settling);
		epd->settled = 0;
	}
	if (!epd_accepts(epd, command, opcode))
		return;

	epd->opcode = opcode % EPD_OPCODES;
	epd->command = command;
	epd->die = opcode / EPD_SECOND;
	epd->ignoring = false;
	m->talking = command->flow == EPD_GIVES || command->flow == EPD_GIVES_RAM;
	if (command->flow == EPD_TAKES_RAM || command->flow == EPD_GIVES_RAM)
		epd_ram_window(epd, epd->die);
	else if (command->flow == EPD_TAKES && !command->length)
		epd_execute(epd);
}

static void epd_parameter(struct epd *epd, u8 byte)
{
	const struct epd_command *command = epd->command;

	if (epd->opcode == EPD_WRITE_LUT) {
		epd->host_lut[epd->index] = byte;
		epd->lut = EPD_LUT_HOST;
	} else {
		if (byte & command->zeros[epd->index])
			sim_breach(&epd->m, SIM_RULE_RESERVED, "byte %u of command %02x is %02x",
				   epd->index + 1, epd->opcode, byte);
		epd_parameters(epd)[epd->index] = byte & ~command->zeros[epd->index];
	}
	epd->set[epd->opcode + epd->die * EPD_SECOND] = true;

	if (++epd->index == command->length)
		epd_execute(epd);
}

static void epd_data(struct epd *epd, u8 byte)
{
	const struct epd_command *command = epd->command;

	if (epd->ignoring)
		return;

	if (!epd_is_listening(epd, "data", byte)) {
		epd->ignoring = true;
	} else if (command->flow == EPD_TAKES_RAM) {
		epd_ram_write(epd, epd->opcode == EPD_WRITE_BW ? EPD_BANK_BW : EPD_BANK_RED, byte);
		epd->index++;
	} else if (command->flow == EPD_TAKES && epd->index < command->length) {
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
	const struct epd_command *command = epd->command;
	unsigned int index = epd->index;

	if (command->flow == EPD_GIVES_RAM)
		return epd->index++ ? epd_ram_read(epd) : (u8)sim_random(m);

	if (command->flow != EPD_GIVES || index >= command->length) {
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
