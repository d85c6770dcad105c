// SPDX-License-Identifier: GPL-2.0-only
/*
 * The e-paper model: the command table that the family shares, and what each
 * chip's datasheet has otherwise. The times of the high voltage were measured
 * on real panels by others.
 */

#include "ssd16xx.h"

static const struct epd_command epd_common[EPD_OPCODES] = {
	[EPD_GATE_VOLTAGE]	= { EPD_TAKES, 1 },
	[EPD_SOURCE_VOLTAGE]	= { EPD_TAKES, 3, { 0x41, 0xa8, 0x32 } },
	[EPD_PROGRAM_INIT]	= { EPD_PROGRAMS_OTP },
	[EPD_WRITE_INIT]	= { EPD_TAKES, 4 },
	[EPD_READ_INIT]		= { EPD_GIVES, 4 },
	[EPD_SOFT_START]	= { EPD_TAKES, 4, { 0x8b, 0x9c, 0x96, 0x0f }, { [3] = 0xc0 } },
	[EPD_DEEP_SLEEP]	= { EPD_TAKES, 1, .zeros = { 0xfc } },
	[EPD_ENTRY_MODE]	= { EPD_TAKES, 1, { 0x03 }, { 0xf8 }, .per_die = true },
	[EPD_SW_RESET]		= { EPD_TAKES },
	[EPD_DETECT_HV]		= { EPD_TAKES, 1, {}, { 0x88 }, .clock = true, .analog = true },
	[EPD_DETECT_VCI]	= { EPD_TAKES, 1, { 4 }, { 0xf8 }, .clock = true, .analog = true },
	[EPD_SENSOR]		= { EPD_TAKES, 1, { EPD_SENSOR_EXTERNAL } },
	[EPD_TEMPERATURE]	= { EPD_TAKES, 2, { 0x7f, 0xf0 }, { 0x00, 0x0f } },
	[EPD_READ_TEMPERATURE]	= { EPD_GIVES, 2 },
	[EPD_SENSOR_COMMAND]	= { EPD_TAKES, 3, .clock = true },
	[EPD_ACTIVATE]		= { EPD_TAKES },
	[EPD_UPDATE_RAM]	= { EPD_TAKES, 1, .zeros = { 0x33 } },
	[EPD_UPDATE_STAGES]	= { EPD_TAKES, 1, { 0xff } },
	[EPD_WRITE_BW]		= { EPD_TAKES_RAM, .per_die = true },
	[EPD_WRITE_RED]		= { EPD_TAKES_RAM, .per_die = true },
	[EPD_READ_RAM]		= { EPD_GIVES_RAM },
	[EPD_SENSE_VCOM]	= { EPD_TAKES, .clock = true, .analog = true },
	[EPD_SENSE_DURATION]	= { EPD_TAKES, 1, { 0x49 }, { 0xb0 } },
	[EPD_PROGRAM_VCOM]	= { EPD_PROGRAMS_OTP },
	[EPD_VCOM_CONTROL]	= { EPD_TAKES, 2 },
	[EPD_VCOM]		= { EPD_TAKES, 1 },
	[EPD_READ_OPTION]	= { EPD_GIVES, 11 },
	[EPD_READ_USER_ID]	= { EPD_GIVES, 10 },
	[EPD_READ_STATUS]	= { EPD_GIVES, 1 },
	[EPD_PROGRAM_WAVEFORM]	= { EPD_PROGRAMS_OTP },
	[EPD_LOAD_WAVEFORM]	= { EPD_TAKES, .clock = true },
	[EPD_WRITE_LUT]		= { EPD_TAKES, 153 },
	[EPD_CALCULATE_CRC]	= { EPD_TAKES },
	[EPD_READ_CRC]		= { EPD_GIVES, 2 },
	[EPD_PROGRAM_OPTION]	= { EPD_PROGRAMS_OTP },
	[EPD_OPTION]		= { EPD_TAKES, 10, .zeros = { 0x7f, [EPD_OPTION_F] = 0xb0 } },
	[EPD_USER_ID]		= { EPD_TAKES, 10 },
	[EPD_PROGRAM_MODE]	= { EPD_PROGRAMS_OTP },
	[EPD_BORDER]		= { EPD_TAKES, 1, { 0xc0 }, { 0x08 } },
	[EPD_END_OPTION]	= { EPD_TAKES, 1, { 0x02 } },
	[EPD_READ_RAM_OPTION]	= { EPD_TAKES, 1, .zeros = { 0xfe } },
	[EPD_FILL_RED]		= { EPD_TAKES, 1, .zeros = { 0x08 } },
	[EPD_FILL_BW]		= { EPD_TAKES, 1, .zeros = { 0x08 } },
	[EPD_X_COUNTER]		= { EPD_TAKES, 1, .zeros = { 0xc0 }, .per_die = true },
	[EPD_Y_COUNTER]		= { EPD_TAKES, 2, .zeros = { 0x00, 0xfe }, .per_die = true },
	[EPD_NOP]		= { EPD_TAKES },
};

