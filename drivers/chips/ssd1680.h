/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the SSD1680. Waiting for BUSY is left to the caller. */
#ifndef SSD1680_H
#define SSD1680_H

#include <linux/bits.h>
#include <linux/types.h>

struct drm_rect;
struct ssd_bus;
struct ssd_epd_lut;
struct ssd_epd_voltages;

#define SSD1680_SOURCES		176
#define SSD1680_GATES		296
#define SSD1680_MIN_GATES	16

/* With its outputs narrowed, the chip drives S8 to S167 from RAM column 0 on. */
#define SSD1680_NARROW_FIRST	8
#define SSD1680_NARROW_SOURCES	160

#define SSD1680_NOP		0x7f

enum ssd1680_ram {
	SSD1680_RAM_BW,
	SSD1680_RAM_RED,
	SSD1680_RAMS
};

/* What drives the border, if not one of the pixels' LUTs 0 to 3. */
enum {
	SSD1680_BORDER_VCOM = 4,
	SSD1680_BORDER_FLOATING,
};

/* The stages of an update, which run from the top bit down. */
#define SSD1680_CLOCK_ON	BIT(7)
#define SSD1680_ANALOG_ON	BIT(6)
#define SSD1680_SENSE		BIT(5)
#define SSD1680_LOAD_OTP	BIT(4)
#define SSD1680_MODE_2		BIT(3)
#define SSD1680_DISPLAY		BIT(2)
#define SSD1680_ANALOG_OFF	BIT(1)
#define SSD1680_CLOCK_OFF	BIT(0)

/* The high voltage never outlasts the drive, whatever becomes of the host. */
#define SSD1680_DRIVE		(SSD1680_ANALOG_ON | SSD1680_DISPLAY | SSD1680_ANALOG_OFF)

void ssd1680_soft_reset(struct ssd_bus *bus);
void ssd1680_configure(struct ssd_bus *bus, unsigned int gates, bool narrow);
void ssd1680_set_border(struct ssd_bus *bus, unsigned int border);
void ssd1680_open_ram(struct ssd_bus *bus, enum ssd1680_ram ram, const struct drm_rect *window);
void ssd1680_write_lut(struct ssd_bus *bus, const struct ssd_epd_lut *lut);
void ssd1680_write_voltages(struct ssd_bus *bus, const struct ssd_epd_voltages *voltages);
void ssd1680_write_temperature(struct ssd_bus *bus, int celsius);
int ssd1680_read_temperature(struct ssd_bus *bus, int *millicelsius);
void ssd1680_select_stages(struct ssd_bus *bus, u8 stages);
void ssd1680_activate(struct ssd_bus *bus);
void ssd1680_deep_sleep(struct ssd_bus *bus);

#endif
