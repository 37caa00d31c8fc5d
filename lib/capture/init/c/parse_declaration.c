#include "capture/init/c/syntax.h"

#define QUALIFIERS \
	"const static volatile inline register restrict __inline* __maybe_unused __init* " \
	"__always_* __packed __user __iomem __exit __must_check noinline DRAM_ATTR IRAM_ATTR"
#define KEYWORDS \
	"struct union enum typeof __typeof__ typedef extern void signed unsigned float double"

static const struct {
	const char *names;
	unsigned size;
	bool is_signed;
} integers[] = {
	{ "bool _Bool", 0, false },
	/* char is unsigned in the kernel, and on ARM. */
	{ "char u8 __u8 uint8_t uint8 UINT8 u_char uchar BYTE", 1, false },
	{ "s8 int8_t", 1, true },
	{ "u16 __u16 uint16_t uint16 UINT16", 2, false },
	{ "short s16 int16_t", 2, true },
	{ "u32 __u32 uint32_t uint32 UINT32 uint", 4, false },
	{ "int s32 int32_t", 4, true },
	{ "long ssize_t s64 int64_t", 8, true },
	{ "size_t u64 __u64 uint64_t uintptr_t ulong", 8, false },
};

struct dx_meaning *
dx_c_meaning(struct dx_init *init, struct dx_symbol *symbol)
{
	if (!symbol->meaning)
		symbol->meaning = DX_NEW(init, struct dx_meaning);
	return symbol->meaning;
}

static int
find_integer(const struct dx_token *token)
{
	for (size_t i = 0; token->kind == DX_NAME && i < DX_COUNT(integers); i++) {
		if (dx_name_in(token->symbol->name, integers[i].names))
			return (int)i;
	}
	return -1;
}

static bool
is_type_word(const struct dx_token *token)
{
	return token->kind == DX_NAME &&
	       (dx_name_in(token->symbol->name, QUALIFIERS " " KEYWORDS) ||
		find_integer(token) >= 0 ||
		(token->symbol->meaning && token->symbol->meaning->alias));
}

bool
dx_c_starts_declaration(const struct dx_token *at)
{
	if (is_type_word(at))
		return true;
	if (at->kind != DX_NAME)
		return false;
	at += dx_token_is(at + 1, "*") ? 2 : 1;
	return at->kind == DX_NAME &&
	       (dx_name_in(at[1].symbol->name, "= ; , [") ||
		(dx_token_is(at + 1, "(") && dx_token_is(at + 2, ")")) ||
		(dx_token_is(at + 1, "(") && dx_c_starts_type(at + 2)) || is_type_word(at));
}

bool
dx_c_starts_type(const struct dx_token *at)
{
	size_t length = at->symbol->size;

	if (is_type_word(at))
		return true;
	return at->kind == DX_NAME &&
	       ((length > 2 && strcmp(at->symbol->name + length - 2, "_t") == 0) ||
		(dx_token_is(at + 1, "*") && dx_token_is(at + 2, ")")) ||
		(dx_token_is(at + 1, "[") && dx_token_is(at + 2, "]")) ||
		(dx_token_is(at + 1, ")") && at[2].kind == DX_NUMBER));
}

static struct dx_c_type *
new_type(struct dx_c_parser *parser, enum dx_c_class class, struct dx_c_type *of)
{
	struct dx_c_type *type = DX_NEW(parser->init, struct dx_c_type);

	*type = (struct dx_c_type){ class, "", .of = of };
	return type;
}

static struct dx_c_type *
record(struct dx_c_parser *parser)
{
	bool is_union = dx_token_is(parser->at++, "union");
	struct dx_c_type *type = new_type(parser, DX_C_RECORD, NULL);
	struct dx_c_node *members = NULL, **end = &members;