const struct epd_command *epd_find_command(const struct epd *epd, u8 opcode)
{
	const struct epd_command *own = &epd->variant->commands[opcode];

	return own->flow == EPD_UNLISTED ? &epd_common[opcode] : own;
}

/* Revision 0.14. */
const struct epd_variant epd_ssd1680 = {
	.commands = {
		[EPD_DRIVER_OUTPUT]	= { EPD_TAKES, 3, { 0x27, 0x01 }, { 0x00, 0xfe, 0xf8 } },
		[EPD_GATE_START]	= { EPD_TAKES, 2, .zeros = { 0x00, 0xfe } },
		[EPD_UPDATE_RAM]	= { EPD_TAKES, 2, .zeros = { 0x33, 0x7f } },
		[EPD_X_WINDOW]		= { EPD_TAKES, 2, { 0x00, 0x15 }, { 0xc0, 0xc0 } },
		[EPD_Y_WINDOW]		= { EPD_TAKES, 4, { 0, 0, 0x27, 1 }, { 0, 0xfe, 0, 0xfe } },
	},
	.layout = epd_layout_ssd1680,
	.min_gates = 16,
	.vgh_min = 0x03,
	.vsh_min = 0x23,
	.vsh_low_max = 0xce,
	.vsh1_low = true,
	.vsl_min = 0x0a,
	.vcom_max = 0x78,
	.vci_min = 0x03,
	.fill_max = 0x65,
	.analog_on_ms = 95,
	.analog_off_ms = 140,
};

/* Revision 0.13. Its reset values of the window are the SSD1680's; these are the whole RAM. */
const struct epd_variant epd_ssd1681 = {
	.commands = {
		[EPD_DRIVER_OUTPUT]	= { EPD_TAKES, 3, { 0xc7, 0x00 }, { 0x00, 0xfe, 0xf8 } },
		[EPD_X_WINDOW]		= { EPD_TAKES, 2, { 0x00, 0x18 }, { 0xc0, 0xc0 } },
		[EPD_Y_WINDOW]		= { EPD_TAKES, 4, { 0, 0, 0xc7, 0 }, { 0, 0xfe, 0, 0xfe } },
	},
	.layout = epd_layout_ssd1680,
	.min_gates = 16,
	.vgh_min = 0x03,
	.vsh_min = 0x23,
	.vsh_low_max = 0xce,
	.vsh1_low = true,
	.vsl_min = 0x0a,
	.vcom_max = 0x78,
	.vci_min = 0x03,
	.fill_max = 0x77,
	.analog_on_ms = 95,
	.analog_off_ms = 140,
	.unsure_window = true,
};

