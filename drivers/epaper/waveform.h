/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_EPD_WAVEFORM_H
#define SSD_EPD_WAVEFORM_H

#include <linux/types.h>

#define SSD_EPD_GROUPS		12
#define SSD_EPD_GROUP_PHASES	4
#define SSD_EPD_MAX_PHASES	(SSD_EPD_GROUPS * SSD_EPD_GROUP_PHASES)

/* A pixel follows LUT number 2 * (its bit in the red RAM) + (its bit in the B/W RAM). */
#define SSD_EPD_PIXEL_LUTS	4
#define SSD_EPD_VCOM_LUT	SSD_EPD_PIXEL_LUTS

#define SSD_EPD_MAX_WAVEFORM_MS	120000

enum ssd_epd_level {
	SSD_EPD_VSS,
	SSD_EPD_VSH1,
	SSD_EPD_VSL,
	SSD_EPD_VSH2,
};

/* The LUT register: bytes 0 to 152 of the datasheet's waveform setting. */
struct ssd_epd_lut {
	u8 levels[SSD_EPD_PIXEL_LUTS + 1][SSD_EPD_GROUPS];
	struct ssd_epd_group {
		struct ssd_epd_phase_pair {
			u8 frames[2];
			u8 repeat;
		} pair[2];
		u8 repeat;
	} group[SSD_EPD_GROUPS];
	u8 frame_rate[SSD_EPD_GROUPS / 2];
	u8 all_gates_on[SSD_EPD_GROUPS / 4];
};

/* Bytes 153 to 158, as register values. */
struct ssd_epd_voltages {
	u8 end_option;
	u8 vgh;
	u8 vsh1;
	u8 vsh2;
	u8 vsl;
	u8 vcom;
};

/* A whole waveform setting, laid out as in the OTP and in a vendor's file. */
struct ssd_epd_waveform {
	struct ssd_epd_lut lut;
	struct ssd_epd_voltages voltages;
};

/**
 * struct ssd_epd_phase - one step of a waveform
 * @frames: how long it lasts, at 50 frames a second
 * @level: the enum ssd_epd_level that drives the pixels of each LUT
 */
struct ssd_epd_phase {
	u8 frames;
	u8 level[SSD_EPD_PIXEL_LUTS];
};

int ssd_epd_lut_build(struct ssd_epd_lut *lut, const struct ssd_epd_phase *phases,
		      unsigned int count);
void ssd_epd_lut_partial(struct ssd_epd_lut *lut);
void ssd_epd_lut_grey(struct ssd_epd_lut *lut);
unsigned int ssd_epd_lut_max_ms(const struct ssd_epd_lut *lut);

int ssd_epd_waveform_parse(struct ssd_epd_waveform *waveform, const u8 *data, size_t size,
			   char *why, size_t why_size);

#endif
