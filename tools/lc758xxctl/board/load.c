// SPDX-License-Identifier: GPL-2.0-only
/* Reads a board's device tree: from a .dtb file with libfdt, or as the kernel shows it in sysfs */

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/load.h"
#include "util/sysfs.h"

/* Where the running tree is, below sysfs */
#define RUNNING_TREE	"/firmware/devicetree/base"

#define MAX_TREE_FILE	(8 * 1024 * 1024)
#define MAX_PROPERTY	(64 * 1024)

#ifdef HAVE_LIBFDT

#include <libfdt.h>

#define MAX_DEPTH	64

static bool copy_node(struct tree *tree, const void *fdt, int offset, struct tree_node *parent,
		      unsigned int depth)
{
	const char *name = fdt_get_name(fdt, offset, NULL);
	struct tree_node *node;
	int at, size;

	if (!name || depth > MAX_DEPTH)
		return false;

	node = tree_add_node(tree, parent, name);
	fdt_for_each_property_offset(at, fdt, offset) {
		const void *value = fdt_getprop_by_offset(fdt, at, &name, &size);

		if (!value || size < 0)
			return false;
		tree_add_property(node, name, PROPERTY_BYTES, value, size);
	}

	fdt_for_each_subnode(at, fdt, offset)
		if (!copy_node(tree, fdt, at, node, depth + 1))
			return false;

	return true;
}

int tree_parse(struct tree *tree, const char *name, const struct buffer *file)
{
	tree->name = name;
	if (file->size < sizeof(struct fdt_header) || fdt_magic(file->data) != FDT_MAGIC)
		return reject("%s: is no compiled device tree; give the board's .dtb file", name);
	if (fdt_check_full(file->data, file->size) || !copy_node(tree, file->data, 0, NULL, 0))
		return reject("%s: this device tree is damaged", name);

	for (const struct tree_node *node = tree->root; node; node = node->next)
		if (!strcmp(node_name(node), "__overlay__"))
			return reject("%s: is an overlay; give the board's .dtb file", name);

	return 0;
}

#else

int tree_parse(struct tree *tree, const char *name, const struct buffer *file)
{
	return reject_about(name,
			    "this lc758xxctl was built without libfdt-dev, and reads no .dtb file; --this-board works");
}

#endif

int tree_load(struct tree *tree, const char *path)
{
	struct buffer file;
	int ret;

	ret = read_input(path, MAX_TREE_FILE, &file);
	if (ret)
		return ret;

	ret = tree_parse(tree, input_name(path), &file);
	free(file.data);

	return ret;
}

static int is_entry(const struct dirent *entry)
{
	return *entry->d_name != '.';
}

/* A property that only root may read is passed over: none of those names a line. */
static void copy_folder(struct tree *tree, const char *folder, struct tree_node *node)
{
	static char value[MAX_PROPERTY];
	struct dirent **entries = NULL;
	int count = scandir(folder, &entries, is_entry, alphasort);
	char path[PATH_MAX];

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		ssize_t size = sysfs_read(folder, name, value, sizeof(value));

		compose(path, sizeof(path), "%s/%s", folder, name);
		if (size >= 0)
			tree_add_property(node, name, PROPERTY_BYTES, value, size);
		else if (entries[i]->d_type == DT_DIR)
			copy_folder(tree, path, tree_add_node(tree, node, name));
		free(entries[i]);
	}
	free(entries);
}

/* Returns false, and leaves the tree empty, if there is no such folder. */
bool tree_load_folder(struct tree *tree, const char *folder)
{
	if (access(folder, R_OK))
		return false;

	copy_folder(tree, folder, tree_add_node(tree, NULL, ""));

	return true;
}

/* On a machine without a device tree, that is empty. */
void tree_load_running(struct tree *tree)
{
	char folder[PATH_MAX];

	compose(folder, sizeof(folder), "%s" RUNNING_TREE, sysfs_root());
	tree->name = "this board's tree";
	tree->running = true;
	tree_load_folder(tree, folder);
}

/* The node of the running tree that belongs to a device's folder in sysfs, or NULL */
const struct tree_node *tree_node_of(const struct tree *tree, const char *device)
{
	char link[PATH_MAX], path[PATH_MAX];

	compose(link, sizeof(link), "%s/of_node", device);
	if (!realpath(link, path) || !strstr(path, RUNNING_TREE))
		return NULL;

	return tree_at(tree, strstr(path, RUNNING_TREE) + strlen(RUNNING_TREE));
}
