// SPDX-License-Identifier: GPL-2.0-only
/* Reads a board's device tree: from a .dtb file with libfdt, or as the kernel shows it in sysfs */

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/load.h"
#include "util/sysfs.h"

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
		tree_add_property(node, name, value, size);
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
			tree_add_property(node, name, value, size);
		else if (entries[i]->d_type == DT_DIR)
			copy_folder(tree, path, tree_add_node(tree, node, name));
		free(entries[i]);
	}
	free(entries);
}

int tree_load_running(struct tree *tree)
{
	char folder[PATH_MAX];

	compose(folder, sizeof(folder), "%s" RUNNING_TREE, sysfs_root());
	if (access(folder, R_OK))
		return fail_about(folder,
				  "%s; run --this-board on the board, or give its .dtb file with --base",
				  strerror(errno));

	tree->name = "this board's tree";
	tree->running = true;
	copy_folder(tree, folder, tree_add_node(tree, NULL, ""));

	return 0;
}
