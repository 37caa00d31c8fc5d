/* C as a tree. Headers are not at hand, so a type or a name that is not declared is no error. */
#ifndef DX_INIT_C_SYNTAX_H
#define DX_INIT_C_SYNTAX_H

#include "capture/init/tokens.h"

enum dx_c_kind {
	DX_C_BAD, /* It could not be parsed. */
	/* Expressions. The token is the operator, the name or the constant. */
	DX_C_NUMBER,
	DX_C_STRING,
	DX_C_NAME,
	DX_C_PREFIX,
	DX_C_POSTFIX,
	DX_C_BINARY,
	DX_C_COMMA,
	DX_C_ASSIGN,
	DX_C_CHOICE,	 /* a ? b : c */
	DX_C_CALL,	 /* a(b...) */
	DX_C_INDEX,	 /* a[b] */
	DX_C_MEMBER,	 /* a.token, or a->token */
	DX_C_CAST,	 /* (type)a */
	DX_C_SIZEOF,	 /* Of a, or of the type. */
	DX_C_LITERAL,	 /* (type)a, where a is a list. */
	DX_C_LIST,	 /* { a... } */
	DX_C_DESIGNATED, /* .token = a, or [b] = a */
	/* Statements */
	DX_C_BLOCK,   /* { a... } */
	DX_C_DECLARE, /* type token = a; a function's body is a, a bit-field's width b. */
	DX_C_STATIC,  /* The same for a static variable that is not const. */
	DX_C_IF,      /* if (a) b else c */
	DX_C_LOOP,    /* for (; a; c) b, or do b while (a) */
	DX_C_SWITCH,  /* switch (a) b */
	DX_C_CASE,    /* case a ... b:, or default: */
	DX_C_LABEL,
	DX_C_GOTO,
	DX_C_BREAK,
	DX_C_CONTINUE,
	DX_C_RETURN,
};

struct dx_c_node {
	enum dx_c_kind kind;
	uint32_t last; /* The line on which a declaration ends. */
	const struct dx_token *token;
	struct dx_c_node *a, *b, *c, *next;
	struct dx_c_type *type;
};

enum dx_c_class { DX_C_OPAQUE, DX_C_INTEGER, DX_C_POINTER, DX_C_ARRAY, DX_C_RECORD, DX_C_FUNCTION };

struct dx_c_type {
	enum dx_c_class class;
	const char *name; /* A record's tag, or the name of a type from a header; else empty. */
	unsigned size;	  /* Of an integer; 0 for bool. */
	bool is_signed, is_union;
	struct dx_c_type *of;
	struct dx_c_node *length;
	struct dx_c_node *members; /* Or parameters. NULL for a record from a header. */
	/* The driver's one object of this type. */
	struct dx_c_cell *instance;
	unsigned instance_run;
};

/* What a name stands for at file scope. */
struct dx_meaning {
	struct dx_c_type *alias, *tag;
	struct dx_c_node *declaration;
	/* An enumerator is so much more than the latest value that was written out. */
	bool is_enumerator;
	struct dx_c_node *base;
	int64_t offset;

	bool is_called, was_followed;
	struct dx_sequence *table;
	struct dx_c_cell *cell;
	unsigned cell_run;
};

struct dx_c_file {
	struct dx_c_node *declarations;
	/* What was pasted without a function or an array around it. */
	struct dx_c_node *statements, *rows;
};

struct dx_c_parser {
	struct dx_init *init;
	const struct dx_token *at;
	/* Once set, nothing more is taken until a statement or a list recovers. */
	bool has_trouble;
};

struct dx_c_file
dx_c_parse(struct dx_init *init);

struct dx_meaning *
dx_c_meaning(struct dx_init *init, struct dx_symbol *symbol);

/* The rest is shared by the three parts of the parser. */
struct dx_c_node *
dx_c_node(struct dx_c_parser *parser, enum dx_c_kind kind, const struct dx_token *token);

bool
dx_c_accept(struct dx_c_parser *parser, const char *spelling);

void
dx_c_expect(struct dx_c_parser *parser, const char *spelling);

/* Count the work of having parsed from start in vain, and of skipping from there to end. */
void
dx_c_waste(const struct dx_c_parser *parser, const struct dx_token *start,
	   const struct dx_token *end);

struct dx_c_node *
dx_c_expression(struct dx_c_parser *parser);

/* An expression without commas, or a list in braces. */
struct dx_c_node *
dx_c_initializer(struct dx_c_parser *parser);

struct dx_c_node *
dx_c_conditional(struct dx_c_parser *parser);

struct dx_c_node *
dx_c_block(struct dx_c_parser *parser);

bool
dx_c_starts_declaration(const struct dx_token *at);

/* Whether a type, and not an expression, follows an opening bracket. */
bool
dx_c_starts_type(const struct dx_token *at);

struct dx_c_type *
dx_c_type_name(struct dx_c_parser *parser);

/* One DX_C_DECLARE for each variable, or one for a function with its body; NULL for neither. */
struct dx_c_node *
dx_c_declaration(struct dx_c_parser *parser);

#endif
