/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that a selftest needs. Documentation/simulator.rst is the guide. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "harness.h"
#include "system.h"
#include "picture.h"
#include "panel.h"
#include "client.h"

/* Exit codes, as in kselftest. */
#define KSFT_PASS	0
#define KSFT_FAIL	1
#define KSFT_SKIP	4

#endif /* SELFTEST_H */
