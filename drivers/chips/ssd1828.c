// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1828: monochrome STN, up to 96x64 and a row of icons. */

#include <linux/bitmap.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "../core/driver.h"
#include "../lcd/lcd.h"

#define SSD1828_WIDTH			96
#define SSD1828_HEIGHT			64
#define SSD1828_MIN_MUX			16
#define SSD1828_ICON_PAGE		8
#define SSD1828_MIN_VCI_MV		1800
#define SSD1828_RATED_MV		12000

/* Most commands carry their value in their low bits. */
#define SSD1828_COLUMN_LSB		0x00
#define SSD1828_COLUMN_MSB		0x10
#define SSD1828_RESISTOR_RATIO		0x20
#define SSD1828_VOLTAGE_CONTROL		0x28
#define   SSD1828_VC			BIT(2)
#define   SSD1828_VR			BIT(1)
#define   SSD1828_VF			BIT(0)
#define SSD1828_TC			0x38
#define SSD1828_INITIAL_LINE		0x40
#define SSD1828_INITIAL_COM0		0x44
#define SSD1828_MULTIPLEX_RATIO		0x48
#define SSD1828_N_LINE_INVERSION	0x4c
#define SSD1828_BIAS			0x50
#define SSD1828_BOOST_LEVEL		0x64
#define SSD1828_CONTRAST		0x81
#define SSD1828_SEGMENT_NORMAL		0xa0
#define SSD1828_ICON_CONTROL		0xa2
#define SSD1828_SHOW_RAM		0xa4
#define SSD1828_NOT_INVERTED		0xa6
#define SSD1828_POWER_SAVE		0xa9
#define SSD1828_START_OSCILLATOR	0xab
#define SSD1828_DISPLAY_OFF		0xae
#define SSD1828_DISPLAY_ON		0xaf
#define SSD1828_PAGE_ADDRESS		0xb0
#define SSD1828_COM_SCAN		0xc0
#define   SSD1828_COM_REVERSED		BIT(3)
#define SSD1828_FRAME_FREQUENCY		0xd8
#define SSD1828_EXIT_POWER_SAVE		0xe1
#define SSD1828_DATA_LENGTH		0xe8

/* The status byte ends in a fixed pattern. */
#define SSD1828_STATUS_FIXED		GENMASK(4, 0)
#define SSD1828_STATUS_PATTERN		0x08

/* Page, column and length. */
#define SSD1828_ADDRESS_MAX		5

/* The datasheet gives no time for a stage of the supply to settle. */
#define SSD1828_SETTLE_US		50000

/* Which of the drive voltages the board makes. */
enum ssd1828_external {
	SSD1828_EXTERNAL_NONE,
	SSD1828_EXTERNAL_VOUT,
	SSD1828_EXTERNAL_ALL,
};

/* @page and @column follow the chip's pointers; the rest are its settings. */
struct ssd1828 {
	struct ssd_lcd lcd;
	int page, column;
	u32 mux, gain, bias, boost, tc, frequency, inversion, external;
	bool com_reversed, has_icons, length_is_count;
	DECLARE_BITMAP(icons, SSD1828_WIDTH);
};

static struct ssd1828 *to_ssd1828(struct ssd_panel *panel)
{
	return container_of(panel, struct ssd1828, lcd.panel);
}

/* Parameters go with D/C low too. */
#define ssd1828_command(chip, bytes...)					\
({									\
	const u8 __bytes[] = { bytes };					\
									\
	ssd_bus_write((chip)->lcd.panel.bus, SSD_COMMAND, __bytes,	\
		      sizeof(__bytes));					\
})

/* Put into @bytes the commands that make the chip store the next @count bytes. */
static size_t ssd1828_address(struct ssd1828 *chip, int page, int x, int count, u8 *bytes)
{
	struct ssd_panel *panel = &chip->lcd.panel;
	int column = panel->glass.col_offset + x;
	size_t len = 0;

	if (page != chip->page)
		bytes[len++] = SSD1828_PAGE_ADDRESS | page;

	if (column != chip->column) {
		bytes[len++] = SSD1828_COLUMN_MSB | column >> 4;
		bytes[len++] = SSD1828_COLUMN_LSB | (column & 0xf);
	}

	if (panel->bus->type == SSD_BUS_SPI_3WIRE) {
		bytes[len++] = SSD1828_DATA_LENGTH;
		bytes[len++] = chip->length_is_count ? count : count - 1;
	}

	chip->page = page;
	chip->column = (column + count) % SSD1828_WIDTH;

	return len;
}

