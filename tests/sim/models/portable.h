/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel names that the models use, for the kernel and for the host. */
#ifndef SIM_PORTABLE_H
#define SIM_PORTABLE_H

#ifdef __KERNEL__
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
#endif

#endif /* SIM_PORTABLE_H */
