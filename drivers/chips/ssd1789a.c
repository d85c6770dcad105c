// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1789A: colour STN, up to 132x132. */

#include <linux/bitfield.h>
#include <linux/property.h>
#include <linux/units.h>

#include "../core/driver.h"
#include "../lcd/lcd.h"

#define SSD1789A_SIZE			132
#define SSD1789A_MIN_DUTY		32
#define SSD1789A_MIN_VCI_MV		2400
/* The duty and the scroll count in blocks of lines. */
#define SSD1789A_BLOCK			4
#define SSD1789A_LAST_BLOCK		(SSD1789A_SIZE / SSD1789A_BLOCK - 1)

#define SSD1789A_COLUMN_ADDRESS		0x15
#define SSD1789A_POWER_CONTROL		0x20
#define   SSD1789A_BOOST		GENMASK(3, 2)
#define   SSD1789A_REGULATOR_ON		BIT(1)
#define   SSD1789A_REFERENCE_ON		BIT(0)
#define SSD1789A_NOP			0x25
#define SSD1789A_FIRST_COM		0x44
#define SSD1789A_WRITE_DATA		0x5c
#define SSD1789A_READ			0x5d
#define   SSD1789A_STATUS_ON		BIT(3)
#define   SSD1789A_STATUS_NORMAL	BIT(1)
#define SSD1789A_PAGE_ADDRESS		0x75
#define SSD1789A_CONTRAST		0x81
#define SSD1789A_TEMPERATURE		0x82
#define SSD1789A_DRAW_RECTANGLE		0x84
#define SSD1789A_FILL_MODE		0x92
#define   SSD1789A_FILL_ON		BIT(0)
#define SSD1789A_EXIT_SLEEP		0x94
#define SSD1789A_ENTER_SLEEP		0x95
#define SSD1789A_NORMAL_DISPLAY		0xa6
#define SSD1789A_INVERSE_DISPLAY	0xa7
#define SSD1789A_EXIT_PARTIAL		0xa9
#define SSD1789A_AREA_SCROLL		0xaa
#define   SSD1789A_WHOLE_SCREEN		3
#define SSD1789A_SCROLL_START		0xab
#define SSD1789A_DISPLAY_OFF		0xae
#define SSD1789A_DISPLAY_ON		0xaf
#define SSD1789A_COM_SCAN		0xbb
#define SSD1789A_DATA_SCAN		0xbc
#define   SSD1789A_SWAP_ALL		BIT(0)
#define   SSD1789A_SWAP_COLUMNS		BIT(1)
#define   SSD1789A_SWAP_ROWS		BIT(2)
#define   SSD1789A_16_BIT		0
#define   SSD1789A_18_BIT		3
#define   SSD1789A_USE_GAMMA		BIT(2)
#define   SSD1789A_TYPE_B		BIT(3)
#define SSD1789A_DISPLAY_CONTROL	0xca
#define SSD1789A_GAMMA			0xce
#define   SSD1789A_GAMMA_LEN		32
#define   SSD1789A_GAMMA_MAX		63
#define SSD1789A_OSCILLATOR_ON		0xd1
#define SSD1789A_OSCILLATOR_OFF		0xd2
#define SSD1789A_COM_SEQUENCE		0xf1
#define   SSD1789A_SEQUENCE_FIXED	GENMASK(7, 6)
#define   SSD1789A_SEQUENCE		GENMASK(5, 4)
#define SSD1789A_FRAME_FREQUENCY	0xf2
#define   SSD1789A_FIRST_FREQUENCY	3
#define   SSD1789A_CONTINUOUS		BIT(6)
#define SSD1789A_PWM_FRC		0xf7
#define SSD1789A_BIAS			0xfb

/* The waiting time after a graphic command, at the lower supply voltages. */
#define SSD1789A_FILL_NS		340
#define SSD1789A_BUSY_MS		100

/* The datasheet has no figures for these; they come from shipped drivers. */
#define SSD1789A_OSCILLATOR_US		2000
#define SSD1789A_SUPPLY_US		100000

/* @window is the one that the chip has open; the rest are its settings. */
struct ssd1789a {
	struct ssd_lcd lcd;
	struct drm_rect window;
	u32 duty, gain, bias, boost, tc, frequency, inversion, com_scan, com_sequence;
	u32 frc;
	u8 arrangement;
	bool continuous, has_gamma;
	u8 gamma[SSD1789A_GAMMA_LEN];
};

