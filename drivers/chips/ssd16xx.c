// SPDX-License-Identifier: GPL-2.0-only
/* The commands that SSD16xx controllers share, from table 7-1 of their datasheets. */

#include <linux/bitfield.h>
#include <linux/export.h>

#include "ssd16xx.h"

#define SCAN_IN_ORDER		0
#define SCAN_EVEN_FIRST		BIT(1)

#define TEMPERATURE_PER_DEGREE	256
#define TEMPERATURE_ZEROES	GENMASK(3, 0)

#define STATUS_CHIP_ID		GENMASK(1, 0)
#define CHIP_ID			1

#define VBD_OPTION		GENMASK(7, 6)
#define VBD_VCOM		2
#define VBD_HIZ			3
#define VBD_FOLLOW_LUT		BIT(2)
#define VBD_LUT			GENMASK(1, 0)

/* Numbers of more than eight bits go out low byte first. */
#define LOW(n)			((u8)(n))
#define HIGH(n)			((u8)((n) >> BITS_PER_BYTE))

void ssd16xx_soft_reset(struct ssd_bus *bus)
{
	ssd_bus_command(bus, SSD16XX_SW_RESET);
}
EXPORT_SYMBOL_GPL(ssd16xx_soft_reset);

/* @control has the parameters of "display update control 1", which differ in number. */
void ssd16xx_configure(struct ssd_epd *epd, const u8 *control, size_t len)
{
	unsigned int last = epd->config.gates - 1;
	struct ssd_bus *bus = epd->panel.bus;

	ssd_bus_command(bus, SSD16XX_DRIVER_OUTPUT, LOW(last), HIGH(last),
			epd->model->even_gates_first ? SCAN_EVEN_FIRST : SCAN_IN_ORDER);
	ssd_bus_command(bus, SSD16XX_DATA_ENTRY, SSD16XX_X_INCREMENT | SSD16XX_Y_INCREMENT);
	ssd_bus_command_buf(bus, SSD16XX_UPDATE_CONTROL_1, control, len);
	ssd_bus_command(bus, SSD16XX_SENSOR_SELECT, SSD16XX_SENSOR_INTERNAL);
}
EXPORT_SYMBOL_GPL(ssd16xx_configure);

static void set_border(struct ssd_bus *bus, unsigned int border, u8 follow)
{
	u8 value;

	if (border == SSD_EPD_VBD_VCOM)
		value = FIELD_PREP(VBD_OPTION, VBD_VCOM);
	else if (border == SSD_EPD_VBD_FLOATING)
		value = FIELD_PREP(VBD_OPTION, VBD_HIZ);
	else
		value = follow | FIELD_PREP(VBD_LUT, border);

	ssd_bus_command(bus, SSD16XX_BORDER_WAVEFORM, value);
}

void ssd16xx_set_border(struct ssd_bus *bus, unsigned int border)
{
	set_border(bus, border, 0);
}
EXPORT_SYMBOL_GPL(ssd16xx_set_border);

/* For a chip that gives the border the third ink only when it is told to. */
void ssd16xx_set_border_follow(struct ssd_bus *bus, unsigned int border)
{
	set_border(bus, border, VBD_FOLLOW_LUT);
}
EXPORT_SYMBOL_GPL(ssd16xx_set_border_follow);

void ssd16xx_write_lut(struct ssd_bus *bus, const u8 *lut, size_t size)
{
	ssd_bus_command_buf(bus, SSD16XX_WRITE_LUT, lut, size);
}
EXPORT_SYMBOL_GPL(ssd16xx_write_lut);

void ssd16xx_write_voltages(struct ssd_bus *bus, const struct ssd_epd_voltages *v)
{
	if (v->end_option)
		ssd_bus_command(bus, SSD16XX_END_OPTION, v->end_option);
	ssd_bus_command(bus, SSD16XX_GATE_VOLTAGE, v->vgh);
	ssd_bus_command(bus, SSD16XX_SOURCE_VOLTAGE, v->vsh1, v->vsh2, v->vsl);
	ssd_bus_command(bus, SSD16XX_WRITE_VCOM, v->vcom);
}
EXPORT_SYMBOL_GPL(ssd16xx_write_voltages);

