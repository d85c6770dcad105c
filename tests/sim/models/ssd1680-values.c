// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1680 model: which values table 7-1 allows for each command. */

#include "ssd1680.h"

#define MIN_GATES		16

#define VGH_DEFAULT		0x00
#define VGH_10V			0x03
#define VGH_20V			0x17
#define VSH_2V4			0x8e
#define VSH_8V8			0xce
#define VSH_9V			0x23
#define VSH_17V			0x4b
#define VSL_5V			0x0a
#define VSL_17V			0x3a
#define VSL_STEP		2
#define VCOM_0V2		0x08
#define VCOM_3V			0x78
#define VCOM_STEP		4

#define SOFT_START_PHASES	3
#define SOFT_START_ONE		BIT(7)
#define SOFT_START_OFF_TIME	GENMASK(3, 2)	/* codes below 4 are not allowed */
#define SLEEP_UNDEFINED		0x02
#define VCI_2V2			0x03
#define SENSE_DURATION_ONE	BIT(6)
#define VCOM_CONTROL_A		0x04
#define VCOM_CONTROL_B		0x63
#define END_DEFAULT		0x02
#define END_NORMAL		0x22
#define END_HOLD		0x07
#define FILL_HEIGHT_296		6
#define FILL_WIDTH_176		5

static bool in_table(u8 code, u8 first, u8 last, u8 step)
{
	return code >= first && code <= last && !((code - first) % step);
}

/* 0 for a code that is not in the table. */
static unsigned int vsh_millivolts(u8 code)
{
	if (in_table(code, VSH_2V4, VSH_8V8, 1))
		return 2400 + 100 * (code - VSH_2V4);
	if (in_table(code, VSH_9V, VSH_17V, 1))
		return 9000 + 200 * (code - VSH_9V);

	return 0;
}

static void check_voltage(struct epd *epd, const char *name, u8 code, bool listed)
{
	if (!listed)
		sim_breach(&epd->m, SIM_RULE_VOLTAGE, "%s code %02x is not in the table", name,
			   code);
}

static void check_source_voltages(struct epd *epd, const u8 *reg)
{
	unsigned int vsh1 = vsh_millivolts(reg[0]), vsh2 = vsh_millivolts(reg[1]);

	check_voltage(epd, "VSH1", reg[0], vsh1);
	check_voltage(epd, "VSH2", reg[1], vsh2);
	check_voltage(epd, "VSL", reg[2], in_table(reg[2], VSL_5V, VSL_17V, VSL_STEP));
	if (vsh1 && vsh1 < vsh2)
		sim_breach(&epd->m, SIM_RULE_VOLTAGE, "VSH1 (%u mV) is below VSH2 (%u mV)", vsh1,
			   vsh2);
}

static bool is_ram_option(u8 option)
{
	return option != (EPD_RAM_BYPASS | EPD_RAM_INVERT);
}

static bool is_defined(u8 opcode, const u8 *reg)
{
	switch (opcode) {
	case EPD_DRIVER_OUTPUT:
		return epd_row(reg) + 1 >= MIN_GATES && epd_row(reg) < EPD_GATES;
	case EPD_SOFT_START:
		for (int i = 0; i < SOFT_START_PHASES; i++)
			if (!(reg[i] & SOFT_START_ONE) || !(reg[i] & SOFT_START_OFF_TIME))
				return false;
		return true;
	case EPD_GATE_START:
		return epd_row(reg) < EPD_GATES;
	case EPD_DEEP_SLEEP:
		return reg[0] != SLEEP_UNDEFINED;
	case EPD_DETECT_VCI:
		return reg[0] >= VCI_2V2;
	case EPD_SENSOR:
		return reg[0] == EPD_SENSOR_EXTERNAL || reg[0] == EPD_SENSOR_INTERNAL;
	case EPD_UPDATE_RAM:
		return is_ram_option(reg[0] >> 4) && is_ram_option(reg[0] & 0xf);
	case EPD_SENSE_DURATION:
		return reg[0] & SENSE_DURATION_ONE;
	case EPD_VCOM_CONTROL:
		return reg[0] == VCOM_CONTROL_A && reg[1] == VCOM_CONTROL_B;
	case EPD_END_OPTION:
		return reg[0] == END_DEFAULT || reg[0] == END_NORMAL || reg[0] == END_HOLD;
	case EPD_FILL_RED:
	case EPD_FILL_BW:
		return (reg[0] >> 4 & 7) <= FILL_HEIGHT_296 && (reg[0] & 7) <= FILL_WIDTH_176;
	default:
		return true;
	}
}

/* Called once the command in progress has all of its parameters. */
void epd_check_values(struct epd *epd)
{
	const u8 *reg = epd->reg[epd->opcode];
	struct sim_model *m = &epd->m;

	if (!is_defined(epd->opcode, reg))
		sim_breach(m, SIM_RULE_RESERVED, "command %02x with an undefined value, from %02x",
			   epd->opcode, reg[0]);

	switch (epd->opcode) {
	case EPD_GATE_VOLTAGE:
		check_voltage(epd, "VGH", reg[0],
			      reg[0] == VGH_DEFAULT || in_table(reg[0], VGH_10V, VGH_20V, 1));
		break;
	case EPD_SOURCE_VOLTAGE:
		check_source_voltages(epd, reg);
		break;
	case EPD_VCOM:
		check_voltage(epd, "VCOM", reg[0], in_table(reg[0], VCOM_0V2, VCOM_3V, VCOM_STEP));
		break;
	case EPD_WRITE_LUT:
		epd_check_host_lut(epd);
		break;
	case EPD_X_WINDOW:
		if (reg[0] >= EPD_ROW_BYTES || reg[1] >= EPD_ROW_BYTES)
			sim_breach(m, SIM_RULE_WINDOW, "X from %u to %u", reg[0], reg[1]);
		break;
	case EPD_Y_WINDOW:
		if (epd_row(reg) >= EPD_GATES || epd_row(reg + 2) >= EPD_GATES)
			sim_breach(m, SIM_RULE_WINDOW, "Y from %u to %u", epd_row(reg),
				   epd_row(reg + 2));
		break;
	}
}
