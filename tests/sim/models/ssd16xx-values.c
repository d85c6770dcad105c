// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: which values table 7-1 allows for each command. */

#include "ssd16xx.h"

#define VGH_DEFAULT		0x00
#define VGH_20V			0x17
#define VSH_2V4			0x8e
#define VSH_9V			0x23
#define VSH_17V			0x4b
#define VSL_17V			0x3a
#define VSL_STEP		2
#define VCOM_0V2		0x08
#define VCOM_STEP		4

#define SOFT_START_PHASES	3
#define SOFT_START_ONE		BIT(7)
#define SOFT_START_OFF_TIME	GENMASK(3, 2)	/* codes below 4 are not allowed */
#define SOFT_START_LEVEL	GENMASK(7, 6)
#define SLEEP_MODE_1		0x01
#define SLEEP_UNDEFINED		0x02
#define SENSE_DURATION_ONE	BIT(6)
#define VCOM_CONTROL_A		0x04
#define VCOM_CONTROL_B		0x63
#define END_DEFAULT		0x02
#define END_NORMAL		0x22
#define END_HOLD		0x07
#define FILL_HEIGHT		GENMASK(6, 4)
#define FILL_WIDTH		GENMASK(2, 0)

static bool in_table(u8 code, u8 first, u8 last, u8 step)
{
	return code >= first && code <= last && !((code - first) % step);
}

/* 0 for a code that is not in the table. */
static unsigned int vsh_millivolts(const struct epd_variant *chip, u8 code, bool low)
{
	if (low && in_table(code, VSH_2V4, chip->vsh_low_max, 1))
		return 2400 + 100 * (code - VSH_2V4);
	if (in_table(code, chip->vsh_min, VSH_17V, 1))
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
	const struct epd_variant *chip = epd->variant;
	unsigned int vsh1 = vsh_millivolts(chip, reg[0], chip->vsh1_low);
	unsigned int vsh2 = vsh_millivolts(chip, reg[1], true);

	check_voltage(epd, "VSH1", reg[0], vsh1);
	check_voltage(epd, "VSH2", reg[1], vsh2);
	check_voltage(epd, "VSL", reg[2], in_table(reg[2], chip->vsl_min, VSL_17V, VSL_STEP));
	if (vsh1 && vsh1 < vsh2)
		sim_breach(&epd->m, SIM_RULE_VOLTAGE, "VSH1 (%u mV) is below VSH2 (%u mV)", vsh1,
			   vsh2);
}

static bool is_ram_option(u8 option)
{
	return option != (EPD_RAM_BYPASS | EPD_RAM_INVERT);
}

/* The SSD1677's table has two levels. Both drivers of the 3.7" glass send a third. */
static bool is_soft_start(const struct epd_variant *chip, const u8 *reg)
{
	static const u8 fixed[] = { 0xae, 0xc7, 0xc3, 0xc0 };
	u8 level = reg[sizeof(fixed)];

	if (chip->fixed_soft_start)
		return !memcmp(reg, fixed, sizeof(fixed)) && level && !(level & ~SOFT_START_LEVEL);

	for (int i = 0; i < SOFT_START_PHASES; i++)
		if (!(reg[i] & SOFT_START_ONE) || !(reg[i] & SOFT_START_OFF_TIME))
			return false;

	return true;
}

static bool is_defined(const struct epd *epd, const u8 *reg)
{
	const struct epd_variant *chip = epd->variant;

	switch (epd->opcode) {
	case EPD_DRIVER_OUTPUT:
		return epd_word(reg) + 1 >= chip->min_gates && epd_word(reg) < epd->m.chip->gates;
	case EPD_SOFT_START:
		return is_soft_start(chip, reg);
	case EPD_GATE_START:
		return epd_word(reg) < epd->m.chip->gates;
	case EPD_DEEP_SLEEP:
		return reg[0] != SLEEP_UNDEFINED && !(reg[0] == SLEEP_MODE_1 && chip->no_sleep_1);
	case EPD_DETECT_VCI:
		return reg[0] >= chip->vci_min;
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
		return (reg[0] & FILL_HEIGHT) <= (chip->fill_max & FILL_HEIGHT) &&
		       (reg[0] & FILL_WIDTH) <= (chip->fill_max & FILL_WIDTH);
	default:
		return true;
	}
}

static void check_window(struct epd *epd, char axis, unsigned int start, unsigned int end,
			 unsigned int size)
{
	if (start >= size || end >= size)
		sim_breach(&epd->m, SIM_RULE_WINDOW, "%c from %u to %u", axis, start, end);
}

/* Called once the command in progress has all of its parameters. */
void epd_check_values(struct epd *epd)
{
	const struct epd_variant *chip = epd->variant;
	const u8 *reg = epd_parameters(epd);
	struct sim_model *m = &epd->m;

	if (!is_defined(epd, reg))
		sim_breach(m, SIM_RULE_RESERVED, "command %02x with an undefined value, from %02x",
			   epd->opcode, reg[0]);

	switch (epd->opcode) {
	case EPD_GATE_VOLTAGE:
		check_voltage(epd, "VGH", reg[0],
			      reg[0] == VGH_DEFAULT || in_table(reg[0], chip->vgh_min, VGH_20V, 1));
		break;
	case EPD_SOURCE_VOLTAGE:
		check_source_voltages(epd, reg);
		break;
	case EPD_VCOM:
		check_voltage(epd, "VCOM", reg[0],
			      in_table(reg[0], VCOM_0V2, chip->vcom_max, VCOM_STEP));
		break;
	case EPD_WRITE_LUT:
		epd_check_host_lut(epd);
		break;
	case EPD_X_WINDOW:
		check_window(epd, 'X', epd_x_address(epd, reg, 0), epd_x_address(epd, reg, 1),
			     epd->row_bytes);
		break;
	case EPD_Y_WINDOW:
		check_window(epd, 'Y', epd_word(reg), epd_word(reg + 2), m->chip->gates);
		break;
	}
}
