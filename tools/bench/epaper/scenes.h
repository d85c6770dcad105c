/* SPDX-License-Identifier: GPL-2.0-only */
/* What our driver and its peers are all given. */
#ifndef BENCH_EPAPER_SCENES_H
#define BENCH_EPAPER_SCENES_H

#define KEYS		60
#define KEY_MS		180
#define TICKS		60
#define TICK_MS		1000

#endif /* BENCH_EPAPER_SCENES_H */
