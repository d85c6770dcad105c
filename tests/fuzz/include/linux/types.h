/* SPDX-License-Identifier: GPL-2.0-only */
/* Enough of the kernel for the drivers' parsers to build on the host. */
#ifndef FUZZ_LINUX_TYPES_H
#define FUZZ_LINUX_TYPES_H

#include "portable.h"

#endif
