// SPDX-License-Identifier: GPL-2.0-only
/* SSD1289 and SSD1298: their voltages and defaults, and the devicetree's changes. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "ssd1289.h"

#define SSD1289_MIN_VCI_MV	2500
#define SSD1289_MAX_VCOMH_MV	5000
#define SSD1289_MAX_VGL_MV	15000
#define SSD1289_MAX_SWING_MV	30000

/* VCOMH and the amplitude of VCOM are set in percent of VLCD63. */
#define SSD1289_MIN_VCM		35
#define SSD1289_MAX_VCM		98
/* This code hands the amplitude to a resistor; those above it carry on. */
#define SSD1289_VDV_EXTERNAL	15

#define SSD1289_MAX_INVERSION	256

static const u32 ssd1289_vdv_percent[] = {
	60, 63, 66, 69, 72, 75, 78, 81, 84, 87, 90, 93, 96, 99, 102,
	105, 108, 111, 114, 117, 120, 123,
};

static const u32 ssd1289_vcix2_uv[] = {
	5100000, 5200000, 5300000, 5400000, 5500000, 5600000, 5700000, 5800000,
};

static const u32 ssd1298_vcix2_uv[] = {
	5100000, 5300000, 5500000, 5700000, 5900000, 6100000,
};

static const u32 ssd1289_vlcd63_uv[] = {
	3080000, 3240000, 3400000, 3560000, 3700000, 3860000, 4040000, 4180000,
	4330000, 4490000, 4670000, 4800000, 5000000,
};

static const u32 ssd1298_vlcd63_uv[] = {
	5620000, 5800000, 6000000, 3560000, 3700000, 3860000, 4040000, 4180000,
	4330000, 4490000, 4670000, 4800000, 5000000, 5140000, 5290000, 5450000,
};

static const struct ssd1289_step ssd1289_setup[] = {
	{ SSD1289_COMPARE_1, 0 },
	{ SSD1289_COMPARE_2, 0 },
	{ SSD1289_H_PORCH, 0xef1c },
	{ SSD1289_V_PORCH, 0x0003 },
};

/* The datasheet gives most of these values, but not what their bits mean. */
static const struct ssd1289_step ssd1298_setup[] = {
	{ SSD1289_OTP_1, SSD1289_UNLOCK },
	{ SSD1298_RAM_SPEED, 0x12eb },
	{ SSD1298_BANDGAP, 0x7000 },
	{ SSD1298_VCOM_STRENGTH, 0xb0e3 },
	{ SSD1298_VCOM_TIMING, 0x0044 },
	{ SSD1298_CHARGE_SHARING, 0x7e45 },
};

/* The values that fbtft and most libraries use for the 3.2" modules. */
const struct ssd1289_variant ssd1289_variant = {
	.codes = { 0x8989, 0x8989 },
	.defaults = {
		.bt = 4, .dc = 10, .ap = 2, .vrc = 0, .vrh = 12, .vdv = 11, .vcm = 55,
		.osc = 8, .inversion = 1,
		.gamma.values = {
			2, 3, 2, 5, 7, 7, 4, 2, 4, 2,
			2, 3, 2, 5, 7, 5, 4, 2, 4, 2,
		},
	},
	.setup = ssd1289_setup,
	.setup_len = ARRAY_SIZE(ssd1289_setup),
	.vcix2_uv = ssd1289_vcix2_uv,
	.vcix2_len = ARRAY_SIZE(ssd1289_vcix2_uv),
	.vlcd63_uv = ssd1289_vlcd63_uv,
	.vlcd63_len = ARRAY_SIZE(ssd1289_vlcd63_uv),
	.vgl_factor = { 5, 4, 6, 5, 4, 3, 4, 3 },
	.max_vcom_mv = 5500,
	.max_vgh_mv = 15000,
};
EXPORT_SYMBOL_GPL(ssd1289_variant);

