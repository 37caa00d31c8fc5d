/* The value of an expression, or the name that keeps it from having one. */
#include "capture/init/c/machine.h"

int
dx_c_truth(struct dx_c_value value)
{
	if (value.kind == DX_IS_UNKNOWN)
		return -1;
	return value.kind != DX_IS_NUMBER || (value.number != 0 && value.sense != DX_COUNT_OR_ZERO);
}

static struct dx_c_value
either_unknown(struct dx_c_value left, struct dx_c_value right)
{
	if (left.kind == DX_IS_UNKNOWN)
		return left;
	return right.kind == DX_IS_UNKNOWN ? right : dx_c_unknown(NULL);
}

static struct dx_c_value
operate(const char *op, struct dx_c_value left, struct dx_c_value right)
{
	bool is_equality = dx_name_in(op, "== !="), is_step = op[0] == '+' || op[0] == '-';
	struct dx_c_value result = dx_c_number(0, left.line ? left.line : right.line);

	if (left.kind == DX_IS_UNKNOWN || right.kind == DX_IS_UNKNOWN)
		return either_unknown(left, right);
	if (left.kind == DX_IS_NUMBER && right.kind == DX_IS_NUMBER)
		return dx_c_arithmetic(op, left, right);
	if (left.kind == DX_IS_SIZE && right.kind == DX_IS_SIZE && op[0] == '/')
		return dx_c_size_ratio(left, right);
	if (left.kind == DX_IS_POINTER && right.kind == DX_IS_NUMBER && is_step) {
		result = left;
	} else if (left.kind != right.kind && is_equality &&
		   (!dx_c_truth(left) || !dx_c_truth(right))) {
		return dx_c_number(op[0] == '!', 0);
	} else if (left.kind == DX_IS_POINTER && right.kind == DX_IS_POINTER) {
		if (left.cells != right.cells)
			return is_equality ? dx_c_number(op[0] == '!', 0) : dx_c_unknown(NULL);
	} else {
		return dx_c_unknown(NULL);
	}
	return dx_operate(op, left.number, right.number, &result.number) ? result
									 : dx_c_unknown(NULL);
}

/* Where an expression lies, as a pointer. */
static struct dx_c_value
locate(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value base;
	struct dx_c_cell *cell;

	switch (node->kind) {
	case DX_C_NAME:
		cell = dx_c_variable(machine, node->token->symbol);
		return cell ? dx_c_pointer(cell, 1) : dx_c_unknown(node->token);
	case DX_C_LITERAL:
		return dx_c_pointer(dx_c_cell_new(machine, node->type, node->a, true), 1);
	case DX_C_INDEX:
		base = dx_c_evaluate(machine, node->a);
		return operate("+", base, dx_c_evaluate(machine, node->b));
	case DX_C_MEMBER:
		if (dx_token_is(node->token - 1, "->") || node->a->kind == DX_C_CALL) {
			base = dx_c_evaluate(machine, node->a);
		} else {
			dx_init_descend(machine->init, node->token->line);
			base = locate(machine, node->a);
			machine->init->depth--;
		}
		cell = dx_c_target(base, 0);
		/* A pasted fragment does not declare its device. */
		if (!cell && dx_token_is(node->a->token, "dsi"))
			cell = machine->link;
		if (!cell)
			return either_unknown(base, dx_c_unknown(node->token));
		return dx_c_pointer(dx_c_member(machine, cell, node->token->symbol), 1);
	default:
		if (node->kind == DX_C_PREFIX && dx_token_is(node->token, "*"))
			return dx_c_evaluate(machine, node->a);
		return dx_c_unknown(node->token);
	}
}

static struct dx_c_value
read_place(struct dx_c_value place, const struct dx_c_node *node)
{
	struct dx_c_cell *cell = dx_c_target(place, 0);
	struct dx_c_value value = cell ? dx_c_load(cell) : either_unknown(place, place);

	if (value.kind == DX_IS_UNKNOWN && !value.name && node->token->kind == DX_NAME)
		value.name = node->token;
	return value;
}

static struct dx_c_value
name_value(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const struct dx_token *token = node->token;
	const struct dx_meaning *meaning = token->symbol->meaning;
	struct dx_c_value place = locate(machine, node);
	int64_t number;

	if (place.kind == DX_IS_POINTER) {
		/* A table that a conditional has cut into is incomplete wherever it is used. */
		if (machine->sequence && meaning && meaning->cell == place.cells)
			dx_report_omissions(machine->unit, machine->sequence,
					    meaning->declaration->token->line,
					    meaning->declaration->last);
		return read_place(place, node);
	}
	if (meaning && meaning->is_enumerator) {
		struct dx_c_value value = operate(
			"+", dx_c_number(meaning->offset, token->line),
			meaning->base ? dx_c_evaluate(machine, meaning->base) : dx_c_number(0, 0));

		/* It is an int if it fits one. */
		if (value.number >= INT32_MIN && value.number <= INT32_MAX)
			value.is_long = value.is_unsigned = false;
		return value;
	}
	if (dx_name_in(token->symbol->name, "portTICK_PERIOD_MS portTICK_RATE_MS"))
		return (struct dx_c_value){ DX_IS_NUMBER, token->line, 1, .sense = DX_TICK_PERIOD };
	if ((meaning && meaning->declaration) || dx_name_in(token->symbol->name, "mipi_dsi_*"))
		return (struct dx_c_value){ DX_IS_FUNCTION, .name = token };
	if (dx_header_constant(machine->init, token->symbol->name, &number))
		return dx_c_number(number, token->line);
	return place;
}

