/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon Systech SSD1289 and SSD1298: the registers, and a panel's settings. */
#ifndef SSD1289_H
#define SSD1289_H

#include <linux/units.h>

#include "../lcd/lcd.h"
#include "ssd1289-parse.h"

#define SSD1289_WIDTH			240
#define SSD1289_HEIGHT			320
#define SSD1289_PITCH_UM		202
#define SSD1289_MAX_SPI_HZ		(13 * HZ_PER_MHZ)
#define SSD1289_RESET_US		5000
#define SSD1289_RESET_WAIT_US		50000

/* A 16-bit word on any bus. */
#define SSD1289_WORD_SIZE		4

#define SSD1289_OSCILLATOR		0x00
#define   SSD1289_OSCEN			BIT(0)
#define SSD1289_DRIVER_OUTPUT		0x01
#define   SSD1289_RL			BIT(14)
#define   SSD1289_REV			BIT(13)
#define   SSD1289_CAD			BIT(12)
#define   SSD1298_GD			BIT(12)
#define   SSD1289_BGR			BIT(11)
#define   SSD1289_SM			BIT(10)
#define   SSD1289_TB			BIT(9)
#define   SSD1289_MUX			GENMASK(8, 0)
#define SSD1289_DRIVE_AC		0x02
#define   SSD1289_LINE_INVERSION	BIT(10)
#define   SSD1289_EOR			BIT(9)
#define   SSD1289_NW			GENMASK(7, 0)
#define SSD1289_POWER_1			0x03
#define   SSD1289_DCT			GENMASK(15, 12)
#define   SSD1289_BT			GENMASK(11, 9)
#define   SSD1289_DC			GENMASK(7, 4)
#define   SSD1289_AP			GENMASK(3, 1)
#define SSD1289_COMPARE_1		0x05
#define SSD1289_COMPARE_2		0x06
#define SSD1289_DISPLAY			0x07
#define   SSD1289_VLE1			BIT(9)
#define   SSD1289_GON			BIT(5)
#define   SSD1289_DTE			BIT(4)
#define   SSD1289_D1			BIT(1)
#define   SSD1289_D0			BIT(0)
#define   SSD1289_DISPLAY_ON		(SSD1289_GON | SSD1289_DTE | SSD1289_D1 | SSD1289_D0)
#define SSD1289_FRAME_CYCLE		0x0b
#define   SSD1289_NO			GENMASK(15, 14)
#define   SSD1289_SDT			GENMASK(13, 12)
#define   SSD1289_EQ			GENMASK(10, 8)
#define   SSD1289_RTN			GENMASK(3, 0)
#define SSD1289_POWER_2			0x0c
#define SSD1289_POWER_3			0x0d
#define SSD1289_POWER_4			0x0e
#define   SSD1289_VCOMG			BIT(13)
#define   SSD1289_VDV			GENMASK(12, 8)
#define SSD1289_GATE_SCAN		0x0f
#define SSD1289_SLEEP			0x10
#define   SSD1289_SLP			BIT(0)
#define SSD1289_ENTRY_MODE		0x11
#define   SSD1289_262K			BIT(14)
#define   SSD1289_65K			GENMASK(14, 13)
#define   SSD1289_WMODE			BIT(10)
#define   SSD1289_TYPE_B		BIT(6)
#define   SSD1289_INCREMENT		GENMASK(5, 4)
#define SSD1289_RGB_CONTROL		0x15
#define   SSD1289_RGB_FIXED		0x00d0
#define   SSD1289_INVDOT		BIT(3)
#define   SSD1289_INVDEN		BIT(2)
#define   SSD1289_INVHS			BIT(1)
#define   SSD1289_INVVS			BIT(0)
#define SSD1289_H_PORCH			0x16
#define   SSD1289_XL			GENMASK(15, 8)
#define   SSD1289_HBP			GENMASK(7, 0)
#define SSD1289_V_PORCH			0x17
#define   SSD1289_VFP			GENMASK(14, 8)
#define   SSD1289_VBP			GENMASK(7, 0)
#define SSD1289_POWER_5			0x1e
#define   SSD1289_NOTP			BIT(7)
#define SSD1298_VCOM_STRENGTH		0x20
#define SSD1289_RAM			0x22
#define SSD1289_WRITE_MASK_1		0x23
#define SSD1289_WRITE_MASK_2		0x24
#define SSD1289_FRAME_FREQUENCY		0x25
#define   SSD1289_OSC			GENMASK(15, 12)
#define   SSD1289_RESET_OSC		8
#define SSD1298_BANDGAP			0x26
#define SSD1298_VCOM_TIMING		0x27
#define SSD1298_CHARGE_SHARING		0x2e
#define SSD1298_RAM_SPEED		0x2f
#define SSD1289_GAMMA_1			0x30
#define SSD1289_GAMMA_9			0x3a
#define SSD1289_SCROLL_1		0x41
#define SSD1289_H_RAM_POSITION		0x44
#define SSD1289_V_RAM_START		0x45
#define SSD1289_V_RAM_END		0x46
#define SSD1289_SCREEN_1_START		0x48
#define SSD1289_SCREEN_1_END		0x49
#define SSD1289_X_COUNTER		0x4e
#define SSD1289_Y_COUNTER		0x4f

