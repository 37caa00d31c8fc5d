/* The preprocessor: macros and conditionals. A macro's tokens take the line of its use. */
#include <stdlib.h>

#include "capture/format.h"
#include "capture/init/tokens.h"

#define MOST_TOKENS ((size_t)1200 * 1000)
#define MOST_PARAMETERS 64
#define MOST_CONDITIONALS 64
#define DEEPEST_MACRO 64

/* What drivers expect of the headers that they include. */
static const char prelude[] =
	"#define BIT(n) (1UL << (n))\n"
	"#define GENMASK(high, low) ((2UL << (high)) - (1UL << (low)))\n"
	"#define FIELD_PREP(mask, x) ((x) * ((mask) & -(mask)) & (mask))\n"
	"#define FIELD_GET(mask, x) (((x) & (mask)) / ((mask) & -(mask)))\n"
	"#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))\n"
	"#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))\n"
	"#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))\n"
	"#define min(a, b) ((a) < (b) ? (a) : (b))\n"
	"#define max(a, b) ((a) > (b) ? (a) : (b))\n"
	"#define clamp(x, low, high) min(max(x, low), high)\n"
	"#define likely(x) (x)\n"
	"#define unlikely(x) (x)\n"
	"#define WARN_ON(x) (x)\n"
	"#define fallthrough\n"
	"#define __attribute__(x)\n"
	"#define __aligned(x)\n"
	"#define pdMS_TO_TICKS(ms) ((ms) / portTICK_PERIOD_MS)\n"
	"#define ESP_ERROR_CHECK(call) (call)\n"
	"#define ESP_RETURN_ON_ERROR(call, ...) (call)\n"
	"#define ESP_GOTO_ON_ERROR(call, ...) (call)\n"
	"#define container_of(member, type, name) ((type *)dev_get_drvdata(member))\n"
	"#define devm_drm_panel_alloc(dev, type, name, funcs, kind) "
	"(drm_panel_init(0, dev, funcs), (type *)kzalloc(sizeof(type)))\n";

struct list {
	struct dx_token *tokens;
	size_t count, room;
};

struct dx_macro {
	struct list parameters, body;
	bool takes_arguments, is_variadic;
};

struct conditional {
	bool is_active, was_taken;
	uint32_t line;
	const struct dx_symbol *assumed; /* A name that was taken as undefined. */
};

struct preprocessor {
	struct dx_unit *unit;
	struct dx_lexer lexer;
	struct dx_token ahead;
	struct list pending; /* To be read before the file goes on, last first. */
	struct list arguments, result, directive, condition;
	bool in_condition, has_remarked;
	struct conditional conditionals[MOST_CONDITIONALS + 1];
	size_t depth;
};

static void
append(struct preprocessor *pp, struct list *list, struct dx_token token)
{
	struct dx_init *init = pp->unit->init;

	if (list->count == list->room) {
		struct dx_token *old = list->tokens;

		list->room = DX_MAX(2 * list->room, 2);
		list->tokens = dx_arena_take(init, &init->scratch, list->room * sizeof(token));
		if (old)
			memcpy(list->tokens, old, list->count * sizeof(token));
	}
	list->tokens[list->count++] = token;
}

static struct dx_token
spelled(struct preprocessor *pp, enum dx_token_kind kind, const char *spelling, uint32_t line)
{
	return (struct dx_token){ dx_intern(pp->unit, dx_span_of(spelling)), .line = line,
				  .kind = (uint8_t)kind };
}

static struct dx_token
take_raw(struct preprocessor *pp)
{
	struct dx_token token = pp->ahead;

	pp->ahead = dx_lex(&pp->lexer);
	return token;
}

static void
define(struct preprocessor *pp, const struct dx_token *at)
{
	struct dx_macro *macro = DX_NEW(pp->unit->init, struct dx_macro);

	at++->symbol->macro = macro;
	macro->takes_arguments = dx_token_is(at, "(") && !at->follows_blank;
	for (; macro->takes_arguments && at->kind != DX_END && !dx_token_is(at - 1, ")"); at++) {
		macro->is_variadic |= dx_token_is(at, "...");
		if (macro->parameters.count == MOST_PARAMETERS)
			dx_init_fail(pp->unit->init, at->line, "a macro has too many parameters");
		if (at->kind == DX_NAME)
			append(pp, &macro->parameters, *at);
		else if (dx_token_is(at, "...") && at[-1].kind != DX_NAME)
			append(pp, &macro->parameters, spelled(pp, DX_NAME, "__VA_ARGS__", 0));
	}
	for (; at->kind != DX_END; at++)
		append(pp, &macro->body, *at);
}

