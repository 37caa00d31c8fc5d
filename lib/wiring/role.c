#include "wiring/role.h"

#include <string.h>

#include "base/span.h"

#define LONGEST_WORD 40

enum meaning { CLOCK, DATA, LP, HS, ENABLE, WIRE_P, WIRE_N, CLOCK_P, CLOCK_N, LINK, AFFIX };

/* Longer spellings come before those that begin them. */
static const struct token {
	const char *text;
	enum meaning meaning;
} tokens[] = {
	{ "clock", CLOCK },  { "clk", CLOCK }, { "ck", CLOCK },	  { "cp", CLOCK_P },
	{ "cn", CLOCK_N },   { "mipi", LINK }, { "dsi", LINK },	  { "dphy", LINK },
	{ "phy", LINK },     { "data", DATA }, { "dat", DATA },	  { "d", DATA },
	{ "lanes", DATA },   { "lane", DATA }, { "ln", DATA },	  { "lp", LP },
	{ "hs", HS },	     { "oe", ENABLE }, { "pos", WIRE_P }, { "plus", WIRE_P },
	{ "pad", AFFIX },    { "pin", AFFIX }, { "p", WIRE_P },	  { "neg", WIRE_N },
	{ "minus", WIRE_N }, { "n", WIRE_N },  { "m", WIRE_N },	  { "tx", AFFIX },
	{ "rx", AFFIX },     { "out", AFFIX }, { "io", AFFIX },	  { "in", AFFIX },
	{ "o", AFFIX },	     { "i", AFFIX },
};

static bool
is_upper(char c)
{
	return c >= 'A' && c <= 'Z';
}

static bool
is_lower(char c)
{
	return c >= 'a' && c <= 'z';
}

static bool
is_word_char(char c)
{
	return dx_is_digit((uint8_t)c) || is_upper(c) || is_lower(c);
}

static void
add_other_word(struct dx_role *role, const char *word, size_t length)
{
	uint32_t hash = 2166136261U; /* FNV-1a */

	for (size_t i = 0; i < length; i++)
		hash = (hash ^ (uint8_t)(word[i] | 0x20)) * 16777619U;
	role->other_words |= UINT64_C(1) << (hash >> 13) % 64;
}

static void
set_lane(struct dx_role *role, int lane)
{
	/* The number in "clk0" is that of the link. */
	if (role->lane == DSIRX_CLOCK_LANE || role->lane == lane)
		return;
	role->is_absurd |= role->lane != DSIRX_NO_LANE && lane != DSIRX_CLOCK_LANE;
	role->lane = lane;
}

static void
set_wire(struct dx_role *role, enum dx_wire wire)
{
	role->is_absurd |= role->wire != DX_WIRE_UNSAID && role->wire != wire;
	role->wire = wire;
}

static void
apply(struct dx_role *role, const struct token *token)
{
	enum meaning meaning = token->meaning;

	if (meaning == CLOCK || meaning == CLOCK_P || meaning == CLOCK_N)
		set_lane(role, DSIRX_CLOCK_LANE);
	if (meaning == WIRE_P || meaning == CLOCK_P)
		set_wire(role, DX_WIRE_P);
	if (meaning == WIRE_N || meaning == CLOCK_N)
		set_wire(role, DX_WIRE_N);
	if (meaning == LP || meaning == HS) {
		enum dx_kind kind = meaning == LP ? DX_KIND_LP : DX_KIND_HS;

		role->is_absurd |= role->kind != DX_KIND_UNSAID && role->kind != kind;
		role->kind = kind;
	}
	if (meaning == LINK || meaning == AFFIX)
		add_other_word(role, token->text, strlen(token->text));
	role->is_data |= meaning == DATA;
	role->is_enable |= meaning == ENABLE;
	role->names_link |= meaning == LINK;
}

