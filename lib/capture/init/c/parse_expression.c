#include "capture/init/c/syntax.h"

struct dx_c_node *
dx_c_node(struct dx_c_parser *parser, enum dx_c_kind kind, const struct dx_token *token)
{
	struct dx_c_node *node = DX_NEW(parser->init, struct dx_c_node);

	node->kind = kind;
	node->token = token;
	return node;
}

bool
dx_c_accept(struct dx_c_parser *parser, const char *spelling)
{
	if (parser->has_trouble || !dx_token_is(parser->at, spelling))
		return false;
	parser->at++;
	return true;
}

void
dx_c_expect(struct dx_c_parser *parser, const char *spelling)
{
	if (!dx_c_accept(parser, spelling))
		parser->has_trouble = true;
}

void
dx_c_waste(const struct dx_c_parser *parser, const struct dx_token *start,
	   const struct dx_token *end)
{
	dx_init_spend(parser->init, 4 * (size_t)(parser->at - start) + (size_t)(end - start));
}

/* A node for the token at hand, which is taken. */
static struct dx_c_node *
take(struct dx_c_parser *parser, enum dx_c_kind kind, struct dx_c_node *operand)
{
	struct dx_c_node *node = dx_c_node(parser, kind, parser->at++);

	node->a = operand;
	return node;
}

static struct dx_c_node *
take_name(struct dx_c_parser *parser, enum dx_c_kind kind, struct dx_c_node *operand)
{
	if (!parser->has_trouble && parser->at->kind == DX_NAME)
		return take(parser, kind, operand);
	parser->has_trouble = true;
	return dx_c_node(parser, DX_C_BAD, parser->at);
}

static struct dx_c_node *
primary(struct dx_c_parser *parser)
{
	struct dx_c_node *node;

	if (dx_c_accept(parser, "(")) {
		node = dx_token_is(parser->at, "{") ? dx_c_block(parser) : dx_c_expression(parser);
		dx_c_expect(parser, ")");
		return node;
	}
	if (!parser->has_trouble &&
	    (parser->at->kind == DX_NUMBER || parser->at->kind == DX_CHARACTER))
		return take(parser, DX_C_NUMBER, NULL);
	if (parser->has_trouble || parser->at->kind != DX_STRING)
		return take_name(parser, DX_C_NAME, NULL);
	node = take(parser, DX_C_STRING, NULL);
	/* Format strings have macros such as PRIu32 between their parts. */
	while (parser->at->kind == DX_STRING || parser->at->kind == DX_NAME)
		parser->at++;
	return node;
}

static struct dx_c_node *
call(struct dx_c_parser *parser, struct dx_c_node *callee)
{
	struct dx_c_node *node = dx_c_node(parser, DX_C_CALL, callee->token), **end = &node->b;

	node->a = callee;
	if (callee->kind == DX_C_NAME)
		dx_c_meaning(parser->init, callee->token->symbol)->is_called = true;
	/* A macro from a header takes a comma at the end, and a type. */
	while (!parser->has_trouble && !dx_token_is(parser->at, ")")) {
		if (dx_name_in(parser->at->symbol->name, "struct unsigned int u8 u16 u32")) {
			*end = dx_c_node(parser, DX_C_BAD, parser->at);
			dx_c_type_name(parser);
		} else {
			*end = dx_c_initializer(parser);
		}
		end = &(*end)->next;
		if (!dx_c_accept(parser, ","))
			break;
	}
	dx_c_expect(parser, ")");
	return node;
}

static struct dx_c_node *
postfix(struct dx_c_parser *parser, struct dx_c_node *node)
{
	while (!parser->has_trouble) {
		if (dx_c_accept(parser, "(")) {
			node = call(parser, node);
		} else if (dx_token_is(parser->at, "[")) {
			node = take(parser, DX_C_INDEX, node);
			node->b = dx_c_expression(parser);
			dx_c_expect(parser, "]");
		} else if (dx_c_accept(parser, ".") || dx_c_accept(parser, "->")) {
			node = take_name(parser, DX_C_MEMBER, node);
		} else if (dx_name_in(parser->at->symbol->name, "++ --")) {
			node = take(parser, DX_C_POSTFIX, node);
		} else {
			break;
		}
	}
	return node;
}

static struct dx_c_node *
unary(struct dx_c_parser *parser);

/* From the opening bracket. Of the operand of sizeof, the type may be all. */
static struct dx_c_node *
cast(struct dx_c_parser *parser, bool may_end)
{
	struct dx_c_node *node = take(parser, DX_C_CAST, NULL);

	node->type = dx_c_type_name(parser);
	dx_c_expect(parser, ")");
	if (dx_token_is(parser->at, "{")) {
		node->kind = DX_C_LITERAL;
		node->a = dx_c_initializer(parser);
		return postfix(parser, node);
	}
	if (!may_end)
		node->a = unary(parser);
	return node;
}

static bool
is_at_cast(const struct dx_c_parser *parser)
{
	return !parser->has_trouble && dx_token_is(parser->at, "(") &&
	       dx_c_starts_type(parser->at + 1);
}

