#include "capture/init/c/syntax.h"

static struct dx_c_node *
statement(struct dx_c_parser *parser);

static struct dx_c_node *
bracketed(struct dx_c_parser *parser)
{
	struct dx_c_node *node;

	dx_c_expect(parser, "(");
	node = dx_c_expression(parser);
	dx_c_expect(parser, ")");
	return node;
}

static struct dx_c_node *
expression_before(struct dx_c_parser *parser, const char *end)
{
	struct dx_c_node *node = dx_token_is(parser->at, end) ? NULL : dx_c_expression(parser);

	dx_c_expect(parser, end);
	return node;
}

static struct dx_c_node **
end_of(struct dx_c_node **list)
{
	while (*list)
		list = &(*list)->next;
	return list;
}

/* A block of the first clause and the loop. */
static void
for_loop(struct dx_c_parser *parser, struct dx_c_node *block)
{
	struct dx_c_node *loop = dx_c_node(parser, DX_C_LOOP, block->token);

	dx_c_expect(parser, "(");
	block->a = dx_c_starts_declaration(parser->at) ? dx_c_declaration(parser)
						       : expression_before(parser, ";");
	loop->a = expression_before(parser, ";");
	loop->c = expression_before(parser, ")");
	loop->b = statement(parser);
	*end_of(&block->a) = loop;
}

static bool
compound(struct dx_c_parser *parser, struct dx_c_node *node)
{
	if (dx_c_accept(parser, "if")) {
		node->kind = DX_C_IF;
		node->a = bracketed(parser);
		node->b = statement(parser);
		if (dx_c_accept(parser, "else"))
			node->c = statement(parser);
	} else if (dx_c_accept(parser, "while") || dx_c_accept(parser, "switch")) {
		node->kind = dx_token_is(node->token, "while") ? DX_C_LOOP : DX_C_SWITCH;
		node->a = bracketed(parser);
		node->b = statement(parser);
	} else if (dx_c_accept(parser, "do")) {
		node->kind = DX_C_LOOP;
		node->b = statement(parser);
		dx_c_expect(parser, "while");
		node->a = bracketed(parser);
		dx_c_accept(parser, ";");
	} else if (dx_c_accept(parser, "for")) {
		for_loop(parser, node);
	} else {
		return false;
	}
	return true;
}

static bool
jump_or_label(struct dx_c_parser *parser, struct dx_c_node *node)
{
	if (dx_c_accept(parser, "return")) {
		node->kind = DX_C_RETURN;
		node->a = expression_before(parser, ";");
	} else if (dx_c_accept(parser, "break") || dx_c_accept(parser, "continue")) {
		node->kind = dx_token_is(node->token, "break") ? DX_C_BREAK : DX_C_CONTINUE;
		dx_c_expect(parser, ";");
	} else if (parser->at[1].kind == DX_NAME && dx_c_accept(parser, "goto")) {
		node->kind = DX_C_GOTO;
		node->token = parser->at++;
		dx_c_expect(parser, ";");
	} else if (dx_c_accept(parser, "case")) {
		node->kind = DX_C_CASE;
		node->a = dx_c_conditional(parser);
		node->b = dx_c_accept(parser, "...") ? dx_c_conditional(parser) : node->a;
		dx_c_expect(parser, ":");
	} else if (parser->at->kind == DX_NAME && dx_token_is(parser->at + 1, ":")) {
		node->kind = dx_token_is(parser->at, "default") ? DX_C_CASE : DX_C_LABEL;
		parser->at += 2;
	} else {
		return false;
	}
	return true;
}

/* Skip to the end of the statement, or to the next line that begins with a call. */
static struct dx_c_node *
recover(struct dx_c_parser *parser, const struct dx_token *start)
{
	const struct dx_token *at = start;
	size_t depth = 0;

	while (at->kind != DX_END && (depth > 0 || !dx_token_is(at, "}") || at == start)) {
		depth += dx_token_is(at, "{");
		depth -= depth > 0 && dx_token_is(at, "}");
		at++;
		if (depth == 0 &&
		    (dx_token_is(at - 1, ";") ||
		     (at->starts_line && at->kind == DX_NAME && dx_token_is(at + 1, "("))))
			break;
	}
	dx_c_waste(parser, start, at);
	parser->at = at;
	parser->has_trouble = false;
	return dx_c_node(parser, DX_C_BAD, start);
}