static struct dx_c_value
string_value(struct dx_c_machine *machine, const struct dx_token *first)
{
	struct dx_c_value string;
	size_t room = 1, size = 0;

	for (const struct dx_token *part = first; part->kind == DX_STRING; part++)
		room += part->symbol->size;
	dx_c_spend(machine, room / DX_STEPS_PER_UNIT);
	string = dx_c_array(machine, NULL, (int64_t)room, true);
	if (string.kind != DX_IS_POINTER)
		return string;
	for (const struct dx_token *part = first; part->kind == DX_STRING; part++) {
		for (const char *at = part->symbol->name + 1; *at != '\0';)
			string.cells[size++].value = dx_c_number(dx_unescape(&at), part->line);
	}
	string.count = (uint32_t)size + 1;
	return string;
}

/* "=", "+=" or "++". Returns the new value, or the old one after a postfix. */
static struct dx_c_value
assign(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const char *op = node->token->symbol->name;
	struct dx_c_value value = node->b ? dx_c_evaluate(machine, node->b) : dx_c_number(1, 0);
	struct dx_c_value place = locate(machine, node->a), old = read_place(place, node->a);
	struct dx_c_cell *cell = dx_c_target(place, 0);

	/* A pasted fragment does not declare its counters either. */
	if (!cell && node->a->kind == DX_C_NAME && machine->frame) {
		cell = dx_c_cell_new(machine, NULL, NULL, false);
		cell->name = node->a->token->symbol;
		cell->next = machine->frame->locals;
		machine->frame->locals = cell;
	}
	/* Whatever else the board adds to the flags, the commands are now in LP. */
	if (op[0] == '|' && old.kind == DX_IS_UNKNOWN &&
	    dx_token_is(node->a->token, "mode_flags") && value.kind == DX_IS_NUMBER &&
	    value.number == DX_FLAG_LPM)
		old = dx_c_number(DX_FLAG_VIDEO, 0);
	if (op[0] != '=')
		value = operate(op, old, value);
	/* Any element may be the one that is written. */
	if (!cell && node->a->kind == DX_C_INDEX && node->a->a->kind == DX_C_NAME) {
		struct dx_c_value array = dx_c_evaluate(machine, node->a->a);

		for (int64_t i = 0; dx_c_target(array, i); i++)
			dx_c_forget(machine, dx_c_target(array, i), node->a->a->token);
	}
	if (!cell)
		return value;
	dx_c_store(machine, cell, machine->doubt ? dx_c_unknown(machine->doubt) : value);
	return node->kind == DX_C_POSTFIX ? old : dx_c_load(cell);
}

static struct dx_c_value
prefix(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const char *op = node->token->symbol->name;
	struct dx_c_value value;

	if (op[1] != '\0')
		return assign(machine, node);
	if (op[0] == '*')
		return read_place(locate(machine, node), node);
	if (op[0] == '&') {
		value = locate(machine, node->a);
		if (value.kind != DX_IS_POINTER)
			return node->a->kind == DX_C_NAME ? name_value(machine, node->a) : value;
		if (dx_c_target(value, 0) && dx_c_target(value, 0)->type &&
		    dx_c_target(value, 0)->type->class == DX_C_ARRAY)
			return dx_c_target(value, 0)->value;
		return value;
	}
	value = dx_c_evaluate(machine, node->a);
	if (op[0] == '!')
		return operate("==", value, dx_c_number(0, 0));
	/* -EINVAL and its kind: only the sign matters. */
	if (op[0] == '-' && value.kind == DX_IS_UNKNOWN && node->a->kind == DX_C_NAME &&
	    node->a->token->symbol->name[0] == 'E' &&
	    (!strchr(node->a->token->symbol->name, '_') ||
	     dx_token_is(node->a->token, "EPROBE_DEFER")))
		return dx_c_number(-1, node->token->line);
	return op[0] == '~' ? operate("^", value, dx_c_number(-1, 0))
			    : operate(op, dx_c_number(0, 0), value);
}

static const struct dx_token *
cause_of(struct dx_c_value unknown, const struct dx_c_node *node)
{
	return unknown.name ? unknown.name : node->token;
}

static struct dx_c_value
tested(struct dx_c_value value)
{
	return operate("!=", value, dx_c_number(0, 0));
}

