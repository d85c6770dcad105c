// SPDX-License-Identifier: GPL-2.0-only
/* The commands that SSD16xx controllers share, from table 7-1 of their datasheets. */

#include <linux/bitfield.h>
#include <linux/export.h>

#include "ssd16xx.h"

#define SCAN_FROM_G0		0

#define TEMPERATURE_PER_DEGREE	256
#define TEMPERATURE_ZEROES	GENMASK(3, 0)

#define STATUS_CHIP_ID		GENMASK(1, 0)
#define CHIP_ID			1

#define VBD_OPTION		GENMASK(7, 6)
#define VBD_VCOM		2
#define VBD_HIZ			3
#define VBD_FOLLOW_LUT		BIT(2)
#define VBD_LUT			GENMASK(1, 0)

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

	ssd_bus_command(bus, SSD16XX_DRIVER_OUTPUT, SSD16XX_LOW(last), SSD16XX_HIGH(last),
			SCAN_FROM_G0);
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

int ssd16xx_read_temperature(struct ssd_bus *bus, int *millicelsius)
{
	u8 status, reply[2];
	int ret;

	ssd_bus_read(bus, &(const u8) { SSD16XX_READ_STATUS }, 1, &status, sizeof(status));
	ssd_bus_read(bus, &(const u8) { SSD16XX_READ_TEMPERATURE }, 1, reply, sizeof(reply));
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
EXPORT_SYMBOL_GPL(ssd16xx_read_temperature);

void ssd16xx_set_window(struct ssd_bus *bus, const struct drm_rect *window)
{
	unsigned int top = window->y1, bottom = window->y2 - 1;

	ssd_bus_command(bus, SSD16XX_RAM_X_RANGE, window->x1, window->x2 - 1);
	ssd_bus_command(bus, SSD16XX_RAM_Y_RANGE, SSD16XX_LOW(top), SSD16XX_HIGH(top),
			SSD16XX_LOW(bottom), SSD16XX_HIGH(bottom));
	ssd_bus_command(bus, SSD16XX_RAM_X_COUNTER, window->x1);
	ssd_bus_command(bus, SSD16XX_RAM_Y_COUNTER, SSD16XX_LOW(top), SSD16XX_HIGH(top));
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
