#include "capture/init/tokens.h"

#define LONGEST_CHAIN 100

bool
dx_name_in(const char *name, const char *words)
{
	while (*words != '\0') {
		size_t same = 0;

		while (name[same] != '\0' && name[same] == words[same] && words[same] != ' ')
			same++;
		words += same;
		if ((*words == '*' && same > 0) ||
		    (name[same] == '\0' && (*words == ' ' || *words == '\0')))
			return true;
		while (*words != '\0' && *words++ != ' ')
			continue;
	}
	return false;
}

struct dx_symbol *
dx_intern(struct dx_unit *unit, struct dx_span spelling)
{
	size_t size = dx_span_size(spelling), steps = 0;
	struct dx_symbol **bucket, *symbol;
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < size; i++)
		hash = (hash ^ spelling.at[i]) * 16777619U;
	bucket = &unit->symbols[hash % DX_SYMBOL_BUCKETS];
	for (symbol = *bucket; symbol; symbol = symbol->next) {
		if (symbol->size == size && memcmp(symbol->name, spelling.at, size) == 0)
			return symbol;
		/* Only names that were made to collide come so far. */
		if (++steps > LONGEST_CHAIN)
			dx_init_spend(unit->init, 1);
	}
	symbol = dx_arena_take(unit->init, &unit->init->lasting, sizeof(*symbol) + size + 1);
	memcpy(symbol->name, spelling.at, size);
	symbol->size = (uint32_t)size;
	symbol->next = *bucket;
	*bucket = symbol;
	return symbol;
}

static bool
take_line_end(struct dx_lexer *lexer)
{
	bool has_return = dx_span_take(&lexer->rest, '\r');

	if (!dx_span_take(&lexer->rest, '\n') && !has_return)
		return false;
	lexer->line++;
	return true;
}

/* A backslash that joins two lines; editors leave blanks after it. */
static bool
take_splice(struct dx_lexer *lexer)
{
	struct dx_lexer ahead = *lexer;

	if (!dx_span_take(&ahead.rest, '\\'))
		return false;
	while (dx_span_take(&ahead.rest, ' ') || dx_span_take(&ahead.rest, '\t'))
		continue;
	if (!take_line_end(&ahead))
		return false;
	*lexer = ahead;
	return true;
}

static void
skip_comment(struct dx_lexer *lexer)
{
	struct dx_span *rest = &lexer->rest;
	bool is_block = rest->at[1] == '*';
	uint32_t line = lexer->line;

	rest->at += 2;
	while (!dx_span_empty(*rest) &&
	       (is_block ? !dx_span_begins(*rest, "*/") : !dx_is_line_end(*rest->at))) {
		if (!take_splice(lexer) && !take_line_end(lexer))
			rest->at++;
	}
	if (is_block && dx_span_empty(*rest))
		dx_init_fail(lexer->unit->init, line, "this comment never ends; close it with */");
	rest->at += is_block ? 2 : 0;
}

/* Text copied from a document brings no-break spaces and Markdown's fences along. */
static size_t
blank_size(struct dx_span rest)
{
	static const char *const blanks[] = { "\xC2\xA0", "\xA0", "\xE3\x80\x80", "\xE2\x80\x8B",
					      "\xEF\xBB\xBF" };

	for (size_t i = 0; *rest.at >= 0x80 && i < DX_COUNT(blanks); i++) {
		if (dx_span_begins(rest, blanks[i]))
			return strlen(blanks[i]);
	}
	return *rest.at <= ' ' || *rest.at == '`';
}

/* Returns whether a line has ended. */
static bool
skip_blanks(struct dx_lexer *lexer)
{
	struct dx_span *rest = &lexer->rest;
	bool has_ended = false;

	while (!dx_span_empty(*rest)) {
		if (take_line_end(lexer))
			has_ended = true;
		else if (dx_span_begins(*rest, "/*") || dx_span_begins(*rest, "//"))
			skip_comment(lexer);
		else if (blank_size(*rest) > 0)
			rest->at += blank_size(*rest);
		else if (!take_splice(lexer))
			break;
	}
	return has_ended;
}

static bool
is_word_byte(uint8_t c)
{
	return dx_is_digit(c) || (dx_lower(c) >= 'a' && dx_lower(c) <= 'z') || c == '_';
}

static size_t
mark_size(struct dx_span rest)
{
	static const char *const marks[] = {
		"<<=", ">>=", "...", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++",
		"--",  "->",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##"
	};

	for (size_t i = 0; i < DX_COUNT(marks); i++) {
		if (*rest.at == (uint8_t)marks[i][0] && dx_span_begins(rest, marks[i]))
			return strlen(marks[i]);
	}
	return 1;
}

/* Up to the closing quote, or to the end of the line: prose has apostrophes. */
static void
skip_quoted(struct dx_lexer *lexer)
{
	struct dx_span *rest = &lexer->rest;
	uint8_t quote = *rest->at++;

	while (!dx_span_empty(*rest) && *rest->at != quote && !dx_is_line_end(*rest->at)) {
		if (!take_splice(lexer))
			rest->at += *rest->at == '\\' && dx_span_size(*rest) > 1 ? 2 : 1;
	}
}

struct dx_token
dx_lex(struct dx_lexer *lexer)
{
	struct dx_span *rest = &lexer->rest;
	const uint8_t *start = rest->at;
	struct dx_token token = { .starts_line = skip_blanks(lexer) || !lexer->has_begun };

	lexer->has_begun = true;
	token.follows_blank = rest->at != start;
	token.line = lexer->line;
	start = rest->at;
	if (dx_span_empty(*rest)) {
		token.starts_line = true;
	} else if (is_word_byte(*start)) {
		token.kind = dx_is_digit(*start) ? DX_NUMBER : DX_NAME;
		while (!dx_span_empty(*rest) && rest->at - start < DX_LONGEST_WORD &&
		       (is_word_byte(*rest->at) || (token.kind == DX_NUMBER && *rest->at == '.')))
			rest->at++;
	} else if (*start == '"' || *start == '\'') {
		token.kind = *start == '"' ? DX_STRING : DX_CHARACTER;
		skip_quoted(lexer);
	} else {
		token.kind = DX_MARK;
		rest->at += mark_size(*rest);
	}
	token.symbol = dx_intern(lexer->unit, (struct dx_span){ start, rest->at });
	if (token.kind == DX_STRING || token.kind == DX_CHARACTER)
		dx_span_take(rest, *start);
	return token;
}

uint8_t
dx_unescape(const char **at)
{
	static const char letters[] = "abtnvfr";
	unsigned value = 0;
	char c = *(*at)++;

	if (c != '\\' || **at == '\0')
		return (uint8_t)c;
	if (**at >= '0' && **at <= '7') {
		for (int i = 0; i < 3 && **at >= '0' && **at <= '7'; i++)
			value = value * 8 + (unsigned)(*(*at)++ - '0');
		return (uint8_t)value;
	}
	c = *(*at)++;
	if (c != 'x')
		return (uint8_t)(strchr(letters, c) ? '\a' + (strchr(letters, c) - letters) : c);
	for (int i = 0; i < 2 && dx_hex_digit((uint8_t)(**at)) >= 0; i++, (*at)++)
		value = value * 16 + (unsigned)dx_hex_digit((uint8_t)(**at));
	return (uint8_t)value;
}
