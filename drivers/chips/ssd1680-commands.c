// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the SSD1680, from table 7-1 of its datasheet. */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/units.h>

#include <drm/drm_rect.h>

#include "../bus/bus.h"
#include "../epaper/waveform.h"
#include "ssd1680.h"

#define DRIVER_OUTPUT		0x01
#define  SCAN_FROM_G0		0
#define GATE_VOLTAGE		0x03
#define SOURCE_VOLTAGE		0x04
#define DEEP_SLEEP		0x10
#define  DEEP_SLEEP_MODE_1	BIT(0)
#define DATA_ENTRY		0x11
#define  X_INCREMENT		BIT(0)
#define  Y_INCREMENT		BIT(1)
#define SW_RESET		0x12
#define SENSOR_SELECT		0x18
#define  SENSOR_INTERNAL	0x80
#define WRITE_TEMPERATURE	0x1a
#define READ_TEMPERATURE	0x1b
#define  TEMPERATURE_PER_DEGREE	256
#define  TEMPERATURE_ZEROES	GENMASK(3, 0)
#define MASTER_ACTIVATION	0x20
#define UPDATE_CONTROL_1	0x21
#define  RAMS_NORMAL		0
#define  SOURCES_NARROW		BIT(7)
#define UPDATE_CONTROL_2	0x22
#define WRITE_BW_RAM		0x24
#define WRITE_RED_RAM		0x26
#define WRITE_VCOM		0x2c
#define READ_STATUS		0x2f
#define  STATUS_CHIP_ID		GENMASK(1, 0)
#define  CHIP_ID		1
#define WRITE_LUT		0x32
#define BORDER_WAVEFORM		0x3c
#define  VBD_OPTION		GENMASK(7, 6)
#define  VBD_VCOM		2
#define  VBD_HIZ		3
#define  VBD_FOLLOW_LUT		BIT(2)
#define  VBD_LUT		GENMASK(1, 0)
#define END_OPTION		0x3f
#define RAM_X_RANGE		0x44
#define RAM_Y_RANGE		0x45
#define RAM_X_COUNTER		0x4e
#define RAM_Y_COUNTER		0x4f

/* Row numbers have nine bits, and go out low byte first. */
#define LOW(y)			((u8)(y))
#define HIGH(y)			((u8)((y) >> BITS_PER_BYTE))

void ssd1680_soft_reset(struct ssd_bus *bus)
{
	ssd_bus_command(bus, SW_RESET);
}

void ssd1680_configure(struct ssd_bus *bus, unsigned int gates, bool narrow)
{
	ssd_bus_command(bus, DRIVER_OUTPUT, LOW(gates - 1), HIGH(gates - 1), SCAN_FROM_G0);
	ssd_bus_command(bus, DATA_ENTRY, X_INCREMENT | Y_INCREMENT);
	ssd_bus_command(bus, UPDATE_CONTROL_1, RAMS_NORMAL, narrow ? SOURCES_NARROW : 0);
	ssd_bus_command(bus, SENSOR_SELECT, SENSOR_INTERNAL);
}

void ssd1680_set_border(struct ssd_bus *bus, unsigned int border)
{
	u8 value;

	if (border == SSD1680_BORDER_VCOM)
		value = FIELD_PREP(VBD_OPTION, VBD_VCOM);
	else if (border == SSD1680_BORDER_FLOATING)
		value = FIELD_PREP(VBD_OPTION, VBD_HIZ);
	else
		value = VBD_FOLLOW_LUT | FIELD_PREP(VBD_LUT, border);

	ssd_bus_command(bus, BORDER_WAVEFORM, value);
}

/* The pixels of @window follow. Its columns are those of the RAM, in whole bytes. */
void ssd1680_open_ram(struct ssd_bus *bus, enum ssd1680_ram ram, const struct drm_rect *window)
{
	u8 first = window->x1 / BITS_PER_BYTE;

	ssd_bus_command(bus, RAM_X_RANGE, first, window->x2 / BITS_PER_BYTE - 1);
	ssd_bus_command(bus, RAM_Y_RANGE,
			LOW(window->y1), HIGH(window->y1),
			LOW(window->y2 - 1), HIGH(window->y2 - 1));
	ssd_bus_command(bus, RAM_X_COUNTER, first);
	ssd_bus_command(bus, RAM_Y_COUNTER, LOW(window->y1), HIGH(window->y1));
	ssd_bus_command(bus, ram == SSD1680_RAM_RED ? WRITE_RED_RAM : WRITE_BW_RAM);
}

void ssd1680_write_lut(struct ssd_bus *bus, const struct ssd_epd_lut *lut)
{
	ssd_bus_command_buf(bus, WRITE_LUT, (const u8 *)lut, sizeof(*lut));
}

void ssd1680_write_voltages(struct ssd_bus *bus, const struct ssd_epd_voltages *voltages)
{
	ssd_bus_command(bus, END_OPTION, voltages->end_option);
	ssd_bus_command(bus, GATE_VOLTAGE, voltages->vgh);
	ssd_bus_command(bus, SOURCE_VOLTAGE, voltages->vsh1, voltages->vsh2, voltages->vsl);
	ssd_bus_command(bus, WRITE_VCOM, voltages->vcom);
}

/* Stands in for the sensor until an update samples that again. */
void ssd1680_write_temperature(struct ssd_bus *bus, int celsius)
{
	ssd_bus_command(bus, WRITE_TEMPERATURE, celsius, 0);
}

/* Read what an update last sampled. A failure does not stick to the bus. */
int ssd1680_read_temperature(struct ssd_bus *bus, int *millicelsius)
{
	u8 status, reply[2];
	int ret;

	ssd_bus_read(bus, &(const u8) { READ_STATUS }, 1, &status, sizeof(status));
	ssd_bus_read(bus, &(const u8) { READ_TEMPERATURE }, 1, reply, sizeof(reply));
	ret = ssd_bus_finish(bus);
	if (ret)
		return ret;

	/* Behind a one-way level shifter the line stays at one level: not a temperature. */
	if (FIELD_GET(STATUS_CHIP_ID, status) != CHIP_ID || reply[1] & TEMPERATURE_ZEROES)
		return -EIO;

	*millicelsius = ((s8)reply[0] * TEMPERATURE_PER_DEGREE + reply[1]) *
			MILLIDEGREE_PER_DEGREE / TEMPERATURE_PER_DEGREE;

	return 0;
}

void ssd1680_select_stages(struct ssd_bus *bus, u8 stages)
{
	ssd_bus_command(bus, UPDATE_CONTROL_2, SSD1680_CLOCK_ON | stages | SSD1680_CLOCK_OFF);
}

void ssd1680_activate(struct ssd_bus *bus)
{
	ssd_bus_command(bus, MASTER_ACTIVATION);
}

/* Mode 2 would save 0.3 uA more, but mode 1 is what the makers of the glass use. */
void ssd1680_deep_sleep(struct ssd_bus *bus)
{
	ssd_bus_command(bus, DEEP_SLEEP, DEEP_SLEEP_MODE_1);
}
