/* C and device-tree source as tokens, after the preprocessor that both go through. */
#ifndef DX_INIT_TOKENS_H
#define DX_INIT_TOKENS_H

#include <string.h>

#include "capture/init/sequence.h"
#include "capture/script/words.h"

/*
 * A longer word goes on as another token; the limit is even, as a device tree may run its bytes
 * together. A string has no limit, so messages cut it here.
 */
#define DX_LONGEST_WORD 128

enum dx_token_kind { DX_END, DX_NAME, DX_NUMBER, DX_STRING, DX_CHARACTER, DX_MARK };

/* One for each spelling, with all that it stands for. Strings keep their opening quote. */
struct dx_symbol {
	struct dx_symbol *next;
	const struct dx_macro *macro;
	struct dx_meaning *meaning; /* In C. */
	uint32_t size;
	char name[];
};

/* The macros that a token came out of, innermost first. */
struct dx_expansion {
	const struct dx_symbol *macro;
	const struct dx_expansion *outer;
};

struct dx_token {
	struct dx_symbol *symbol;
	const struct dx_expansion *origin;
	uint32_t line;
	uint8_t kind;
	bool starts_line, follows_blank;
};

/* Lines left out for a condition on a name that the file does not define. */
struct dx_omission {
	struct dx_omission *next;
	uint32_t line;
	const char *name;
	const struct dx_sequence *reported; /* The latest that has a gap for it. */
};

#define DX_SYMBOL_BUCKETS 8192

struct dx_unit {
	struct dx_init *init;
	struct dx_symbol *symbols[DX_SYMBOL_BUCKETS];
	struct dx_omission *omissions; /* The last first. */
	size_t count, room;	       /* Of init->tokens. */
	/* The file has attributes or pragmas that may change the layout of its records. */
	bool may_pack, may_align;
};

struct dx_lexer {
	struct dx_unit *unit;
	struct dx_span rest;
	uint32_t line;
	bool has_begun;
};

static inline bool
dx_token_is(const struct dx_token *token, const char *spelling)
{
	return token->symbol->name[0] == spelling[0] && strcmp(token->symbol->name, spelling) == 0;
}

/* The work of reading a token's spelling once more. */
static inline size_t
dx_token_cost(const struct dx_token *token)
{
	return 1 + token->symbol->size / DX_STEPS_PER_UNIT;
}

/* The work of searching a table of names. */
#define DX_LOOKUP_WORK ((size_t)16)

/* Whether a name is among words with one blank between them. A final * matches any ending. */
bool
dx_name_in(const char *name, const char *words);

struct dx_symbol *
dx_intern(struct dx_unit *unit, struct dx_span spelling);

struct dx_token
dx_lex(struct dx_lexer *lexer);

/* The next character of a string or a character constant, with escapes resolved. */
uint8_t
dx_unescape(const char **at);

/* macros.c: fill init->tokens, which end with DX_END. Included files are not read. */
struct dx_unit *
dx_preprocess(struct dx_init *init, struct dx_span text);

/* Add a gap for each omission within these lines that the sequence has none for. */
void
dx_report_omissions(const struct dx_unit *unit, struct dx_sequence *sequence, uint32_t first,
		    uint32_t last);

/* constants.c. Returns false for what is no integer, such as 1.5. */
bool
dx_token_number(const struct dx_token *token, int64_t *number);

/* From 1 for || to 10 for *; 0 if the token is no binary operator. */
int
dx_precedence(const struct dx_token *token);

/* Only the operator's own characters count, so "+=" adds. Returns false if there is no result. */
bool
dx_operate(const char *op, int64_t left, int64_t right, int64_t *result);

/* What the kernel's headers define for panel drivers: MIPI_DCS_*, MIPI_DSI_* and a few more. */
bool
dx_header_constant(struct dx_init *init, const char *name, int64_t *number);

#define DX_FLAG_VIDEO (1 << 0)
#define DX_FLAG_BURST (1 << 1)
#define DX_FLAG_SYNC_PULSE (1 << 2)
#define DX_FLAG_NO_EOTP (1 << 9)
#define DX_FLAG_LPM (1 << 11)

/* A constant expression being read. Whatever is not understood counts as 0. */
struct dx_constant {
	struct dx_init *init;
	const struct dx_token *at;
	const struct dx_token *unresolved; /* The first such token. */
};

int64_t
dx_constant_operand(struct dx_constant *constant);

int64_t
dx_constant_expression(struct dx_constant *constant);

#endif