/* Drivers in the field send the reserved VRC 7; this takes the highest valid one. */
const struct ssd1289_variant ssd1298_variant = {
	.codes = { 0x8999, 0x9999 },
	.is_1298 = true,
	.defaults = {
		.bt = 5, .dc = 6, .ap = 2, .vrc = 5, .vrh = 6, .vdv = 18, .vcm = 59,
		.osc = 14, .no = 1, .sdt = 1, .eq = 3, .rtn = 8, .inversion = 1,
		.gamma.values = {
			8, 9, 0, 3, 0, 0, 6, 7, 6, 2,
			13, 15, 0, 2, 2, 0, 0, 0, 7, 7,
		},
	},
	.setup = ssd1298_setup,
	.setup_len = ARRAY_SIZE(ssd1298_setup),
	.vcix2_uv = ssd1298_vcix2_uv,
	.vcix2_len = ARRAY_SIZE(ssd1298_vcix2_uv),
	.vlcd63_uv = ssd1298_vlcd63_uv,
	.vlcd63_len = ARRAY_SIZE(ssd1298_vlcd63_uv),
	.vgl_factor = { 5, 4, 2, 5, 4, 3, 4, 3 },
	.max_vcom_mv = 6000,
	.max_vgh_mv = 18000,
};
EXPORT_SYMBOL_GPL(ssd1298_variant);

static int ssd1289_check_rating(struct device *dev, const char *property,
				const char *voltage, unsigned int mv, unsigned int max_mv)
{
	if (mv <= max_mv)
		return 0;

	return dev_err_probe(dev, -ERANGE,
			     "%s would make %s %u.%03u V; the chip is rated for %u.%03u V\n",
			     property, voltage, mv / 1000, mv % 1000,
			     max_mv / 1000, max_mv % 1000);
}

/* The pump that makes VCOML cannot go below 0.5 V - VCI, which harms only the picture. */
static void ssd1289_check_vcoml(struct device *dev, int vci_mv, int vcomh_mv, int amplitude_mv)
{
	int mv = amplitude_mv - vcomh_mv * 9475 / 10000;
	int max_mv = vci_mv - 500;

	if (mv > max_mv)
		dev_warn(dev,
			 "VCOML would be -%d.%03d V, but stops at -%d.%03d V: raise solomon,vcomh-percent or lower solomon,vcom-amplitude-percent\n",
			 mv / 1000, mv % 1000, max_mv / 1000, max_mv % 1000);
}

static int ssd1289_read_vcom(struct device *dev, const struct ssd1289_variant *variant,
			     unsigned int vci_mv, struct ssd1289_settings *s)
{
	static const char amplitude[] = "solomon,vcom-amplitude-percent";
	static const char high[] = "solomon,vcomh-percent";
	static const char otp[] = "solomon,vcomh-from-otp";
	unsigned int mv = variant->vlcd63_uv[s->vrh] / 1000;
	u32 step = s->vdv - (s->vdv > SSD1289_VDV_EXTERNAL);
	u32 percent = SSD1289_MIN_VCM + s->vcm;
	unsigned int amplitude_mv, high_mv;
	int ret;

	ret = ssd_property_choice(dev, amplitude, ssd1289_vdv_percent,
				  ARRAY_SIZE(ssd1289_vdv_percent), &step) ?:
	      ssd_property_range(dev, high, SSD1289_MIN_VCM, SSD1289_MAX_VCM, &percent);
	if (ret)
		return ret;

	s->vdv = step + (step >= SSD1289_VDV_EXTERNAL);
	s->vcm = percent - SSD1289_MIN_VCM;
	s->vcm_from_otp = device_property_read_bool(dev, otp);
	if (s->vcm_from_otp && device_property_present(dev, high))
		return dev_err_probe(dev, -EINVAL, "%s and %s exclude each other\n", otp, high);

	amplitude_mv = mv * ssd1289_vdv_percent[step] / 100;
	ret = ssd1289_check_rating(dev, amplitude, "the swing of VCOM", amplitude_mv,
				   variant->max_vcom_mv - 1);
	/* The OTP cannot be read, so there is no VCOMH to check. */
	if (ret || s->vcm_from_otp)
		return ret;

	high_mv = mv * percent / 100;
	ssd1289_check_vcoml(dev, vci_mv, high_mv, amplitude_mv);

	return ssd1289_check_rating(dev, high, "VCOMH", high_mv, SSD1289_MAX_VCOMH_MV);
}

