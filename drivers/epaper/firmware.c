// SPDX-License-Identifier: GPL-2.0-only
/* Waveform files from the maker of the glass. */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/string.h>

#include "epaper.h"

/* One each for partial, full and grey. Fast is the OTP's own trick. */
#define MAX_FILES	3

struct file_list {
	int count;
	const char *name[MAX_FILES];
	enum ssd_epd_kind kind[MAX_FILES];
};

static int read_kinds(struct ssd_epd *epd, struct file_list *files)
{
	static const char property[] = "solomon,waveform-names";
	struct device *dev = epd->panel.dev;
	bool colour = epd->config.colour;
	const char *words[MAX_FILES];
	unsigned int allowed;
	int i;

	if (files->count == 1 && !device_property_present(dev, property)) {
		files->kind[0] = colour ? SSD_EPD_FULL : SSD_EPD_PARTIAL;
		return 0;
	}

	if (device_property_string_array_count(dev, property) != files->count ||
	    device_property_read_string_array(dev, property, words, files->count) < 0)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have one entry for each firmware-name\n", property);

	allowed = BIT(SSD_EPD_FULL) | (colour ? 0 : BIT(SSD_EPD_PARTIAL) | BIT(SSD_EPD_GREY));
	for (i = 0; i < files->count; i++) {
		int kind = match_string(ssd_epd_kind_names, SSD_EPD_KINDS, words[i]);

		if (kind < 0 || !(allowed & BIT(kind)))
			return dev_err_probe(dev, -EINVAL, "%s has %s; it takes %s, once\n",
					     property, words[i],
					     colour ? "full" : "each of partial, full and grey");
		allowed &= ~BIT(kind);
		files->kind[i] = kind;
	}

	return 0;
}

static int load_file(struct ssd_epd *epd, const char *name, struct ssd_epd_waveform *waveform)
{
	struct device *dev = epd->panel.dev;
	const struct firmware *file;
	char why[SSD_EPD_WHY_SIZE];
	int ret;

	ret = firmware_request_nowarn(&file, name, dev);
	if (ret) {
		snprintf(why, sizeof(why), "it cannot be read (%pe)", ERR_PTR(ret));
	} else {
		ret = ssd_epd_waveform_parse(waveform, epd->controller->format, epd->config.colour,
					     file->data, file->size, why);
		release_firmware(file);
	}

	if (ret)
		dev_err(dev, "waveform %s refused: %s; using only the %s full refresh\n", name, why,
			ssd_epd_full_source(epd) == SSD_EPD_OTP ? "OTP's" : "built-in");

	return ret;
}

/*
 * A mistake in the devicetree fails the probe. A bad file only leaves the panel
 * slow: whoever named it did not trust our waveforms on this glass, and the
 * full refresh is the one that no glass can do without.
 */
int ssd_epd_load_firmware(struct ssd_epd *epd)
{
	static const char property[] = "firmware-name";
	struct ssd_epd_config *config = &epd->config;
	struct device *dev = epd->panel.dev;
	struct file_list files;
	bool refused = false;
	int i, ret;

	if (!device_property_present(dev, property))
		return 0;

	files.count = device_property_string_array_count(dev, property);
	if (files.count < 1 || files.count > MAX_FILES ||
	    device_property_read_string_array(dev, property, files.name, files.count) < 0)
		return dev_err_probe(dev, -EINVAL, "%s must name 1 to %d files\n", property,
				     MAX_FILES);

	ret = read_kinds(epd, &files);
	if (ret)
		return ret;

	for (i = 0; i < files.count; i++) {
		config->source[files.kind[i]] = SSD_EPD_FILE;
		if (load_file(epd, files.name[i], &config->waveform[files.kind[i]]))
			refused = true;
	}

	for (i = 0; refused && i < SSD_EPD_KINDS; i++)
		config->source[i] = i == SSD_EPD_FULL ? ssd_epd_full_source(epd) : SSD_EPD_NONE;

	return 0;
}