/* Revision 1.0. Which commands reach the second chip is from the drivers of the 5.79" glass. */
const struct epd_variant epd_ssd1683 = {
	.commands = {
		[EPD_DRIVER_OUTPUT]	= { EPD_TAKES, 3, { 0x2b, 0x01 }, { 0x00, 0xfe, 0xf8 } },
		[EPD_PROGRAM_PASSWORD]	= { EPD_PROGRAMS_OTP },
		[EPD_PROGRAM_AUTO]	= { EPD_PROGRAMS_OTP },
		[EPD_TEMPERATURE]	= { EPD_TAKES, 1, { 0x7f } },
		[EPD_READ_TEMPERATURE]	= { EPD_GIVES, 1 },
		[EPD_UPDATE_RAM]	= { EPD_TAKES, 2, .zeros = { 0x33, 0xef } },
		[EPD_VCOM_CONTROL]	= { EPD_LACKS },
		[EPD_WRITE_LUT]		= { EPD_TAKES, 227 },
		[EPD_BORDER]		= { EPD_TAKES, 1, { 0xc0 }, { 0x0c } },
		[EPD_READ_RAM_OPTION]	= { EPD_TAKES, 3, { 0x00, 0x08, 0x16 }, { 0xee } },
		[EPD_X_WINDOW]		= { EPD_TAKES, 2, { 0x00, 0x31 }, { 0xc0, 0xc0 },
					    .per_die = true },
		[EPD_Y_WINDOW]		= { EPD_TAKES, 4, { 0, 0, 0x2b, 1 }, { 0, 0xfe, 0, 0xfe },
					    .per_die = true },
	},
	.layout = epd_layout_ssd1683,
	.min_gates = 16,
	.vgh_min = 0x03,
	.vsh_min = 0x21,
	.vsh_low_max = 0xcc,
	.vsl_min = 0x0a,
	.vcom_max = 0x78,
	.vci_min = 0x04,
	.fill_max = 0x66,
	.analog_on_ms = 96,
	.analog_off_ms = 268,
	.red_in_mode_1 = true,
	.vcom_floats = true,
};

/* Revision 1.0. The high bits of an X address are "don't care". */
const struct epd_variant epd_ssd1677 = {
	.commands = {
		[EPD_DRIVER_OUTPUT]	= { EPD_TAKES, 3, { 0xa7, 0x02 }, { 0x00, 0xfc, 0xf9 } },
		[EPD_SOFT_START]	= { EPD_TAKES, 5 },
		[EPD_WRITE_DITHERED]	= { EPD_NOT_MODELLED },
		[EPD_WRITE_LUT]		= { EPD_TAKES, 105 },
		[EPD_OPTION]		= { EPD_TAKES, 10, {}, { 0xff, [EPD_OPTION_F] = 0xb0 } },
		[EPD_BORDER]		= { EPD_TAKES, 1, { 0xc0 }, { 0x0c } },
		[EPD_END_OPTION]	= { EPD_LACKS },
		[EPD_X_WINDOW]		= { EPD_TAKES, 4, { 0, 0, 0xbf, 3 } },
		[EPD_Y_WINDOW]		= { EPD_TAKES, 4, { 0, 0, 0xa7, 2 }, { 0, 0xfc, 0, 0xfc } },
		[EPD_DITHER]		= { EPD_NOT_MODELLED },
		[EPD_X_COUNTER]		= { EPD_TAKES, 2, .zeros = { 0x00, 0xfc } },
		[EPD_Y_COUNTER]		= { EPD_TAKES, 2, .zeros = { 0x00, 0xfc } },
	},
	.layout = epd_layout_ssd1677,
	.min_gates = 300,
	.vgh_min = 0x07,
	.vsh_min = 0x23,
	.vsh_low_max = 0xce,
	.vsl_min = 0x1a,
	.vcom_max = 0xa0,
	.vci_min = 0x03,
	.fill_max = 0x77,
	.analog_on_ms = 84,
	.analog_off_ms = 140,
	.x_in_pixels = true,
	.no_sleep_1 = true,
	.fixed_soft_start = true,
};