static struct dx_token
take_expanded(struct preprocessor *pp);

static void
push_back(struct preprocessor *pp, const struct list *list)
{
	for (size_t i = list->count; i-- > 0;)
		append(pp, &pp->pending, list->tokens[i]);
}

static bool
is_defined(struct preprocessor *pp, const struct dx_token *name)
{
	if (!name->symbol->macro && !dx_token_is(name, "__cplusplus"))
		pp->conditionals[pp->depth].assumed = name->symbol;
	return name->symbol->macro != NULL;
}

static bool
holds(struct preprocessor *pp, const struct dx_token *at)
{
	struct dx_constant constant = { .init = pp->unit->init };
	bool result;

	if (dx_name_in(at->symbol->name, "else ifdef ifndef"))
		return dx_token_is(at, "else") ||
		       is_defined(pp, at + 1) == dx_token_is(at, "ifdef");
	pp->condition.count = 0;
	do {
		at++;
		if (dx_token_is(at, "defined") && at[1].kind != DX_END) {
			bool has_brackets = dx_token_is(at + 1, "(") && at[2].kind == DX_NAME &&
					    dx_token_is(at + 3, ")");

			append(pp, &pp->condition,
			       spelled(pp, DX_NUMBER,
				       is_defined(pp, at + 1 + has_brackets) ? "1" : "0", 0));
			at += has_brackets ? 3 : 1;
		} else {
			append(pp, &pp->condition, *at);
		}
	} while (at->kind != DX_END);
	push_back(pp, &pp->condition);
	pp->condition.count = 0;
	pp->in_condition = true;
	do
		append(pp, &pp->condition, take_expanded(pp));
	while (pp->pending.count > 0 ||
	       pp->condition.tokens[pp->condition.count - 1].kind != DX_END);
	pp->in_condition = false;
	constant.at = pp->condition.tokens;
	result = dx_constant_expression(&constant) != 0;
	if (constant.unresolved)
		pp->conditionals[pp->depth].assumed = constant.unresolved->symbol;
	return result;
}

/* The first stands for all. */
static void
remark_on_assumption(struct preprocessor *pp, uint32_t line)
{
	if (!pp->has_remarked)
		dx_reader_remark(pp->unit->init->reader,
				 "line %u: %s is taken as undefined; to read the other branch, "
				 "#define it at the top",
				 line, pp->conditionals[pp->depth].assumed->name);
	pp->has_remarked = true;
}

static void
end_conditional(struct preprocessor *pp)
{
	const struct conditional *open = &pp->conditionals[pp->depth];

	/* An include guard or a default defines the name that it asks about. */
	if (open->assumed && !open->assumed->macro)
		remark_on_assumption(pp, open->line);
	pp->depth--;
}

static void
branch(struct preprocessor *pp, const struct dx_token *keyword)
{
	struct conditional *open = &pp->conditionals[pp->depth];
	struct dx_omission *omission;

	open->is_active = !open->was_taken && holds(pp, keyword);
	open->was_taken |= open->is_active;
	if (open->is_active || !open->assumed)
		return;
	omission = DX_NEW(pp->unit->init, struct dx_omission);
	*omission = (struct dx_omission){ pp->unit->omissions, keyword->line, open->assumed->name,
					  NULL };
	remark_on_assumption(pp, keyword->line);
	pp->unit->omissions = omission;
}