static int ssd1289_read_step_up(struct device *dev, const struct ssd1289_variant *variant,
				unsigned int vci_mv, struct ssd1289_settings *s)
{
	static const u8 vgh_factor[] = { 6, 6, 6, 5, 5, 5, 4, 4 };
	static const char name[] = "solomon,step-up-factor";
	unsigned int stage, vgh, vgl;
	int ret;

	ret = ssd_property_range(dev, name, 0, 7, &s->bt) ?:
	      ssd_property_range(dev, "solomon,step-up-cycle", 0, 15, &s->dc) ?:
	      ssd_property_range(dev, "solomon,op-amp-power", 0, 7, &s->ap);
	if (ret)
		return ret;

	/* With the typical efficiency of the booster, in percent. */
	stage = vci_mv * (vgh_factor[s->bt] == 6 ? 84 : 90) / 100;
	vgh = stage * vgh_factor[s->bt];
	vgl = stage * variant->vgl_factor[s->bt];

	return ssd1289_check_rating(dev, name, "VGH", vgh, variant->max_vgh_mv) ?:
	       ssd1289_check_rating(dev, name, "-VGL", vgl, SSD1289_MAX_VGL_MV) ?:
	       ssd1289_check_rating(dev, name, "VGH - VGL", vgh + vgl, SSD1289_MAX_SWING_MV);
}

static int ssd1289_read_line_timing(struct device *dev, struct ssd1289_settings *s)
{
	static const u32 equalize[] = { 0, 2, 3, 4, 5, 6, 7, 8 };

	return ssd_property_range(dev, "solomon,gate-gap-cycles", 0, 3, &s->no) ?:
	       ssd_property_range(dev, "solomon,source-delay-cycles", 0, 3, &s->sdt) ?:
	       ssd_property_choice(dev, "solomon,equalize-cycles", equalize,
				   ARRAY_SIZE(equalize), &s->eq) ?:
	       ssd_property_range(dev, "solomon,line-inversion", 0, SSD1289_MAX_INVERSION,
				  &s->inversion);
}

static int ssd1289_read_glass(struct device *dev, bool is_1298, u16 *output)
{
	static const char storage[] = "solomon,storage-on-gate";

	if (!device_property_read_bool(dev, "solomon,normally-black"))
		*output |= SSD1289_REV;
	if (device_property_read_bool(dev, "solomon,split-gates"))
		*output |= SSD1289_SM;
	if (is_1298 && !device_property_read_bool(dev, "solomon,no-gate-swap"))
		*output |= SSD1298_GD;

	if (device_property_read_bool(dev, storage)) {
		if (is_1298)
			return dev_err_probe(dev, -EINVAL, "%s needs an SSD1289\n", storage);
		*output |= SSD1289_CAD;
	}

	return 0;
}

static int ssd1289_read_gamma(struct device *dev, u32 *values)
{
	static const char name[] = "solomon,gamma";
	unsigned int i;
	int ret;

	ret = ssd_property_cells(dev, name, values, SSD1289_GAMMA_LEN);
	if (ret)
		return ret;

	for (i = 0; i < SSD1289_GAMMA_LEN; i++) {
		if (values[i] > ssd1289_gamma_max(i))
			return dev_err_probe(dev, -EINVAL,
					     "%s: cell %u is %u; its range is 0 to %u\n",
					     name, i + 1, values[i], ssd1289_gamma_max(i));
	}

	return 0;
}

/* All but the frame rate. @power is what feeds the boosters. */
int ssd1289_read_settings(struct device *dev, const struct ssd1289_variant *variant,
			  const struct ssd_power *power, struct ssd1289_settings *s)
{
	unsigned int vci_mv = ssd_supply_vci_mv(power, SSD1289_MIN_VCI_MV);

	*s = variant->defaults;
	s->output = SSD1289_TB;
	s->lines = SSD1289_HEIGHT;

	return ssd_property_choice(dev, "solomon,vcix2-microvolt", variant->vcix2_uv,
				   variant->vcix2_len, &s->vrc) ?:
	       ssd_property_choice(dev, "solomon,vlcd63-microvolt", variant->vlcd63_uv,
				   variant->vlcd63_len, &s->vrh) ?:
	       ssd1289_read_vcom(dev, variant, vci_mv, s) ?:
	       ssd1289_read_step_up(dev, variant, vci_mv, s) ?:
	       ssd1289_read_line_timing(dev, s) ?:
	       ssd1289_read_glass(dev, variant->is_1298, &s->output) ?:
	       ssd1289_read_gamma(dev, s->gamma.values);
}
EXPORT_SYMBOL_GPL(ssd1289_read_settings);