static struct dx_c_node *
unary(struct dx_c_parser *parser)
{
	struct dx_c_node *node;

	dx_init_descend(parser->init, parser->at->line);
	if (is_at_cast(parser)) {
		node = cast(parser, false);
	} else if (!parser->has_trouble && dx_token_is(parser->at, "sizeof")) {
		node = take(parser, DX_C_SIZEOF, NULL);
		node->a = is_at_cast(parser) ? cast(parser, true) : unary(parser);
		if (node->a->kind == DX_C_CAST)
			node->type = node->a->type;
	} else if (!parser->has_trouble &&
		   dx_name_in(parser->at->symbol->name, "* - + ! ~ & ++ --")) {
		node = take(parser, DX_C_PREFIX, NULL);
		node->a = unary(parser);
	} else {
		node = postfix(parser, primary(parser));
	}
	parser->init->depth--;
	return node;
}

static struct dx_c_node *
binary(struct dx_c_parser *parser, int lowest)
{
	struct dx_c_node *node = unary(parser);

	while (!parser->has_trouble && dx_precedence(parser->at) >= lowest) {
		node = take(parser, DX_C_BINARY, node);
		node->b = binary(parser, dx_precedence(node->token) + 1);
	}
	return node;
}

struct dx_c_node *
dx_c_conditional(struct dx_c_parser *parser)
{
	struct dx_c_node *node = binary(parser, 1);

	if (parser->has_trouble || !dx_token_is(parser->at, "?"))
		return node;
	node = take(parser, DX_C_CHOICE, node);
	if (!dx_token_is(parser->at, ":"))
		node->b = dx_c_expression(parser);
	dx_c_expect(parser, ":");
	node->c = dx_c_initializer(parser);
	return node;
}

static struct dx_c_node *
item(struct dx_c_parser *parser)
{
	struct dx_c_node *node;

	if (dx_c_accept(parser, ".")) {
		node = take_name(parser, DX_C_DESIGNATED, NULL);
	} else if (dx_c_accept(parser, "[")) {
		node = dx_c_node(parser, DX_C_DESIGNATED, parser->at);
		node->b = dx_c_conditional(parser);
		dx_c_expect(parser, "]");
	} else {
		return dx_c_initializer(parser);
	}
	dx_init_descend(parser->init, parser->at->line);
	if (dx_c_accept(parser, "=")) {
		node->a = dx_c_initializer(parser);
	} else {
		/* .a.b = 1 is read as .a = { .b = 1 }. */
		node->a = dx_c_node(parser, DX_C_LIST, parser->at);
		node->a->a = item(parser);
	}
	parser->init->depth--;
	return node;
}

/* An item that cannot be parsed keeps its place, and costs the others nothing. */
static struct dx_c_node *
recover_item(struct dx_c_parser *parser, const struct dx_token *start)
{
	const struct dx_token *at = start;
	size_t depth = 0;

	for (; at->kind != DX_END && !dx_token_is(at, ";"); at++) {
		if (depth == 0 && dx_name_in(at->symbol->name, ", }")) {
			parser->has_trouble = false;
			break;
		}
		depth += dx_name_in(at->symbol->name, "( {");
		depth -= depth > 0 && dx_name_in(at->symbol->name, ") }");
	}
	dx_c_waste(parser, start, at);
	parser->at = at;
	return dx_c_node(parser, DX_C_BAD, start);
}

static struct dx_c_node *
list(struct dx_c_parser *parser)
{
	struct dx_c_node *node = take(parser, DX_C_LIST, NULL), **end = &node->a;

	while (!parser->has_trouble && !dx_c_accept(parser, "}")) {
		const struct dx_token *start = parser->at;

		*end = item(parser);
		if (!dx_token_is(parser->at, "}"))
			dx_c_expect(parser, ",");
		if (parser->has_trouble) {
			*end = recover_item(parser, start);
			dx_c_accept(parser, ",");
		}
		end = &(*end)->next;
	}
	return node;
}

struct dx_c_node *
dx_c_initializer(struct dx_c_parser *parser)
{
	struct dx_c_node *node;

	dx_init_descend(parser->init, parser->at->line);
	if (!parser->has_trouble && dx_token_is(parser->at, "{")) {
		node = list(parser);
	} else {
		node = dx_c_conditional(parser);
		if (!parser->has_trouble &&
		    dx_name_in(parser->at->symbol->name, "= += -= *= /= %= &= |= ^= <<= >>=")) {
			node = take(parser, DX_C_ASSIGN, node);
			node->b = dx_c_initializer(parser);
		}
	}
	parser->init->depth--;
	return node;
}

struct dx_c_node *
dx_c_expression(struct dx_c_parser *parser)
{
	struct dx_c_node *node = dx_c_initializer(parser);

	while (!parser->has_trouble && dx_token_is(parser->at, ",")) {
		node = take(parser, DX_C_COMMA, node);
		node->b = dx_c_initializer(parser);
	}
	return node;
}
