// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the devicetree in sysfs. */

#include <endian.h>
#include <fnmatch.h>
#include <ftw.h>

#include "tree.h"

static const char **nodes;
static uint32_t *phandles;
static size_t node_count;

static int count_node(const char *path, const struct stat *stat, int type, struct FTW *walk)
{
	node_count += type == FTW_D;

	return 0;
}

static int add_node(const char *path, const struct stat *stat, int type, struct FTW *walk)
{
	static size_t i;
	size_t count;

	if (type == FTW_D && i < node_count) {
		phandles[i] = *node_cells(path, "phandle", &count);
		nodes[i++] = xasprintf("%s", path);
	}

	return 0;
}

/* Parents come first, and NULL last. */
const char *const *tree_nodes(void)
{
	if (!nodes) {
		nftw(DEVICETREE, count_node, 16, FTW_PHYS);
		nodes = xcalloc(node_count + 1, sizeof(*nodes));
		phandles = xcalloc(node_count + 1, sizeof(*phandles));
		nftw(DEVICETREE, add_node, 16, FTW_PHYS);
	}

	return nodes;
}

/* NULL for the root, and for NULL. */
const char *node_parent(const char *node)
{
	if (!node || !starts_with(node, DEVICETREE "/"))
		return NULL;

	return xasprintf("%.*s", (int)(strrchr(node, '/') - node), node);
}

/* Its name, with an alias if it has one: config.txt knows spi0, not spi@7e204000. */
const char *node_label(const char *node)
{
	for (char **alias = find_paths(DEVICETREE "/aliases/*[0-9]"); *alias; alias++) {
		if (!strcmp(read_file("", *alias, NULL) ?: "", node + strlen(DEVICETREE)))
			return xasprintf("%s (%s)", basename(*alias), basename(node));
	}

	return basename(node);
}

/* A node is also within itself. */
bool node_is_within(const char *node, const char *ancestor)
{
	const char *rest = starts_with(node, ancestor);

	return rest && (!*rest || *rest == '/');
}

bool node_is_enabled(const char *node)
{
	return starts_with(read_file(node, "status", NULL) ?: "ok", "ok");
}

bool node_is_compatible(const char *node, const char *pattern)
{
	size_t size = 0;
	const char *list = read_file(node, "compatible", &size);

	for (size_t at = 0; at < size; at += strlen(list + at) + 1) {
		if (!fnmatch(pattern, list + at, 0))
			return true;
	}

	return false;
}

/* A cell of 0 follows them, even if there is no such property. */
const uint32_t *node_cells(const char *node, const char *name, size_t *count)
{
	size_t size = 0;
	const char *data = read_file(node, name, &size);
	uint32_t *cells = xcalloc(size / sizeof(*cells) + 1, sizeof(*cells));

	*count = size / sizeof(*cells);
	for (size_t i = 0; i < *count; i++) {
		memcpy(&cells[i], data + i * sizeof(*cells), sizeof(*cells));
		cells[i] = be32toh(cells[i]);
	}

	return cells;
}

const char *node_with_phandle(uint32_t phandle)
{
	for (size_t i = 0; phandle && tree_nodes()[i]; i++) {
		if (phandles[i] == phandle)
			return nodes[i];
	}

	return NULL;
}

/* The node that a property refers to, or NULL. */
const char *node_follow(const char *node, const char *name)
{
	size_t count;

	return node_with_phandle(*node_cells(node, name, &count));
}

/* The node at the other end of a panel's port, or NULL. */
const char *node_video_source(const char *node)
{
	const char *endpoint = *find_paths(xasprintf("%s/port*/endpoint*", node));
	const char *remote = endpoint ? node_follow(endpoint, "remote-endpoint") : NULL;
	const char *source = node_parent(node_parent(remote));

	return source && !strcmp(basename(source), "ports") ? node_parent(source) : source;
}

/* The directory of the device that the kernel has made of it, or NULL. */
const char *node_device(const char *node)
{
	for (char **dir = find_paths("/sys/bus/{spi,platform}/devices/*"); *dir; dir++) {
		if (!strcmp(realpath(xasprintf("%s/of_node", *dir), NULL) ?: "", node))
			return *dir;
	}

	return NULL;
}
