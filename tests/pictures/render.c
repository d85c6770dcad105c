// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: render FILE WIDTH HEIGHT PALETTE [OPTION=VALUE]...
 *
 * Prints, as a PPM, what "ssdctl show" would send to such a panel.
 */

#include "../../tools/ssdctl/image.h"

/* ssdctl frees little. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

int main(int argc, char **argv)
{
	struct style style = { .background = 0xffffff, .gamma = 1 };
	struct image image;

	for (int i = 5; i < argc; i++) {
		const char *option = strsep(&argv[i], "=");

		style_set(&style, option, argv[i]);
	}

	image = image_load(argv[1], &style, atoi(argv[2]), atoi(argv[3]));
	image_dither(&image, argv[4], style.dither);
	printf("P6 %d %d 255\n", image.width, image.height);

	return !fwrite(image.rgb, 3 * image.width * image.height, 1, stdout);
}