/*
 * On three wires the length and its data share a transfer. The datasheet does
 * not say that the count outlasts CS, and without it pixels run as commands.
 */
static void ssd1828_store(struct ssd1828 *chip, int page, int x, const u8 *data, size_t count)
{
	struct ssd_bus *bus = chip->lcd.panel.bus;

	while (count) {
		size_t part = min(count, bus->buf_size - SSD1828_ADDRESS_MAX);
		size_t len = ssd1828_address(chip, page, x, part, bus->buf);

		if (len && bus->type != SSD_BUS_SPI_3WIRE) {
			ssd_bus_send(bus, SSD_COMMAND, len);
			len = 0;
		}
		memcpy(bus->buf + len, data, part);
		ssd_bus_send(bus, SSD_DATA, len + part);

		data += part;
		x += part;
		count -= part;
	}
}

static void ssd1828_write(struct ssd_lcd *lcd, struct ssd_packer *packer)
{
	const struct drm_rect *window = &packer->window;
	u8 columns[SSD1828_WIDTH];

	/* A driven pixel is dark. */
	packer->inks = BIT(SSD_INK_BLACK);
	ssd1828_store(to_ssd1828(&lcd->panel), window->y1 / SSD_PAGE_ROWS, window->x1,
		      columns, ssd_pack(packer, columns, sizeof(columns)));
	atomic64_inc(&lcd->panel.windows);
}

static void ssd1828_scroll(struct ssd_lcd *lcd, unsigned int origin)
{
	ssd1828_command(to_ssd1828(&lcd->panel), SSD1828_INITIAL_LINE, origin);
}

static void ssd1828_update(struct ssd_lcd *lcd)
{
	struct ssd1828 *chip = to_ssd1828(&lcd->panel);
	unsigned int x, width = lcd->panel.glass.width;
	u8 icons[SSD1828_WIDTH];

	ssd1828_command(chip, SSD1828_CONTRAST, READ_ONCE(lcd->contrast));
	if (!chip->has_icons)
		return;

	mutex_lock(&lcd->panel.lock);
	for (x = 0; x < width; x++)
		icons[x] = test_bit(x, chip->icons);
	mutex_unlock(&lcd->panel.lock);

	ssd1828_store(chip, SSD1828_ICON_PAGE, 0, icons, width);
}

/*
 * On three wires, a failed transfer can leave the chip counting off a burst of
 * data. Without RES, the only way to be heard again is to outlast that.
 */
static void ssd1828_get_attention(struct ssd1828 *chip)
{
	struct ssd_panel *panel = &chip->lcd.panel;
	/* At worst, the first of these is taken for the length. */
	u8 bytes[SSD1828_DISPLAY_OFF + 2];

	if (panel->bus->type != SSD_BUS_SPI_3WIRE || panel->power.reset)
		return;

	memset(bytes, SSD1828_DISPLAY_OFF, sizeof(bytes));
	ssd_bus_write(panel->bus, SSD_COMMAND, bytes, sizeof(bytes));
}

static struct ssd_answer ssd1828_identify(struct ssd_lcd *lcd)
{
	u8 got = ssd_bus_read_status(lcd->panel.bus);

	return (struct ssd_answer){ got, (got & ~SSD1828_STATUS_FIXED) | SSD1828_STATUS_PATTERN };
}

static void ssd1828_start_supply(struct ssd1828 *chip)
{
	/* One after the other, to limit the inrush. */
	static const u8 stages[] = {
		SSD1828_VC,
		SSD1828_VC | SSD1828_VR,
		SSD1828_VC | SSD1828_VR | SSD1828_VF,
	};
	/* The chip must not drive a voltage that the board does. */
	static const u8 allowed[] = {
		[SSD1828_EXTERNAL_NONE] = SSD1828_VC | SSD1828_VR | SSD1828_VF,
		[SSD1828_EXTERNAL_VOUT] = SSD1828_VF,
		[SSD1828_EXTERNAL_ALL] = 0,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stages); i++) {
		u8 circuits = stages[i] & allowed[chip->external];

		ssd1828_command(chip, SSD1828_VOLTAGE_CONTROL | circuits);
		if (circuits)
			ssd_bus_delay_us(chip->lcd.panel.bus, SSD1828_SETTLE_US);
	}
}