static struct ssd1789a *to_ssd1789a(struct ssd_lcd *lcd)
{
	return container_of(lcd, struct ssd1789a, lcd);
}

static void ssd1789a_write(struct ssd_lcd *lcd, struct ssd_packer *packer)
{
	struct drm_rect *open = &to_ssd1789a(lcd)->window, r = packer->window;
	struct ssd_bus *bus = lcd->panel.bus;

	drm_rect_translate(&r, lcd->panel.glass.col_offset, 0);

	/* A window is always written whole, so its counters are back at the start. */
	if (r.x1 != open->x1 || r.x2 != open->x2)
		ssd_bus_command(bus, SSD1789A_COLUMN_ADDRESS, r.x1, r.x2 - 1);
	if (r.y1 != open->y1 || r.y2 != open->y2)
		ssd_bus_command(bus, SSD1789A_PAGE_ADDRESS, r.y1, r.y2 - 1);
	*open = r;

	if (lcd->panel.power.busy)
		ssd_wait_ready(&lcd->panel, SSD1789A_BUSY_MS);
	ssd_bus_command(bus, SSD1789A_WRITE_DATA);
	ssd_send_pixels(&lcd->panel, packer);
}

static void ssd1789a_fill(struct ssd_lcd *lcd, const struct drm_rect *rect, u16 colour)
{
	unsigned int pixels = drm_rect_width(rect) * drm_rect_height(rect);
	unsigned int offset = lcd->panel.glass.col_offset;
	struct ssd_bus *bus = lcd->panel.bus;

	ssd_wait_ready(&lcd->panel, SSD1789A_BUSY_MS);
	ssd_bus_command(bus, SSD1789A_DRAW_RECTANGLE, offset + rect->x1, rect->y1,
			offset + rect->x2 - 1, rect->y2 - 1,
			colour >> 8, colour & 0xff,	/* border */
			colour >> 8, colour & 0xff);	/* inside */

	/* Even with BUSY wired: nothing says how soon it rises. */
	ssd_bus_delay_us(bus, DIV_ROUND_UP(pixels * SSD1789A_FILL_NS, NSEC_PER_USEC));
	ssd_wait_ready(&lcd->panel, SSD1789A_BUSY_MS);

	/* The drawing may have moved the address counters. */
	to_ssd1789a(lcd)->window = (struct drm_rect){ };
}

static void ssd1789a_scroll(struct ssd_lcd *lcd, unsigned int origin)
{
	ssd_bus_command(lcd->panel.bus, SSD1789A_SCROLL_START, origin / SSD1789A_BLOCK);
}

static void ssd1789a_update(struct ssd_lcd *lcd)
{
	ssd_bus_command(lcd->panel.bus, SSD1789A_CONTRAST, READ_ONCE(lcd->contrast),
			to_ssd1789a(lcd)->gain);
}

static u8 ssd1789a_status_after(struct ssd_bus *bus, u8 command)
{
	u8 status;

	ssd_bus_command(bus, command);
	ssd_bus_command(bus, SSD1789A_READ);
	status = ssd_bus_read_status(bus);
	ssd_bus_command(bus, SSD1789A_NOP);

	return status;
}

/* There is no device code, so see whether the status follows the commands. */
static struct ssd_answer ssd1789a_identify(struct ssd_lcd *lcd)
{
	const u16 known = SSD1789A_STATUS_ON | SSD1789A_STATUS_NORMAL;
	struct ssd_bus *bus = lcd->panel.bus;
	u16 got;

	ssd_bus_command(bus, SSD1789A_DISPLAY_OFF);
	got = ssd1789a_status_after(bus, SSD1789A_INVERSE_DISPLAY) << 8;
	got |= ssd1789a_status_after(bus, SSD1789A_NORMAL_DISPLAY);

	return (struct ssd_answer){ got, (got & ~(known << 8 | known)) | SSD1789A_STATUS_NORMAL };
}

