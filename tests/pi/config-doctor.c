// SPDX-License-Identifier: GPL-2.0-only
/* Usage: config-doctor ROOT PANELS [SETTING]. What the doctor says of the config.txt under ROOT. */

#include "doctor.h"

int main(int argc, char **argv)
{
	struct config config;

	if (argc < 3)
		die(EXIT_USAGE, "usage: config-doctor ROOT PANELS [SETTING]");

	config = config_read(argv[1]);
	if (argv[3])
		explain_lost_setting(&config, argv[3]);
	else
		examine_config(&config, atoi(argv[2]));

	return problems ? EXIT_FAULT : EXIT_SUCCESS;
}