static void ssd1828_power_on(struct ssd_lcd *lcd)
{
	struct ssd1828 *chip = to_ssd1828(&lcd->panel);

	chip->page = -1;
	chip->column = -1;

	ssd1828_get_attention(chip);
	ssd1828_command(chip, SSD1828_EXIT_POWER_SAVE, SSD1828_DISPLAY_OFF,
			SSD1828_START_OSCILLATOR);
	ssd1828_command(chip, SSD1828_SEGMENT_NORMAL, SSD1828_SHOW_RAM,
			SSD1828_NOT_INVERTED,
			SSD1828_COM_SCAN | (chip->com_reversed ? SSD1828_COM_REVERSED : 0),
			SSD1828_ICON_CONTROL | chip->has_icons,
			SSD1828_MULTIPLEX_RATIO, chip->mux,
			SSD1828_INITIAL_COM0, lcd->panel.glass.com_offset,
			SSD1828_INITIAL_LINE, 0);
	ssd1828_command(chip, SSD1828_FRAME_FREQUENCY | chip->frequency,
			SSD1828_N_LINE_INVERSION, chip->inversion ? chip->inversion - 2 : 0,
			SSD1828_BIAS | chip->bias, SSD1828_TC | chip->tc,
			SSD1828_BOOST_LEVEL | chip->boost);
	ssd1828_update(lcd);
	ssd1828_command(chip, SSD1828_RESISTOR_RATIO | chip->gain);
	ssd1828_start_supply(chip);
}

static void ssd1828_display_on(struct ssd_lcd *lcd)
{
	ssd1828_command(to_ssd1828(&lcd->panel), SSD1828_DISPLAY_ON);
}

static void ssd1828_power_off(struct ssd_lcd *lcd)
{
	struct ssd1828 *chip = to_ssd1828(&lcd->panel);

	ssd1828_get_attention(chip);
	ssd1828_command(chip, SSD1828_DISPLAY_OFF, SSD1828_VOLTAGE_CONTROL, SSD1828_POWER_SAVE);
}

/* Vout = gain * (1 - (63 - contrast) / 210) * 2.1 V; the gain is 2.3 to 5.8. */
static unsigned int ssd1828_drive_mv(struct ssd_lcd *lcd, unsigned int contrast)
{
	return (23 + 7 * to_ssd1828(&lcd->panel)->gain) * (210 - 63 + contrast);
}

static const struct ssd_lcd_ops ssd1828_ops = {
	.identify = ssd1828_identify,
	.power_on = ssd1828_power_on,
	.display_on = ssd1828_display_on,
	.power_off = ssd1828_power_off,
	.write = ssd1828_write,
	.scroll = ssd1828_scroll,
	.update = ssd1828_update,
	.drive_mv = ssd1828_drive_mv,
	.max_drive_mv = SSD1828_RATED_MV,
};

static ssize_t icons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	ssize_t len;

	mutex_lock(&panel->lock);
	len = sysfs_emit(buf, "%*pbl\n", SSD1828_WIDTH, to_ssd1828(panel)->icons);
	mutex_unlock(&panel->lock);

	return len;
}

static ssize_t icons_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct ssd_panel *panel = dev_get_drvdata(dev);
	DECLARE_BITMAP(icons, SSD1828_WIDTH) = { };

	if (bitmap_parselist(buf, icons, panel->glass.width)) {
		ssd_err_input(dev, "icons must list columns from 0 to %u, like 0-3,7\n",
			      panel->glass.width - 1);
		return -EINVAL;
	}

	mutex_lock(&panel->lock);
	bitmap_copy(to_ssd1828(panel)->icons, icons, SSD1828_WIDTH);
	mutex_unlock(&panel->lock);
	ssd_lcd_update(to_ssd_lcd(panel));

	return count;
}
static DEVICE_ATTR_RW(icons);

static struct attribute *ssd1828_icon_attrs[] = {
	&dev_attr_icons.attr,
	NULL
};

static umode_t ssd1828_icons_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return to_ssd1828(dev_get_drvdata(kobj_to_dev(kobj)))->has_icons ? attr->mode : 0;
}

static const struct attribute_group ssd1828_icon_group = {
	.attrs = ssd1828_icon_attrs,
	.is_visible = ssd1828_icons_visible,
};

static const struct attribute_group *ssd1828_groups[] = {
	&ssd_contrast_group,
	&ssd_identity_group,
	&ssd1828_icon_group,
	NULL
};