static void
obey_directive(struct preprocessor *pp)
{
	bool is_active = pp->conditionals[pp->depth].is_active;
	const struct dx_token *at;

	pp->directive.count = 0;
	while (!pp->ahead.starts_line)
		append(pp, &pp->directive, take_raw(pp));
	append(pp, &pp->directive, spelled(pp, DX_END, "", pp->lexer.line));
	at = pp->directive.tokens;
	if (dx_name_in(at->symbol->name, "if ifdef ifndef")) {
		if (pp->depth == MOST_CONDITIONALS)
			dx_init_fail(pp->unit->init, at->line, "conditionals nest too deeply");
		pp->conditionals[++pp->depth] =
			(struct conditional){ .was_taken = !is_active, .line = at->line };
		branch(pp, at);
	} else if (dx_name_in(at->symbol->name, "elif else") && pp->depth > 0) {
		branch(pp, at);
	} else if (dx_token_is(at, "endif") && pp->depth > 0) {
		end_conditional(pp);
	} else if (is_active && dx_token_is(at, "define") && at[1].kind == DX_NAME) {
		define(pp, at + 1);
	} else if (is_active && dx_token_is(at, "undef")) {
		at[1].symbol->macro = NULL;
	}
}

static struct dx_token
take_unexpanded(struct preprocessor *pp)
{
	if (pp->pending.count > 0)
		return pp->pending.tokens[--pp->pending.count];
	if (pp->in_condition)
		return spelled(pp, DX_END, "", pp->lexer.line);
	for (;;) {
		struct dx_token token = take_raw(pp);

		/* Such as #address-cells, which is a property. */
		if (token.starts_line && dx_token_is(&token, "#") &&
		    !(pp->ahead.kind == DX_NAME && dx_span_begins(pp->lexer.rest, "-")))
			obey_directive(pp);
		else if (token.kind == DX_END || pp->conditionals[pp->depth].is_active)
			return token;
	}
}

/* Argument n is from starts[n] up to starts[n + 1]. Returns false if no bracket follows. */
static bool
take_arguments(struct preprocessor *pp, const struct dx_token *name, const struct dx_macro *macro,
	       size_t starts[MOST_PARAMETERS + 1])
{
	struct dx_token token = take_unexpanded(pp);
	struct list arguments = pp->arguments;
	size_t count = 0, depth = 0;

	if (!dx_token_is(&token, "(")) {
		append(pp, &pp->pending, token);
		return false;
	}
	/* A conditional among the arguments may use macros too. */
	pp->arguments = (struct list){ 0 };
	arguments.count = 0;
	while (token = take_unexpanded(pp), depth > 0 || !dx_token_is(&token, ")")) {
		if (token.kind == DX_END)
			dx_init_fail(pp->unit->init, name->line, "%s( is never closed; add the )",
				     name->symbol->name);
		depth += dx_token_is(&token, "(");
		depth -= dx_token_is(&token, ")");
		if (depth == 0 && dx_token_is(&token, ",") && count + 1 < macro->parameters.count)
			starts[++count] = arguments.count;
		else
			append(pp, &arguments, token);
	}
	while (count < macro->parameters.count)
		starts[++count] = arguments.count;
	pp->arguments = arguments;
	return true;
}

static void
paste(struct preprocessor *pp, struct dx_token *left, const struct dx_token *right)
{
	char spelling[256];
	struct dx_text text = dx_text_in(spelling, sizeof(spelling));

	dx_init_spend(pp->unit->init, dx_token_cost(left) + dx_token_cost(right));
	dx_text_add(&text, "%s%s", left->symbol->name, right->symbol->name);
	left->symbol = dx_intern(pp->unit, dx_span_of(spelling));
}

static void
substitute(struct preprocessor *pp, const struct dx_token *name, const struct dx_macro *macro,
	   const size_t *starts)
{
	struct dx_expansion *origin = DX_NEW(pp->unit->init, struct dx_expansion);
	struct list *result = &pp->result;
	size_t before = 0; /* How many tokens the previous one of the body became. */

	*origin = (struct dx_expansion){ name->symbol, name->origin };
	result->count = 0;
	for (size_t i = 0; i < macro->body.count; i++) {
		struct dx_token own = macro->body.tokens[i];
		const struct dx_token *tokens = &own;
		bool pastes = i > 0 && before > 0 && dx_token_is(&macro->body.tokens[i - 1], "##");
		size_t count = 1;

		if (dx_token_is(&own, "##"))
			continue;
		own.origin = origin;
		own.line = name->line;
		for (size_t n = 0; n < macro->parameters.count; n++) {
			if (macro->parameters.tokens[n].symbol != own.symbol)
				continue;
			count = starts[n + 1] - starts[n];
			tokens = count > 0 ? &pp->arguments.tokens[starts[n]] : &own;
		}
		if (pastes && dx_token_is(&result->tokens[result->count - 1], ",")) {
			/* GNU C: the comma goes if no argument follows it. */
			result->count -= count == 0;
			pastes = false;
		} else if (i > 0 && before > 0 && dx_token_is(&macro->body.tokens[i - 1], "#")) {
			result->tokens[result->count - 1] = spelled(pp, DX_STRING, "\"", own.line);
			count = 0;
		}
		if (pastes && count > 0)
			paste(pp, &result->tokens[result->count - 1], tokens);
		for (size_t n = pastes; n < count; n++)
			append(pp, result, tokens[n]);
		before = count;
	}
	dx_init_spend(pp->unit->init,
		      1 + result->count + pp->arguments.count * macro->takes_arguments +
			      macro->body.count *
				      (1 + macro->parameters.count / DX_STEPS_PER_UNIT));
	if (result->count > 0)
		result->tokens[0].starts_line = name->starts_line;
	push_back(pp, result);
}