/**
 * struct ssd1289_settings - what depends on the glass, as the chip's codes
 * @bt: step-up factor
 * @dc: step-up cycle
 * @ap: current of the operational amplifiers
 * @vrc: VCIX2
 * @vrh: VLCD63
 * @vdv: amplitude of VCOM
 * @vcm: VCOMH
 * @osc: frame frequency
 * @no: gap between two gate pulses
 * @sdt: delay of the source outputs
 * @eq: equalising period
 * @rtn: clocks in a line; the chip works this out, so it has no effect
 * @inversion: lines between changes of polarity, or 0 for once a frame
 * @lines: gate lines that are scanned
 * @output: R01's bits for how the glass is built
 * @vcm_from_otp: VCOMH is what the module's maker programmed, not @vcm
 * @gamma: the curves
 * @init: fbtft's init list, which replaces all of the above but @gamma
 * @init_len: its length
 */
struct ssd1289_settings {
	u32 bt, dc, ap, vrc, vrh, vdv, vcm, osc;
	u32 no, sdt, eq, rtn, inversion, lines;
	u16 output;
	bool vcm_from_otp;
	struct ssd1289_gamma gamma;
	struct ssd1289_step *init;
	size_t init_len;
};

/**
 * struct ssd1289_variant - where the two chips differ
 * @codes: device codes; the SSD1298's datasheet gives two
 * @is_1298: it swaps the gates of a pair, and a narrow bus cannot read it
 * @defaults: settings that are known to work
 * @setup: other registers
 * @setup_len: how many
 * @vcix2_uv: the voltage of each VRC code
 * @vcix2_len: how many codes there are
 * @vlcd63_uv: the voltage of each VRH code
 * @vlcd63_len: how many are within the rating
 * @vgl_factor: -VGL / VCI for each BT code
 * @max_vcom_mv: the amplitude of VCOM must stay below this
 * @max_vgh_mv: the rating of VGH
 */
struct ssd1289_variant {
	u16 codes[2];
	bool is_1298;
	struct ssd1289_settings defaults;
	const struct ssd1289_step *setup;
	size_t setup_len;
	const u32 *vcix2_uv;
	size_t vcix2_len;
	const u32 *vlcd63_uv;
	size_t vlcd63_len;
	u8 vgl_factor[8];
	unsigned int max_vcom_mv;
	unsigned int max_vgh_mv;
};

/**
 * struct ssd1289 - a TFT panel
 * @lcd: the common part
 * @settings: for its glass
 * @x1: the first column of the open window
 * @x2: the column after its last; 0 if there is none
 */
struct ssd1289 {
	struct ssd_lcd lcd;
	struct ssd1289_settings settings;
	int x1, x2;
};

static inline struct ssd1289 *to_ssd1289(struct ssd_panel *panel)
{
	return container_of(panel, struct ssd1289, lcd.panel);
}

/* ssd1289-config.c */
extern const struct ssd1289_variant ssd1289_variant, ssd1298_variant;
int ssd1289_read_settings(struct device *dev, const struct ssd1289_variant *variant,
			  const struct ssd_power *power, struct ssd1289_settings *s);

/* ssd1289-setup.c */
size_t ssd1289_encode(struct ssd_bus *bus, u16 word, u8 *bytes);
void ssd1289_send(struct ssd_bus *bus, enum ssd_dc dc, u16 word);
void ssd1289_set(struct ssd_bus *bus, u8 index, u16 value);
void ssd1289_configure(struct ssd_bus *bus, const struct ssd1289_settings *s, bool lit);
void ssd1289_wake(struct ssd_bus *bus, const struct ssd1289_variant *variant,
		  const struct ssd1289_settings *s, bool lit);
void ssd1289_sleep(struct ssd_bus *bus);

/* ssd1289-fbtft.c */
int ssd1289_fbtft_preset(struct ssd_panel *panel);
int ssd1289_fbtft_probe(struct ssd1289 *chip);

#endif /* SSD1289_H */