static int ssd1828_read_properties(struct ssd1828 *chip)
{
	/* Each list is in the order of the chip's codes; code 4 is 80 Hz again. */
	static const u32 rates[] = { 68, 73, 75, 80, 86, 90, 100 };
	static const u32 biases[] = { 4, 5, 6, 7, 8, 9 };
	static const u32 boosts[] = { 3, 4, 5, 2 };
	static const char *const externals[] = { "none", "vout", "all" };
	struct ssd_lcd *lcd = &chip->lcd;
	struct device *dev = lcd->panel.dev;
	u32 rate = 2;
	int ret;

	/* 7.9 V, which a 3x booster reaches from 3.3 V, at the chip's own bias. */
	chip->gain = 3;
	chip->boost = 0;
	chip->bias = 5;
	chip->tc = 3;
	chip->mux = max_t(u32, lcd->panel.glass.height, SSD1828_MIN_MUX);
	chip->com_reversed = device_property_read_bool(dev, "solomon,com-invdir");
	chip->has_icons = device_property_read_bool(dev, "solomon,icon-row");
	chip->length_is_count = device_property_read_bool(dev, "solomon,data-length-is-count");

	ret = ssd_property_range(dev, "solomon,regulator-gain", 0, 5, &chip->gain) ?:
	      ssd_property_range(dev, "solomon,temperature-coefficient", 1, 4, &chip->tc) ?:
	      ssd_property_choice(dev, "solomon,bias-ratio", biases, ARRAY_SIZE(biases),
				  &chip->bias) ?:
	      ssd_property_choice(dev, "solomon,booster-factor", boosts,
				  ARRAY_SIZE(boosts), &chip->boost) ?:
	      ssd_property_choice(dev, "solomon,frame-rate-hz", rates, ARRAY_SIZE(rates),
				  &rate) ?:
	      ssd_property_word(dev, "solomon,external-voltages", externals,
				ARRAY_SIZE(externals), &chip->external) ?:
	      ssd_config_line_inversion(lcd, 3, 33, chip->mux + chip->has_icons,
					&chip->inversion);
	if (ret)
		return ret;

	chip->frequency = rate < 4 ? rate : rate + 1;
	lcd->panel.refresh_hz = rates[rate];
	if (chip->external == SSD1828_EXTERNAL_NONE)
		lcd->boost_mv = boosts[chip->boost] *
				ssd_supply_vci_mv(&lcd->panel.power, SSD1828_MIN_VCI_MV);

	/* The datasheet does not say that the booster limits itself. */
	if (lcd->boost_mv > SSD1828_RATED_MV)
		dev_warn(dev, "solomon,booster-factor %u may make %u.%03u V of this supply; the chip is rated for %u V\n",
			 boosts[chip->boost], lcd->boost_mv / 1000, lcd->boost_mv % 1000,
			 SSD1828_RATED_MV / 1000);

	return 0;
}

static int ssd1828_probe(struct ssd_panel *panel)
{
	bool no_dc = panel->bus->type == SSD_BUS_SPI_3WIRE;
	struct ssd_lcd *lcd = to_ssd_lcd(panel);

	panel->view.palette = SSD_PALETTE_MONO;
	lcd->ops = &ssd1828_ops;
	lcd->wire = SSD_WIRE_PAGES;
	lcd->costs = (struct ssd_costs){
		.window = no_dc ? SSD1828_ADDRESS_MAX : 3,
		.paged = true,
		.scroll = 2,
		.scroll_step = 1,
	};
	lcd->transfers = (struct ssd_lcd_transfers){ .window = no_dc ? 1 : 2, .scroll = 1 };

	return ssd1828_read_properties(to_ssd1828(panel)) ?: ssd_contrast_init(lcd);
}

static const struct ssd_chip ssd1828_chip = {
	.size = sizeof(struct ssd1828),
	.max_width = SSD1828_WIDTH,
	.max_height = SSD1828_HEIGHT,
	.pitch_um = 300,
	/* The figures for a logic supply of 2.7 V or more. */
	.bus = {
		.max_hz = 17 * HZ_PER_MHZ,
		.widths = BIT(8),
		/* The datasheet calls CS the latch signal, and times no other pulse. */
		.latch_on_cs = true,
		.reads_status = true,
		.strobe_ns = 100,
		.recovery_ns = 100,
		.read_ns = 250,
	},
	.reset_us = 5000,
	.reset_wait_us = 10000,
	.engine = &ssd_lcd_engine,
	.groups = ssd1828_groups,
	.probe = ssd1828_probe,
};

static const struct of_device_id ssd1828_of_ids[] = {
	{ .compatible = "solomon,ssd1828" },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1828_of_ids);

static const struct spi_device_id ssd1828_spi_ids[] = {
	{ "ssd1828" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1828_spi_ids);

module_ssd_driver(ssd1828_chip, ssd1828_of_ids, ssd1828_spi_ids, "Solomon SSD1828");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1828 STN panels");
MODULE_LICENSE("GPL");