void ssd16xx_write_temperature(struct ssd_bus *bus, int celsius)
{
	ssd_bus_command(bus, SSD16XX_WRITE_TEMPERATURE, celsius, 0);
}
EXPORT_SYMBOL_GPL(ssd16xx_write_temperature);

static int read_temperature(struct ssd_bus *bus, size_t size, int *millicelsius)
{
	u8 status, reply[2] = { };
	int ret;

	ssd_bus_read(bus, &(const u8) { SSD16XX_READ_STATUS }, 1, &status, sizeof(status));
	ssd_bus_read(bus, &(const u8) { SSD16XX_READ_TEMPERATURE }, 1, reply, size);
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

int ssd16xx_read_temperature(struct ssd_bus *bus, int *millicelsius)
{
	return read_temperature(bus, sizeof(s16), millicelsius);
}
EXPORT_SYMBOL_GPL(ssd16xx_read_temperature);

int ssd16xx_read_whole_degrees(struct ssd_bus *bus, int *millicelsius)
{
	return read_temperature(bus, sizeof(s8), millicelsius);
}
EXPORT_SYMBOL_GPL(ssd16xx_read_whole_degrees);

/**
 * ssd16xx_aim - set a window, and put the address counters at its start
 * @bus: the bus
 * @chip: what is added to each command; 0 but for the second chip of a pair
 * @rows: has the rows of the window
 * @first: the X address at which each row starts
 * @last: the one at which it ends
 * @x_size: bytes in an X address, 1 or 2
 */
void ssd16xx_aim(struct ssd_bus *bus, u8 chip, const struct drm_rect *rows, unsigned int first,
		 unsigned int last, size_t x_size)
{
	u8 x[] = { LOW(first), HIGH(first), LOW(last), HIGH(last) };
	unsigned int top = rows->y1, bottom = rows->y2 - 1;

	x[x_size] = LOW(last);
	ssd_bus_command_buf(bus, chip + SSD16XX_RAM_X_RANGE, x, 2 * x_size);
	ssd_bus_command(bus, chip + SSD16XX_RAM_Y_RANGE, LOW(top), HIGH(top),
			LOW(bottom), HIGH(bottom));
	ssd_bus_command_buf(bus, chip + SSD16XX_RAM_X_COUNTER, x, x_size);
	ssd_bus_command(bus, chip + SSD16XX_RAM_Y_COUNTER, LOW(top), HIGH(top));
}
EXPORT_SYMBOL_GPL(ssd16xx_aim);

void ssd16xx_set_window(struct ssd_bus *bus, const struct drm_rect *window)
{
	ssd16xx_aim(bus, 0, window, window->x1, window->x2 - 1, sizeof(u8));
}
EXPORT_SYMBOL_GPL(ssd16xx_set_window);

void ssd16xx_write_ram(struct ssd_epd *epd, enum ssd_epd_ram ram, const struct drm_rect *window)
{
	epd->ops->set_window(epd->panel.bus, window);
	ssd_bus_command(epd->panel.bus, SSD16XX_WRITE_RAM(ram));
	ssd_epd_send_plane(epd, window);
}
EXPORT_SYMBOL_GPL(ssd16xx_write_ram);

/* The engine's stages are the bits of this register. */
void ssd16xx_select_stages(struct ssd_epd *epd, u8 stages)
{
	ssd_bus_command(epd->panel.bus, SSD16XX_UPDATE_CONTROL_2, stages);
}
EXPORT_SYMBOL_GPL(ssd16xx_select_stages);

void ssd16xx_activate(struct ssd_bus *bus)
{
	ssd_bus_command(bus, SSD16XX_MASTER_ACTIVATION);
}
EXPORT_SYMBOL_GPL(ssd16xx_activate);

/* Mode 2 would save a microampere or two, but mode 1 is what the makers of the glass use. */
void ssd16xx_deep_sleep(struct ssd_bus *bus)
{
	ssd_bus_command(bus, SSD16XX_DEEP_SLEEP, SSD16XX_SLEEP_MODE_1);
}
EXPORT_SYMBOL_GPL(ssd16xx_deep_sleep);
