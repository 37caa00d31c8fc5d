#include "capture/init/tree/tree.h"

/* Siblings and labels are searched one by one. */
#define MOST_COMPARISONS ((size_t)200 * 1000 * 1000)

struct label {
	struct label *next;
	const struct dx_symbol *name;
	struct dx_node *node;
};

struct parser {
	struct dx_unit *unit;
	const struct dx_token *at;
	struct dx_node *file, *last;
	struct label *labels;
	size_t comparisons;
};

static bool
is_same(struct parser *parser, const void *a, const void *b)
{
	if (++parser->comparisons > MOST_COMPARISONS)
		dx_init_fail(parser->unit->init, parser->at->line,
			     "the tree is too large; copy the panel's node to a file of its own");
	return a == b;
}

/* To the lexer, which is C's, a name such as qcom,on-command@1 is several tokens. */
static struct dx_symbol *
take_name(struct parser *parser)
{
	char name[200];
	struct dx_text text = dx_text_in(name, sizeof(name));

	/* A reference by path: &{/soc/dsi} */
	bool is_path = dx_token_is(parser->at, "&") && dx_token_is(parser->at + 1, "{");

	while (parser->at->kind != DX_END &&
	       (is_path || !dx_name_in(parser->at->symbol->name, "= ; { } :"))) {
		is_path &= !dx_token_is(parser->at, "}");
		dx_text_add(&text, "%.*s", (int)sizeof(name), parser->at++->symbol->name);
		if (parser->at->follows_blank)
			break;
	}
	return dx_intern(parser->unit, dx_span_of(name));
}

/* Where the child of that name is, or would be added. */
static struct dx_node **
child_place(struct parser *parser, struct dx_node *parent, const char *name)
{
	struct dx_node **place = &parent->children;

	while (*place && (!is_same(parser, (*place)->name, name) || (*place)->is_deleted))
		place = &(*place)->sibling;
	return place;
}

/* "/soc/dsi}", up to the brace. NULL if the file has no such node. */
static struct dx_node *
node_at_path(struct parser *parser, const char *path)
{
	struct dx_node *node =
		*child_place(parser, parser->file, dx_intern(parser->unit, dx_span_of("/"))->name);

	while (node && *path == '/' && path[1] != '}') {
		const uint8_t *start = (const uint8_t *)++path;

		path += strcspn(path, "/}");
		node = *child_place(
			parser, node,
			dx_intern(parser->unit, (struct dx_span){ start, (const uint8_t *)path })
				->name);
	}
	return node;
}

/* A reference to a node of another file gets a node of its own. */
static struct dx_node *
find_node(struct parser *parser, struct dx_node *parent, const char *name)
{
	struct dx_init *init = parser->unit->init;
	struct dx_node *named =
		strncmp(name, "&{/", 3) == 0 ? node_at_path(parser, name + 2) : NULL;
	struct dx_node **place;

	if (named)
		return named;
	if (*name == '&') {
		const struct dx_symbol *wanted = dx_intern(parser->unit, dx_span_of(name + 1));

		for (const struct label *label = parser->labels; label; label = label->next) {
			if (is_same(parser, label->name, wanted))
				return label->node;
		}
	}
	place = child_place(parser, parent, name);
	if (!*place) {
		*place = DX_NEW(init, struct dx_node);
		**place = (struct dx_node){ init, parent, .name = name, .line = parser->at->line };
		parser->last = parser->last->next = *place;
	}
	return *place;
}

static struct dx_property **
property_place(struct parser *parser, struct dx_node *node, const char *name)
{
	struct dx_property **place = &node->properties;

	while (*place && !is_same(parser, (*place)->name, name))
		place = &(*place)->next;
	return place;
}

static void
take_property(struct parser *parser, struct dx_node *node, const char *name,
	      const struct dx_token *start)
{
	struct dx_property **place = property_place(parser, node, name);

	if (!*place)
		*place = DX_NEW(parser->unit->init, struct dx_property);
	parser->at += dx_token_is(parser->at, "=");
	**place = (struct dx_property){ (*place)->next, name, start, parser->at, NULL };
	while (parser->at->kind != DX_END && !dx_name_in(parser->at->symbol->name, "; ="))
		parser->at++;
	if (dx_token_is(parser->at, "="))
		dx_init_fail(parser->unit->init, start->line, "%s lacks its closing ;", name);
	(*place)->end = parser->at;
}

static void
take_body(struct parser *parser, struct dx_node *node);

static void
take_item(struct parser *parser, struct dx_node *node)
{
	const struct dx_token *start = parser->at;
	struct label *older = parser->labels, *newest = older;
	struct dx_symbol *name = take_name(parser);

	for (; dx_token_is(parser->at, ":"); name = take_name(parser)) {
		struct label *label = DX_NEW(parser->unit->init, struct label);

		*label = (struct label){ newest, name, NULL };
		newest = label;
		parser->at++;
	}
	if (strcmp(name->name, "/delete-property/") == 0) {
		struct dx_property **place = property_place(parser, node, take_name(parser)->name);

		*place = *place ? (*place)->next : NULL;
	} else if (strcmp(name->name, "/delete-node/") == 0) {
		find_node(parser, node, take_name(parser)->name)->is_deleted = true;
	} else if (dx_token_is(parser->at, "{")) {
		struct dx_node *child = find_node(parser, node, name->name);

		for (struct label *label = newest; label != older; label = label->next) {
			label->node = child;
			child->label = label->name;
		}
		parser->labels = newest;
		parser->at++;
		take_body(parser, child);
	} else if (dx_name_in(parser->at->symbol->name, "= ;") && name->name[0] != '\0') {
		take_property(parser, node, name->name, start);
	} else if (parser->at == start) {
		parser->at++;
	}
}

/* An excerpt may lack braces at either end. */
static void
take_body(struct parser *parser, struct dx_node *node)
{
	dx_init_descend(parser->unit->init, parser->at->line);
	while (parser->at->kind != DX_END &&
	       (node == parser->file || !dx_token_is(parser->at, "}")))
		take_item(parser, node);
	parser->at += parser->at->kind != DX_END;
	parser->unit->init->depth--;
}

struct dx_node *
dx_tree_parse(struct dx_unit *unit)
{
	struct dx_node *file = DX_NEW(unit->init, struct dx_node);
	struct parser parser = { unit, unit->init->tokens, file, file, NULL, 0 };

	file->init = unit->init;
	file->name = "";
	take_body(&parser, file);
	return file;
}

const struct dx_property *
dx_property_find(const struct dx_node *node, const char *name)
{
	const struct dx_property *property;
	size_t steps = 0;

	if (!node)
		return NULL;
	for (property = node->properties; property && strcmp(property->name, name) != 0;
	     property = property->next)
		steps++;
	dx_init_spend(node->init, 1 + steps / DX_STEPS_PER_UNIT);
	return property;
}

bool
dx_property_is(const struct dx_property *property, const char *string)
{
	return property && property->value->kind == DX_STRING &&
	       strcmp(property->value->symbol->name + 1, string) == 0;
}
