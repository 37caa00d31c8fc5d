/* Device-tree source, with later nodes and properties merged into the earlier ones as dtc does. */
#ifndef DX_INIT_TREE_H
#define DX_INIT_TREE_H

#include "capture/init/records.h"
#include "capture/init/tokens.h"

struct dx_property {
	struct dx_property *next;
	const char *name;
	const struct dx_token *start, *value, *end;
};

struct dx_node {
	struct dx_init *init; /* Which pays for the searches. */
	struct dx_node *parent, *children, *sibling;
	struct dx_node *next; /* Of all nodes, in the order of the file. */
	const char *name;
	const struct dx_symbol *label;
	uint32_t line;
	struct dx_property *properties;
	bool is_deleted;
};

/* The node that is returned stands for the file, and holds properties pasted without a node. */
struct dx_node *
dx_tree_parse(struct dx_unit *unit);

/* node may be NULL. */
const struct dx_property *
dx_property_find(const struct dx_node *node, const char *name);

/* Whether the property is there, and its first string is this one. */
bool
dx_property_is(const struct dx_property *property, const char *string);

/*
 * A property's bytes, as they are in the compiled tree, or its cells. Returns the first token that
 * is not understood, or NULL.
 */
const struct dx_token *
dx_property_items(struct dx_init *init, const struct dx_property *property, bool as_cells,
		  struct dx_items *items);

#endif