static size_t
take_number(struct dx_role *role, const char *word, size_t length, bool is_lane)
{
	size_t digits = 0;
	int number = 0;

	for (; digits < length && dx_is_digit((uint8_t)word[digits]); digits++)
		number = DX_MIN(number * 10 + word[digits] - '0', 100);
	if (!is_lane)
		add_other_word(role, word, digits);
	else if (number > DSIRX_MAX_LANES)
		role->is_absurd = true;
	else
		set_lane(role, number == DSIRX_MAX_LANES ? DX_FOURTH_OF_FOUR : number);
	return digits;
}

static const struct token *
token_at(const char *word, size_t length)
{
	for (size_t i = 0; i < DX_COUNT(tokens); i++) {
		size_t size = strlen(tokens[i].text);

		if (size <= length && memcmp(word, tokens[i].text, size) == 0)
			return &tokens[i];
	}
	return NULL;
}

/* A word counts only if it is made of tokens from end to end, as "d0p" is and "done" is not. */
static bool
take_tokens(struct dx_role *role, const char *text, size_t length, bool number_is_lane)
{
	struct dx_role result = *role;
	char word[LONGEST_WORD];
	unsigned letters = 0;

	if (length > LONGEST_WORD)
		return false;
	for (size_t i = 0; i < length; i++)
		word[i] = (char)dx_lower((uint8_t)text[i]);
	for (size_t at = 0; at < length;) {
		const struct token *token = token_at(word + at, length - at);

		if (dx_is_digit((uint8_t)word[at])) {
			at += take_number(&result, word + at, length - at, number_is_lane);
			continue;
		}
		if (!token)
			return false;
		/* Single letters would spell too many ordinary words, such as "din" and "mod". */
		letters += token->text[1] == '\0';
		if (letters > 2 ||
		    (token->meaning == AFFIX && length <= 4 && strlen(token->text) < length &&
		     result.is_data && !role->is_data))
			return false;
		apply(&result, token);
		number_is_lane = token->meaning != LINK && token->meaning != AFFIX;
		at += strlen(token->text);
	}
	*role = result;
	return true;
}

static size_t
camel_part(const char *word, size_t length)
{
	size_t size = 1;

	while (size < length && !(is_upper(word[size]) && !is_upper(word[size - 1])) &&
	       !(is_upper(word[size]) && size + 1 < length && is_lower(word[size + 1])))
		size++;
	return size;
}

/* Returns whether the word's last part was made of tokens. */
static bool
take_word(struct dx_role *role, const char *word, size_t length, bool number_is_lane)
{
	bool known = true;

	if (take_tokens(role, word, length, number_is_lane))
		return true;
	for (size_t at = 0; at < length;) {
		size_t part = camel_part(word + at, length - at);

		known = take_tokens(role, word + at, part, number_is_lane);
		if (!known) {
			add_other_word(role, word + at, part);
			role->has_strange_word = true;
		}
		at += part;
	}
	return known;
}

struct dx_role
dx_role_parse(const char *name, size_t length)
{
	struct dx_role role = { .lane = DSIRX_NO_LANE };
	/* The number in "Channel 3" belongs to the word before it. */
	bool number_is_lane = true;

	for (size_t at = 0; at < length;) {
		size_t size = 0;

		while (at + size < length && is_word_char(name[at + size]))
			size++;
		if (size > 0) {
			bool known = take_word(&role, name + at, size, number_is_lane);

			number_is_lane = known || (at + size < length && name[at + size] != ' ');
			at += size;
			continue;
		}
		if (name[at] == '+')
			set_wire(&role, DX_WIRE_P);
		else if (name[at] == '-' && at > 0 && name[at - 1] != ' ' &&
			 (at + 1 == length || !is_word_char(name[at + 1])))
			set_wire(&role, DX_WIRE_N);
		else if (name[at] == '-' && at + 1 == length)
			role.wire = role.wire == DX_WIRE_UNSAID ? DX_WIRE_N : role.wire;
		at++;
	}
	return role;
}