	if (parser->at->kind == DX_NAME) {
		struct dx_meaning *meaning = dx_c_meaning(parser->init, parser->at->symbol);

		if (!meaning->tag)
			meaning->tag = type;
		type = meaning->tag;
		type->name = parser->at++->symbol->name;
	}
	type->is_union = is_union;
	if (!dx_c_accept(parser, "{"))
		return type;
	while (!parser->has_trouble && !dx_c_accept(parser, "}")) {
		for (*end = dx_c_declaration(parser); *end;)
			end = &(*end)->next;
	}
	if (!parser->has_trouble)
		type->members = members;
	return type;
}

static void
enumeration(struct dx_c_parser *parser)
{
	struct dx_c_node *base = NULL;
	int64_t offset = 0;

	parser->at += parser->at[1].kind == DX_NAME ? 2 : 1;
	if (!dx_c_accept(parser, "{"))
		return;
	while (!parser->has_trouble && parser->at->kind == DX_NAME) {
		struct dx_meaning *meaning = dx_c_meaning(parser->init, parser->at++->symbol);

		if (dx_c_accept(parser, "=")) {
			base = dx_c_conditional(parser);
			offset = 0;
		}
		meaning->is_enumerator = true;
		meaning->base = base;
		meaning->offset = offset++;
		dx_c_accept(parser, ",");
	}
	dx_c_expect(parser, "}");
}

struct specifiers {
	struct dx_c_type *type;
	bool is_typedef, is_extern, is_static, is_const;
};

/* Take one of the words of "unsigned long int". */
static void
integer_word(struct dx_c_parser *parser, struct dx_c_type *type, bool *has_sign)
{
	const struct dx_token *word = parser->at++;
	int index = find_integer(word);

	if (index < 0) {
		type->is_signed = dx_token_is(word, "signed");
		*has_sign = true;
	} else if (!dx_token_is(word, "int")) {
		type->size = integers[index].size;
		type->is_signed = *has_sign ? type->is_signed : integers[index].is_signed;
	}
}

static struct specifiers
specifiers(struct dx_c_parser *parser)
{
	struct specifiers result = { 0 };
	struct dx_c_type *integer = new_type(parser, DX_C_INTEGER, NULL);
	bool has_sign = false;

	integer->size = 4;
	integer->is_signed = true;
	while (!parser->has_trouble && parser->at->kind == DX_NAME) {
		struct dx_symbol *word = parser->at->symbol;

		if (dx_name_in(word->name, QUALIFIERS " typedef extern")) {
			result.is_typedef |= dx_token_is(parser->at, "typedef");
			result.is_static |= dx_token_is(parser->at, "static");
			result.is_const |= dx_token_is(parser->at, "const");
			result.is_extern |= dx_token_is(parser->at++, "extern");
		} else if (dx_name_in(word->name, "signed unsigned char short int long") ||
			   (!result.type && find_integer(parser->at) >= 0)) {
			integer_word(parser, integer, &has_sign);
			result.type = integer;
		} else if (result.type) {
			break;
		} else if (dx_name_in(word->name, "struct union")) {
			result.type = record(parser);
		} else if (dx_name_in(word->name, "typeof __typeof__")) {
			parser->at++;
			dx_c_expect(parser, "(");
			dx_c_expression(parser);
			dx_c_expect(parser, ")");
			result.type = new_type(parser, DX_C_OPAQUE, NULL);
		} else if (dx_token_is(parser->at, "enum")) {
			enumeration(parser);
			result.type = integer;
		} else {
			struct dx_meaning *meaning =
				dx_c_meaning(parser->init, parser->at++->symbol);

			result.type = meaning->alias ? meaning->alias
						     : new_type(parser, DX_C_OPAQUE, NULL);
			if (*result.type->name == '\0')
				result.type->name = word->name;
		}
	}
	parser->has_trouble |= !result.type;
	if (!result.type)
		result.type = integer;
	return result;
}

static struct dx_c_node *
declarator(struct dx_c_parser *parser, struct dx_c_type *type);