static bool
is_own_expansion(struct preprocessor *pp, const struct dx_token *token)
{
	const struct dx_expansion *origin = token->origin;
	size_t depth = 0;

	for (; origin && origin->macro != token->symbol; origin = origin->outer)
		depth++;
	if (depth > DEEPEST_MACRO)
		dx_init_fail(pp->unit->init, token->line, "the macros nest too deeply");
	dx_init_spend(pp->unit->init, depth / DX_STEPS_PER_UNIT);
	return origin != NULL;
}

static struct dx_token
take_expanded(struct preprocessor *pp)
{
	for (;;) {
		struct dx_token token = take_unexpanded(pp);
		const struct dx_macro *macro = token.symbol->macro;
		size_t starts[MOST_PARAMETERS + 1];

		if (!macro || is_own_expansion(pp, &token))
			return token;
		memset(starts, 0, sizeof(starts));
		if (macro->takes_arguments && !take_arguments(pp, &token, macro, starts))
			return token;
		substitute(pp, &token, macro, starts);
	}
}

static void
put(struct dx_unit *unit, struct dx_token token)
{
	struct dx_init *init = unit->init;

	if (unit->count == unit->room) {
		struct dx_token *tokens;

		if (unit->room == MOST_TOKENS)
			dx_init_fail(
				init, token.line,
				"the file is too long; copy the panel's part to a file of its own");
		unit->room = DX_MIN(DX_MAX(4 * unit->room, 4096), MOST_TOKENS);
		tokens = realloc(init->tokens, unit->room * sizeof(token));
		if (!tokens)
			dx_init_fail(init, 0, "out of memory");
		init->tokens = tokens;
	}
	init->tokens[unit->count++] = token;
}

static struct dx_token
read_text(struct preprocessor *pp, struct dx_span text)
{
	struct dx_token token;

	pp->lexer = (struct dx_lexer){ pp->unit, text, .line = 1 };
	pp->ahead = dx_lex(&pp->lexer);
	while (token = take_expanded(pp), token.kind != DX_END)
		put(pp->unit, token);
	return token;
}

struct dx_unit *
dx_preprocess(struct dx_init *init, struct dx_span text)
{
	struct preprocessor pp = { DX_NEW(init, struct dx_unit),
				   .conditionals = { { .is_active = true } } };
	struct dx_token end;

	pp.unit->init = init;
	read_text(&pp, dx_span_of(prelude));
	end = read_text(&pp, text);
	if (pp.depth > 0)
		dx_init_fail(init, pp.conditionals[pp.depth].line, "this #if lacks its #endif");
	/* Parsers look a few tokens ahead. */
	for (int i = 0; i < 4; i++)
		put(pp.unit, end);
	dx_arena_empty(init, &init->scratch);
	return pp.unit;
}

void
dx_report_omissions(const struct dx_unit *unit, struct dx_sequence *sequence, uint32_t first,
		    uint32_t last)
{
	size_t steps = 0;

	for (struct dx_omission *at = unit->omissions; at && at->line >= first; at = at->next) {
		steps++;
		if (at->line > last || at->reported == sequence)
			continue;
		at->reported = sequence;
		dx_sequence_gap(unit->init, sequence, at->line,
				"this branch is left out, as the file does not define %.*s",
				DX_LONGEST_WORD, at->name);
	}
	dx_init_spend(unit->init, steps / DX_STEPS_PER_UNIT);
}