/* A declaration gives several nodes, or none. */
static struct dx_c_node *
statement(struct dx_c_parser *parser)
{
	const struct dx_token *start = parser->at;
	struct dx_c_node *node = dx_c_node(parser, DX_C_BLOCK, start);

	if (parser->has_trouble || dx_c_accept(parser, ";"))
		return node;
	dx_init_descend(parser->init, start->line);
	if (dx_token_is(start, "{"))
		node = dx_c_block(parser);
	else if (!compound(parser, node) && !jump_or_label(parser, node))
		node = dx_c_starts_declaration(start) ? dx_c_declaration(parser)
						      : expression_before(parser, ";");
	parser->init->depth--;
	return parser->has_trouble ? recover(parser, start) : node;
}

struct dx_c_node *
dx_c_block(struct dx_c_parser *parser)
{
	struct dx_c_node *block = dx_c_node(parser, DX_C_BLOCK, parser->at), **end = &block->a;

	dx_c_expect(parser, "{");
	while (!parser->has_trouble && !dx_c_accept(parser, "}")) {
		if (parser->at->kind == DX_END)
			dx_init_fail(parser->init, block->token->line,
				     "this { is never closed; is the file cut short?");
		*end = statement(parser);
		end = end_of(end);
	}
	return block;
}

static void
declare(struct dx_init *init, struct dx_c_node *nodes)
{
	for (; nodes; nodes = nodes->next) {
		struct dx_meaning *meaning = dx_c_meaning(init, nodes->token->symbol);

		if (nodes->a || !meaning->declaration)
			meaning->declaration = nodes;
	}
}

static bool
starts_statement(const struct dx_token *at)
{
	/* A block, as opposed to a row. */
	if (dx_token_is(at, "{"))
		return dx_c_starts_declaration(at + 1) ||
		       dx_name_in(at[1].symbol->name, "mipi_dsi_* if for");
	if (dx_token_is(at, "(") || dx_token_is(at, "do"))
		return dx_token_is(at + 1, "{");
	return at->kind == DX_NAME && !dx_c_starts_declaration(at) &&
	       (dx_name_in(at[1].symbol->name, "( = -> . |= &=") ||
		(at->starts_line && dx_name_in(at[1].symbol->name, "; [")));
}

/* A table that is cut short must not pass for a whole one. */
static struct dx_c_node *
file_declaration(struct dx_c_parser *parser)
{
	struct dx_c_node *nodes = dx_c_declaration(parser);
	bool is_table = nodes && nodes->a && nodes->a->kind == DX_C_LIST;

	if (parser->has_trouble && is_table)
		dx_init_fail(parser->init, nodes->token->line,
			     "the braces of %s do not match, or its ; is missing",
			     nodes->token->symbol->name);
	return parser->has_trouble ? NULL : nodes;
}

/* Between functions there may be anything, such as the prose of a datasheet. */
struct dx_c_file
dx_c_parse(struct dx_init *init)
{
	struct dx_c_parser parser = { init, init->tokens, false };
	struct dx_c_file file = { 0 };
	struct dx_c_node **declarations = &file.declarations, **statements = &file.statements,
			 **rows = &file.rows;

	while (parser.at->kind != DX_END) {
		const struct dx_token *start = parser.at;

		if (starts_statement(start)) {
			*statements = statement(&parser);
			statements = end_of(statements);
		} else if (dx_token_is(start, "{")) {
			*rows = dx_c_initializer(&parser);
			if (parser.has_trouble)
				(*rows)->kind = DX_C_BAD;
			rows = end_of(rows);
		} else if (dx_c_starts_declaration(start)) {
			*declarations = file_declaration(&parser);
			declare(init, *declarations);
			declarations = end_of(declarations);
		}
		if (parser.has_trouble || parser.at == start) {
			dx_c_waste(&parser, start, start);
			parser = (struct dx_c_parser){ init, start + 1, false };
		}
	}
	return file;
}