static void ssd1789a_set_layout(struct ssd1789a *chip)
{
	struct ssd_lcd *lcd = &chip->lcd;
	struct ssd_bus *bus = lcd->panel.bus;
	u8 depth = lcd->wire == SSD_WIRE_RGB565 ? SSD1789A_16_BIT : SSD1789A_18_BIT;

	if (lcd->wire == SSD_WIRE_RGB666_16)
		depth |= SSD1789A_TYPE_B;
	if (chip->has_gamma)
		depth |= SSD1789A_USE_GAMMA;

	ssd_bus_command(bus, SSD1789A_DISPLAY_CONTROL, 0, chip->duty / SSD1789A_BLOCK - 1, 0);
	ssd_bus_command(bus, SSD1789A_FIRST_COM, lcd->panel.glass.com_offset);
	ssd_bus_command(bus, SSD1789A_COM_SCAN, chip->com_scan);
	ssd_bus_command(bus, SSD1789A_COM_SEQUENCE, SSD1789A_SEQUENCE_FIXED |
			FIELD_PREP(SSD1789A_SEQUENCE, chip->com_sequence), 0, 0);
	ssd_bus_command(bus, SSD1789A_DATA_SCAN, 0, chip->arrangement, depth);
	/* After the depth, which decides how long the table is. */
	if (chip->has_gamma)
		ssd_bus_command_buf(bus, SSD1789A_GAMMA, chip->gamma, sizeof(chip->gamma));
	ssd_bus_command(bus, SSD1789A_EXIT_PARTIAL);
	/* The glass is white when undriven, so this is what makes 0 black. */
	ssd_bus_command(bus, SSD1789A_INVERSE_DISPLAY);

	/* Without RES, the chip may still be scrolled from before a reboot. */
	if (lcd->costs.scroll_step || !lcd->panel.power.reset) {
		ssd_bus_command(bus, SSD1789A_AREA_SCROLL, 0, SSD1789A_LAST_BLOCK,
				SSD1789A_LAST_BLOCK, SSD1789A_WHOLE_SCREEN);
		ssd1789a_scroll(lcd, 0);
	}
	if (lcd->costs.fill)
		ssd_bus_command(bus, SSD1789A_FILL_MODE, SSD1789A_FILL_ON);

	chip->window = (struct drm_rect){ };
}

static void ssd1789a_power_on(struct ssd_lcd *lcd)
{
	/* For 1, 2 and 6 bits of FRC. The bytes around them are fixed. */
	static const u8 frc_codes[] = { 0x0e, 0x8e, 0x0f };
	struct ssd1789a *chip = to_ssd1789a(lcd);
	struct ssd_bus *bus = lcd->panel.bus;

	ssd_bus_command(bus, SSD1789A_DISPLAY_OFF);
	ssd_bus_command(bus, SSD1789A_OSCILLATOR_ON);
	ssd_bus_command(bus, SSD1789A_EXIT_SLEEP);
	ssd_bus_delay_us(bus, SSD1789A_OSCILLATOR_US);

	ssd1789a_set_layout(chip);
	ssd_bus_command(bus, SSD1789A_FRAME_FREQUENCY,
			SSD1789A_FIRST_FREQUENCY + chip->frequency,
			(chip->inversion ? chip->inversion - 1 : 0) |
			(chip->continuous ? SSD1789A_CONTINUOUS : 0));
	if (chip->frc || !lcd->panel.power.reset)
		ssd_bus_command(bus, SSD1789A_PWM_FRC, 0x28, frc_codes[chip->frc], 0x05);

	ssd_bus_command(bus, SSD1789A_BIAS, chip->bias);
	ssd_bus_command(bus, SSD1789A_TEMPERATURE, chip->tc);
	ssd1789a_update(lcd);
	ssd_bus_command(bus, SSD1789A_POWER_CONTROL, FIELD_PREP(SSD1789A_BOOST, chip->boost) |
			SSD1789A_REGULATOR_ON | SSD1789A_REFERENCE_ON);
	ssd_bus_delay_us(bus, SSD1789A_SUPPLY_US);
}

static void ssd1789a_display_on(struct ssd_lcd *lcd)
{
	ssd_bus_command(lcd->panel.bus, SSD1789A_DISPLAY_ON);
}

static void ssd1789a_power_off(struct ssd_lcd *lcd)
{
	struct ssd_bus *bus = lcd->panel.bus;

	ssd_bus_command(bus, SSD1789A_DISPLAY_OFF);
	ssd_bus_command(bus, SSD1789A_POWER_CONTROL, 0);
	ssd_bus_command(bus, SSD1789A_ENTER_SLEEP);
	ssd_bus_command(bus, SSD1789A_OSCILLATOR_OFF);
}