static struct dx_c_value
binary(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const char *op = node->token->symbol->name;
	struct dx_c_value left = dx_c_evaluate(machine, node->a), right;
	int decisive = op[0] == '|';

	if (!dx_name_in(op, "&& ||"))
		return operate(op, left, dx_c_evaluate(machine, node->b));
	left = tested(left);
	if (left.kind == DX_IS_NUMBER && left.sense == DX_HOST_DECIDES &&
	    dx_c_is_pure(machine, node->b)) {
		right = tested(dx_c_evaluate(machine, node->b));
		if (right.kind == DX_IS_NUMBER)
			return operate(op, left, right);
	}
	if (dx_c_truth(left) == decisive)
		return dx_c_number(decisive, 0);
	if (dx_c_truth(left) < 0) {
		dx_c_doubt(machine, node->b, cause_of(left, node));
		return left;
	}
	return tested(dx_c_evaluate(machine, node->b));
}

/* The operand of ?: that is not chosen still has a say in the type. */
static struct dx_c_value
balanced(struct dx_c_machine *machine, struct dx_c_value value, const struct dx_c_node *unchosen)
{
	struct dx_sequence *sequence = machine->sequence;
	struct dx_c_value other;

	if (value.kind != DX_IS_NUMBER || !dx_c_is_pure(machine, unchosen))
		return value;
	machine->sequence = NULL;
	other = dx_c_evaluate(machine, unchosen);
	machine->sequence = sequence;
	return other.kind == DX_IS_NUMBER ? dx_c_balance(value, other) : value;
}

static struct dx_c_value
choice(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value condition = dx_c_evaluate(machine, node->a);
	int truth = dx_c_decide(machine, node, condition);

	if (truth == 0)
		return balanced(machine, dx_c_evaluate(machine, node->c),
				node->b ? node->b : node->a);
	if (truth > 0)
		return balanced(machine, node->b ? dx_c_evaluate(machine, node->b) : condition,
				node->c);
	dx_c_doubt(machine, node->b, cause_of(condition, node));
	dx_c_doubt(machine, node->c, cause_of(condition, node));
	return condition;
}

static struct dx_c_value
size_value(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value place = node->type ? dx_c_unknown(NULL) : locate(machine, node->a);
	const struct dx_c_cell *cell = dx_c_target(place, 0);
	struct dx_c_value size = dx_c_size(machine, cell ? cell->type : node->type, cell);

	/* ARRAY_SIZE() of an empty array has no element to measure. */
	if (!cell && !node->type && node->a->kind == DX_C_INDEX) {
		cell = dx_c_target(locate(machine, node->a->a), 0);
		size = cell && cell->type ? dx_c_size(machine, cell->type->of, NULL) : size;
	}
	if (node->a->kind == DX_C_STRING)
		size = dx_c_wrap(dx_c_number(string_value(machine, node->a->token).count, 0), 64,
				 false);
	return size.kind != DX_IS_UNKNOWN ? size : either_unknown(place, place);
}

static struct dx_c_value
call(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value callee = dx_c_evaluate(machine, node->a), *arguments;
	const struct dx_token *name = callee.kind == DX_IS_FUNCTION ? callee.name : node->token;
	struct dx_meaning *meaning = name->symbol->meaning;
	struct dx_token *place;
	size_t count = 0;

	for (const struct dx_c_node *argument = node->b; argument; argument = argument->next)
		count++;
	arguments = dx_arena_take(machine->init, &machine->init->scratch, count * sizeof(callee));
	count = 0;
	for (const struct dx_c_node *argument = node->b; argument; argument = argument->next)
		arguments[count++] = dx_c_evaluate(machine, argument);
	if (callee.kind == DX_IS_FUNCTION && meaning && meaning->declaration &&
	    !dx_c_is_primitive(name->symbol->name))
		return dx_c_call(machine, meaning->declaration, arguments, count);
	place = dx_arena_take(machine->init, &machine->init->scratch, sizeof(*place));
	*place = *name;
	place->line = node->token->line;
	return dx_c_call_outside(machine, place, arguments, count);
}

static struct dx_c_value
evaluate(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	switch (node->kind) {
	case DX_C_NUMBER:
		return dx_c_constant(node->token);
	case DX_C_STRING:
		return string_value(machine, node->token);
	case DX_C_NAME:
		return name_value(machine, node);
	case DX_C_PREFIX:
		return prefix(machine, node);
	case DX_C_POSTFIX:
	case DX_C_ASSIGN:
		return assign(machine, node);
	case DX_C_BINARY:
		return binary(machine, node);
	case DX_C_COMMA:
		dx_c_evaluate(machine, node->a);
		return dx_c_evaluate(machine, node->b);
	case DX_C_CHOICE:
		return choice(machine, node);
	case DX_C_CALL:
		return call(machine, node);
	case DX_C_INDEX:
	case DX_C_MEMBER:
	case DX_C_LITERAL:
		return read_place(locate(machine, node), node);
	case DX_C_CAST:
		return dx_c_convert(machine, dx_c_evaluate(machine, node->a), node->type);
	case DX_C_SIZEOF:
		return size_value(machine, node);
	case DX_C_BLOCK:
		return dx_c_follow(machine, node);
	default:
		return dx_c_unknown(node->token);
	}
}

struct dx_c_value
dx_c_evaluate(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value value;

	dx_c_spend(machine, dx_token_cost(node->token));
	dx_init_descend(machine->init, node->token->line);
	value = evaluate(machine, node);
	machine->init->depth--;
	return value;
}
