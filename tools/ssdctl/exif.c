// SPDX-License-Identifier: GPL-2.0-only
/* The one thing that is wanted from EXIF: which way up the camera was. */

#include "load.h"

#define TIFF_HEADER		8
#define ENTRY_SIZE		12
#define ENTRY_VALUE		8
#define TAG_ORIENTATION		0x0112

static uint32_t number(const uint8_t *tiff, size_t at, int bytes)
{
	uint32_t value = 0;

	for (int i = 0; i < bytes; i++)
		value = value << 8 | tiff[at + (tiff[0] == 'M' ? i : bytes - 1 - i)];

	return value;
}

/* 0 if there is none. Damaged metadata is no reason to refuse a picture. */
unsigned int exif_orientation(const uint8_t *tiff, size_t size)
{
	size_t at, entries;

	if (size < TIFF_HEADER)
		return 0;

	at = number(tiff, 4, 4);
	if (at > size - 2)
		return 0;

	entries = number(tiff, at, 2);
	for (at += 2; entries-- && at + ENTRY_SIZE <= size; at += ENTRY_SIZE) {
		if (number(tiff, at, 2) == TAG_ORIENTATION)
			return number(tiff, at + ENTRY_VALUE, 2);
	}

	return 0;
}