/* Vout = gain * (1 + contrast / 260) * Vref */
static unsigned int ssd1789a_drive_mv(struct ssd_lcd *lcd, unsigned int contrast)
{
	static const u16 gain_percent[] = { 649, 703, 780, 891, 937, 1053, 1113, 1202 };
	static const u16 vref_mv[] = { 1105, 1113, 1135, 1152 };
	struct ssd1789a *chip = to_ssd1789a(lcd);

	return DIV_ROUND_UP(gain_percent[chip->gain] * (260 + contrast) * vref_mv[chip->tc],
			    100 * 260);
}

static const struct ssd_lcd_ops ssd1789a_ops = {
	.identify = ssd1789a_identify,
	.power_on = ssd1789a_power_on,
	.display_on = ssd1789a_display_on,
	.power_off = ssd1789a_power_off,
	.write = ssd1789a_write,
	.scroll = ssd1789a_scroll,
	.fill = ssd1789a_fill,
	.update = ssd1789a_update,
	.drive_mv = ssd1789a_drive_mv,
	.max_drive_mv = 16000,
};

static int ssd1789a_read_properties(struct ssd1789a *chip)
{
	/* Each list is in the order of the chip's codes. */
	static const u32 rates[] = { 70, 71, 74, 76, 79 };
	static const u32 biases[] = { 7, 8, 9, 10 };
	static const u32 boosts[] = { 4, 5, 6, 7 };
	static const u32 frc_bits[] = { 1, 2, 6 };
	struct ssd_lcd *lcd = &chip->lcd;
	struct device *dev = lcd->panel.dev;
	int ret;

	/* 13.8 V at 1/10 bias, as in a shipped phone. */
	chip->gain = 6;
	chip->tc = 0;
	chip->bias = 3;
	chip->boost = 2;
	chip->frequency = 2;
	chip->duty = max_t(u32, ALIGN(lcd->panel.glass.height, SSD1789A_BLOCK),
			   SSD1789A_MIN_DUTY);
	/* The chip's own value, unless it divides the duty. */
	chip->inversion = chip->duty % 17 ? 17 : 19;

	ret = ssd_property_range(dev, "solomon,regulator-gain", 0, 7, &chip->gain) ?:
	      ssd_property_range(dev, "solomon,temperature-coefficient", 0, 3, &chip->tc) ?:
	      ssd_property_range(dev, "solomon,com-scan", 0, 3, &chip->com_scan) ?:
	      ssd_property_range(dev, "solomon,com-sequence", 0, 3, &chip->com_sequence) ?:
	      ssd_property_choice(dev, "solomon,bias-ratio", biases, ARRAY_SIZE(biases),
				  &chip->bias) ?:
	      ssd_property_choice(dev, "solomon,booster-factor", boosts,
				  ARRAY_SIZE(boosts), &chip->boost) ?:
	      ssd_property_choice(dev, "solomon,frame-rate-hz", rates, ARRAY_SIZE(rates),
				  &chip->frequency) ?:
	      ssd_property_choice(dev, "solomon,frc-bits", frc_bits, ARRAY_SIZE(frc_bits),
				  &chip->frc) ?:
	      ssd_config_line_inversion(lcd, 2, 64, chip->duty, &chip->inversion);

	lcd->panel.refresh_hz = rates[chip->frequency];
	lcd->boost_mv = boosts[chip->boost] *
			ssd_supply_vci_mv(&lcd->panel.power, SSD1789A_MIN_VCI_MV);

	return ret;
}

static int ssd1789a_read_continuous(struct ssd1789a *chip)
{
	static const char name[] = "solomon,continuous-inversion";
	struct device *dev = chip->lcd.panel.dev;

	chip->continuous = device_property_read_bool(dev, name);
	if (chip->continuous && !chip->inversion)
		return dev_err_probe(dev, -EINVAL, "%s needs a solomon,line-inversion above 0\n",
				     name);

	return 0;
}

static int ssd1789a_read_filters(struct ssd1789a *chip)
{
	static const char *const words[] = { "none", "columns", "rows", "both" };
	static const u8 codes[] = {
		0, SSD1789A_SWAP_COLUMNS, SSD1789A_SWAP_ROWS,
		SSD1789A_SWAP_COLUMNS | SSD1789A_SWAP_ROWS,
	};
	struct ssd_panel *panel = &chip->lcd.panel;
	u32 i = 0;
	int ret;

	ret = ssd_property_word(panel->dev, "solomon,alternate-rgb", words, ARRAY_SIZE(words), &i);
	chip->arrangement = codes[i];

	/* The chip counts from its own first column, the property from the glass's. */
	if (chip->arrangement & SSD1789A_SWAP_COLUMNS && panel->glass.col_offset % 2)
		chip->arrangement |= SSD1789A_SWAP_ALL;

	return ret;
}

