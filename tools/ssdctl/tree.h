/* SPDX-License-Identifier: GPL-2.0-only */
/* The devicetree that this machine has booted with. A node is the path of its directory. */
#ifndef SSDCTL_TREE_H
#define SSDCTL_TREE_H

#include "util.h"

#define DEVICETREE	"/sys/firmware/devicetree/base"

const char *const *tree_nodes(void);
const char *node_parent(const char *node);
const char *node_label(const char *node);
bool node_is_within(const char *node, const char *ancestor);
bool node_is_enabled(const char *node);
bool node_is_compatible(const char *node, const char *pattern);
const uint32_t *node_cells(const char *node, const char *name, size_t *count);
const char *node_with_phandle(uint32_t phandle);
const char *node_follow(const char *node, const char *name);
const char *node_video_source(const char *node);
const char *node_device(const char *node);

#endif /* SSDCTL_TREE_H */