static struct dx_c_type *
suffixes(struct dx_c_parser *parser, struct dx_c_type *type)
{
	dx_init_descend(parser->init, parser->at->line);
	if (dx_c_accept(parser, "[")) {
		struct dx_c_node *length =
			dx_token_is(parser->at, "]") ? NULL : dx_c_conditional(parser);

		dx_c_expect(parser, "]");
		type = new_type(parser, DX_C_ARRAY, suffixes(parser, type));
		type->length = length;
	} else if (dx_c_accept(parser, "(")) {
		struct dx_c_node **end;

		type = new_type(parser, DX_C_FUNCTION, type);
		end = &type->members;
		while (!parser->has_trouble && !dx_token_is(parser->at, ")") &&
		       !dx_c_accept(parser, "...")) {
			*end = declarator(parser, specifiers(parser).type);
			if ((*end)->type->class == DX_C_ARRAY)
				(*end)->type = new_type(parser, DX_C_POINTER, (*end)->type->of);
			end = &(*end)->next;
			if (!dx_c_accept(parser, ","))
				break;
		}
		dx_c_expect(parser, ")");
	}
	parser->init->depth--;
	return type;
}

static void
skip_qualifiers(struct dx_c_parser *parser)
{
	while (dx_name_in(parser->at->symbol->name, QUALIFIERS))
		parser->at++;
}

/* Without a name, the node's token is the mark that follows. */
static struct dx_c_node *
declarator(struct dx_c_parser *parser, struct dx_c_type *type)
{
	struct dx_c_node *node;

	dx_init_descend(parser->init, parser->at->line);
	while (dx_c_accept(parser, "*")) {
		type = new_type(parser, DX_C_POINTER, type);
		skip_qualifiers(parser);
	}
	if (dx_token_is(parser->at + 1, "*") && dx_c_accept(parser, "(")) {
		/* What follows the bracket applies first, so its place is kept. */
		struct dx_c_type *inner = new_type(parser, DX_C_OPAQUE, NULL);

		node = declarator(parser, inner);
		dx_c_expect(parser, ")");
		*inner = *suffixes(parser, type);
	} else {
		node = dx_c_node(parser, DX_C_DECLARE, parser->at);
		parser->at += !parser->has_trouble && parser->at->kind == DX_NAME;
		node->type = suffixes(parser, type);
	}
	skip_qualifiers(parser);
	parser->init->depth--;
	return node;
}

struct dx_c_type *
dx_c_type_name(struct dx_c_parser *parser)
{
	return declarator(parser, specifiers(parser).type)->type;
}

struct dx_c_node *
dx_c_declaration(struct dx_c_parser *parser)
{
	struct dx_c_node *first = NULL, **end = &first;
	struct specifiers common;
	bool has_body = false;

	dx_init_descend(parser->init, parser->at->line);
	common = specifiers(parser);
	do {
		struct dx_c_node *node = declarator(parser, common.type);
		bool is_function = node->type->class == DX_C_FUNCTION;

		if (common.is_static && !common.is_const && !is_function)
			node->kind = DX_C_STATIC;
		has_body = is_function && dx_token_is(parser->at, "{");
		if (has_body)
			node->a = dx_c_block(parser);
		else if (dx_c_accept(parser, "="))
			node->a = dx_c_initializer(parser);
		else if (dx_c_accept(parser, ":"))
			node->b = dx_c_conditional(parser);
		node->last = parser->at[parser->has_trouble ? 0 : -1].line;
		if (common.is_typedef && node->token->kind == DX_NAME) {
			dx_c_meaning(parser->init, node->token->symbol)->alias = node->type;
		} else if (node->a || (!is_function && !common.is_extern)) {
			*end = node;
			end = &node->next;
		}
	} while (!has_body && dx_c_accept(parser, ","));
	if (!has_body)
		dx_c_expect(parser, ";");
	parser->init->depth--;
	return first;
}
