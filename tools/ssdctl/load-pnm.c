// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM files, plain or raw, through libnetpbm. */

#include "load.h"

#include <netpbm/pam.h>

/* The library's error handler takes no argument of ours. */
static const struct source *current;
static FILE *stream;

static void on_pnm_error(const char *message)
{
	if (feof(stream))
		source_truncated(current);
	source_damaged(current, message);
}

static uint8_t to_byte(const struct pam *pam, sample value)
{
	return (value * 255 + pam->maxval / 2) / pam->maxval;
}

/* Grey or red, green and blue; then perhaps opacity. */
static void put_row(struct source *source, const struct pam *pam, const tuple *row, int y)
{
	for (int x = 0; x < pam->width; x++) {
		uint8_t rgb[3];

		for (int i = 0; i < 3; i++)
			rgb[i] = to_byte(pam, row[x][pam->depth < 3 ? 0 : i]);
		source_put(source, x, y, rgb,
			   pam->have_opacity ? to_byte(pam, row[x][pam->opacity_plane]) : OPAQUE);
	}
}

void load_pnm(struct source *source)
{
	struct pam pam = { };
	tuple *row;

	/* The library wants white space after the last number of a plain file. */
	if (source->data[1] <= '3')
		source->data[source->size++] = '\n';

	current = source;
	stream = fmemopen(source->data, source->size, "r");
	if (!stream)
		die(EXIT_FAULT, "out of memory");

	pm_init(program_invocation_short_name, 0);
	pm_setusererrormsgfn(on_pnm_error);
	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(opacity_plane));
	if (pam.depth > 4 || (!pam.visual && pam.depth % 2 == 0))
		source_refuse(source, "a PAM of type '%s' and depth %u is neither grey nor RGB",
			      pam.tuple_type, pam.depth);

	source_begin(source, pam.width, pam.height);
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		put_row(source, &pam, row, y);
	}
	pnm_freepamrow(row);
	fclose(stream);
}