static int ssd1789a_read_gamma(struct ssd1789a *chip)
{
	static const char name[] = "solomon,gamma";
	struct ssd_panel *panel = &chip->lcd.panel;
	u32 levels[SSD1789A_GAMMA_LEN];
	unsigned int i;
	int ret;

	chip->has_gamma = device_property_present(panel->dev, name);
	if (!chip->has_gamma)
		return 0;

	ret = ssd_property_cells(panel->dev, name, levels, ARRAY_SIZE(levels));
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(levels); i++) {
		if (levels[i] > SSD1789A_GAMMA_MAX)
			return dev_err_probe(panel->dev, -EINVAL,
					     "%s: cell %u is %u; its range is 0 to %u\n",
					     name, i + 1, levels[i], SSD1789A_GAMMA_MAX);
		chip->gamma[i] = levels[i];
	}

	if (panel->view.palette == SSD_PALETTE_RGB565)
		dev_warn(panel->dev, "%s is reported to fail in 16-bit colour; if it does, set solomon,bits-per-pixel to 18\n",
			 name);

	return 0;
}

static int ssd1789a_probe(struct ssd_panel *panel)
{
	struct ssd_lcd *lcd = to_ssd_lcd(panel);
	struct ssd1789a *chip = to_ssd1789a(lcd);
	/* A command byte takes a whole cycle of a wide bus. */
	unsigned int cycle = panel->bus->width / BITS_PER_BYTE;
	int ret;

	lcd->ops = &ssd1789a_ops;
	ret = ssd_config_depth(panel) ?: ssd1789a_read_properties(chip) ?:
	      ssd1789a_read_continuous(chip) ?: ssd1789a_read_filters(chip) ?:
	      ssd1789a_read_gamma(chip) ?: ssd_contrast_init(lcd);
	if (ret)
		return ret;

	lcd->wire = ssd_colour_wire(panel->view.palette, panel->bus->width);
	lcd->costs = (struct ssd_costs){
		.window = 7 * cycle,
		/* A window needs start < end on both axes, so one pixel goes out as 2x2. */
		.min_size = 2,
		.scroll = 2 * cycle,
		.scroll_step = SSD1789A_BLOCK,
		.fill_1k = DIV_ROUND_UP(1024 * SSD1789A_FILL_NS, panel->bus->byte_ns),
	};
	lcd->transfers = (struct ssd_lcd_transfers){ .window = 6, .scroll = 2, .fill = 4 };

	/* A fill takes 16-bit colours, may bypass the gamma, and spoils the open window. */
	if (lcd->wire == SSD_WIRE_RGB565 && !chip->has_gamma)
		lcd->costs.fill = 12 * cycle;

	return 0;
}

static const struct attribute_group *ssd1789a_groups[] = {
	&ssd_contrast_group,
	&ssd_identity_group,
	NULL
};

static const struct ssd_chip ssd1789a_chip = {
	.size = sizeof(struct ssd1789a),
	.max_width = SSD1789A_SIZE,
	.max_height = SSD1789A_SIZE,
	.pitch_um = 210,
	/* The figures for a logic supply of 2.6 V or more. */
	.bus = {
		.max_hz = 15 * HZ_PER_MHZ,
		.nop = { SSD1789A_NOP },
		.nop_len = 1,
		.widths = BIT(8) | BIT(16),
		.reads_status = true,
		.strobe_ns = 65,
		.recovery_ns = 65,
		.read_ns = 250,
	},
	.reset_us = 5000,
	.reset_wait_us = 10000,
	.has_busy = true,
	.engine = &ssd_lcd_engine,
	.groups = ssd1789a_groups,
	.probe = ssd1789a_probe,
};

static const struct of_device_id ssd1789a_of_ids[] = {
	{ .compatible = "solomon,ssd1789a" },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1789a_of_ids);

static const struct spi_device_id ssd1789a_spi_ids[] = {
	{ "ssd1789a" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1789a_spi_ids);

module_ssd_driver(ssd1789a_chip, ssd1789a_of_ids, ssd1789a_spi_ids, "Solomon SSD1789A");

MODULE_DESCRIPTION("DRM driver for Solomon Systech SSD1789A colour STN panels");
MODULE_LICENSE("GPL");
