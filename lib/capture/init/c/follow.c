/* Statements, along the path on which every call succeeds. */
#include "capture/init/c/machine.h"

#define MOST_TURNS 20000
#define DEEPEST_CALL 16

void
dx_c_gap(struct dx_c_machine *machine, const struct dx_token *name, const char *problem)
{
	if (dx_c_admits_step(machine, true))
		dx_sequence_gap(machine->init, machine->sequence, name->line, "\"%.*s\" %s",
				DX_LONGEST_WORD, name->symbol->name, problem);
}

bool
dx_c_admits_step(struct dx_c_machine *machine, bool is_packet)
{
	/* A wait before the first packet is between no two commands. */
	bool matters = is_packet || (machine->sequence && machine->sequence->packets > 0);

	machine->doubt_has_steps |= machine->doubt && matters;
	if (machine->doubt || !machine->sequence)
		return false;
	for (struct dx_c_frame *frame = machine->frame; frame && matters; frame = frame->caller) {
		if (frame->may_have_left)
			dx_sequence_gap(machine->init, machine->sequence,
					frame->may_have_left->line,
					"\"%.*s\" has no known value, and may skip what follows",
					DX_LONGEST_WORD, frame->may_have_left->symbol->name);
		frame->may_have_left = NULL;
	}
	return true;
}

void
dx_c_report_failure(struct dx_c_machine *machine)
{
	struct dx_c_value result = machine->frame->result;

	if (machine->flow == DX_RETURNS && result.kind == DX_IS_NUMBER && result.number < 0 &&
	    !machine->doubt && machine->sequence)
		dx_sequence_gap(machine->init, machine->sequence, result.line,
				"the code fails with this error, so what would follow is left out");
}

static bool
is_failure(const struct dx_c_machine *machine)
{
	const struct dx_c_frame *frame = machine->frame;

	if (machine->flow == DX_JUMPS && dx_c_is_failure_label(frame->label))
		return true;
	if (machine->flow == DX_RETURNS && frame->result.kind == DX_IS_NUMBER &&
	    frame->result.number < 0)
		return true;
	return machine->doubt_has_error &&
	       (machine->flow == DX_RETURNS || machine->flow == DX_JUMPS);
}

/* Whether the branch of an if is a complaint and an exit, or "if (ret < 0) return ret". */
static bool
bails_out(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const struct dx_c_node *branch = node->b;
	const struct dx_c_node *last = branch && branch->kind == DX_C_BLOCK ? branch->a : branch;
	bool complains = false, is_alone = true;

	for (; last && last->next && branch->kind == DX_C_BLOCK; last = last->next) {
		dx_c_spend(machine, dx_token_cost(last->token));
		complains |= last->kind == DX_C_CALL &&
			     dx_span_after(dx_span_of(last->token->symbol->name), "err");
		is_alone = false;
	}
	if (!last || (last->kind != DX_C_RETURN && last->kind != DX_C_GOTO))
		return false;
	if (complains || !is_alone || !last->a)
		return complains;
	/* The condition begins two tokens after the if. */
	return (last->a->token->symbol == node->token[2].symbol &&
		dx_name_in(node->token[3].symbol->name, ") < !=")) ||
	       dx_name_in(last->a->token->symbol->name, "PTR_ERR dev_err_probe");
}

void
dx_c_doubt(struct dx_c_machine *machine, const struct dx_c_node *node,
	   const struct dx_token *condition)
{
	const struct dx_token *outer = machine->doubt;
	bool had_steps = machine->doubt_has_steps, has_steps;

	if (!node || !machine->frame)
		return;
	machine->doubt = condition;
	machine->doubt_has_steps = machine->doubt_has_error = false;
	dx_c_follow(machine, node);
	has_steps = machine->doubt_has_steps;
	machine->doubt = outer;
	machine->doubt_has_steps = had_steps;
	if (has_steps)
		dx_c_gap(machine, condition,
			 "has no known value, so what depends on it is left out");
	if (machine->flow != DX_GOES_ON && !is_failure(machine))
		machine->frame->may_have_left = condition;
	machine->flow = DX_GOES_ON;
}

/* The name to blame, on the line of the condition. */
static const struct dx_token *
blame(struct dx_c_machine *machine, struct dx_c_value unknown, const struct dx_c_node *node)
{
	struct dx_token *token =
		dx_arena_take(machine->init, &machine->init->scratch, sizeof(*token));

	*token = *(unknown.kind == DX_IS_UNKNOWN && unknown.name ? unknown.name : node->token);
	token->line = node->token->line;
	return token;
}

static void
declare(struct dx_c_machine *machine, const struct dx_c_node *node, struct dx_c_cell *cell)
{
	cell->name = node->token->symbol;
	cell->next = machine->frame->locals;
	machine->frame->locals = cell;
}

static const struct dx_c_node *
find_label(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	for (; node; node = node->next) {
		dx_c_spend(machine, 1);
		if (node->kind == DX_C_LABEL && node->token->symbol == machine->frame->label)
			break;
	}
	return node;
}

static struct dx_c_value
follow_block(struct dx_c_machine *machine, const struct dx_c_node *block,
	     const struct dx_c_node *node)
{
	struct dx_c_cell *locals = machine->frame->locals;
	struct dx_c_value value = dx_c_unknown(NULL);

	for (size_t jumps = 0; node && machine->flow == DX_GOES_ON;) {
		value = dx_c_follow(machine, node);
		node = machine->flow == DX_JUMPS ? find_label(machine, block->a) : node->next;
		if (machine->flow != DX_JUMPS || !node)
			continue;
		machine->flow = DX_GOES_ON;
		if (++jumps == MOST_TURNS) {
			dx_c_gap(machine, node->token, "is jumped to without end");
			break;
		}
	}
	machine->frame->locals = locals;
	return value;
}

static void
follow_if(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value condition = dx_c_evaluate(machine, node->a);
	int truth = dx_c_decide(machine, node, condition);

	if (truth >= 0) {
		dx_c_follow(machine, truth ? node->b : node->c);
	} else if (bails_out(machine, node)) {
		dx_c_follow(machine, node->c);
	} else {
		dx_c_doubt(machine, node->b, blame(machine, condition, node));
		dx_c_doubt(machine, node->c, blame(machine, condition, node));
	}
}

static void
follow_loop(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	const struct dx_token *left_before = machine->frame->may_have_left;

	machine->frame->has_looped |= !dx_token_is(node->token, "do");
	for (size_t turn = 0; machine->flow == DX_GOES_ON; turn++) {
		bool is_tested = node->a && (turn > 0 || !dx_token_is(node->token, "do"));
		struct dx_c_value condition =
			is_tested ? dx_c_evaluate(machine, node->a) : dx_c_number(1, 0);

		/* A loop that may have been left is a poll; its turns cannot be counted. */
		if (turn > 0 && dx_c_truth(condition) > 0 && !node->a &&
		    machine->frame->may_have_left != left_before)
			condition = dx_c_unknown(machine->frame->may_have_left);
		if (dx_c_truth(condition) < 0) {
			dx_c_doubt(machine, node->b, blame(machine, condition, node));
			dx_c_doubt(machine, node->c, blame(machine, condition, node));
		} else if (turn == MOST_TURNS) {
			dx_c_gap(machine, node->token, "loops without end");
		}
		if (dx_c_truth(condition) <= 0 || turn == MOST_TURNS)
			return;
		dx_c_follow(machine, node->b);
		if (machine->flow == DX_CONTINUES)
			machine->flow = DX_GOES_ON;
		if (machine->flow == DX_GOES_ON)
			dx_c_follow(machine, node->c);
	}
	if (machine->flow == DX_BREAKS)
		machine->flow = DX_GOES_ON;
}

static void
follow_switch(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value value = dx_c_evaluate(machine, node->a);
	const struct dx_c_node *body = node->b, *start = NULL, *first;

	if (!body || body->kind != DX_C_BLOCK) {
		dx_c_gap(machine, node->token, "has no block");
		return;
	}
	first = body->a;
	for (const struct dx_c_node *at = first; at && value.kind == DX_IS_NUMBER; at = at->next) {
		struct dx_c_value low, high;

		dx_c_spend(machine, 1);
		if (at->kind != DX_C_CASE)
			continue;
		low = at->a ? dx_c_evaluate(machine, at->a) : value;
		high = at->b ? dx_c_evaluate(machine, at->b) : value;
		if (low.kind != DX_IS_NUMBER || high.kind != DX_IS_NUMBER)
			value = low.kind != DX_IS_NUMBER ? low : high;
		else if (value.number >= low.number && value.number <= high.number &&
			 (at->a || !start))
			start = at;
	}
	if (value.kind == DX_IS_NUMBER)
		follow_block(machine, body, start);
	for (const struct dx_c_node *at = first; at && value.kind != DX_IS_NUMBER; at = at->next) {
		dx_c_spend(machine, 1);
		if (at->kind != DX_C_BREAK)
			dx_c_doubt(machine, at, blame(machine, value, node));
	}
	if (machine->flow == DX_BREAKS)
		machine->flow = DX_GOES_ON;
}

static struct dx_c_value
follow(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	switch (node->kind) {
	case DX_C_BAD:
		dx_c_gap(machine, node->token, "begins something that is not read as C");
		break;
	case DX_C_NAME:
		if (!dx_c_variable(machine, node->token->symbol))
			dx_c_gap(machine, node->token, "is not defined in this file");
		return dx_c_evaluate(machine, node);
	case DX_C_BLOCK:
		return follow_block(machine, node, node->a);
	case DX_C_DECLARE:
		declare(machine, node, dx_c_cell_new(machine, node->type, node->a, false));
		break;
	case DX_C_STATIC:
		declare(machine, node, dx_c_static_cell(machine, node));
		break;
	case DX_C_IF:
		follow_if(machine, node);
		break;
	case DX_C_LOOP:
		follow_loop(machine, node);
		break;
	case DX_C_SWITCH:
		follow_switch(machine, node);
		break;
	case DX_C_CASE:
	case DX_C_LABEL:
		break;
	case DX_C_GOTO:
		machine->frame->label = node->token->symbol;
		machine->flow = DX_JUMPS;
		break;
	case DX_C_BREAK:
	case DX_C_CONTINUE:
		machine->flow = node->kind == DX_C_BREAK ? DX_BREAKS : DX_CONTINUES;
		break;
	case DX_C_RETURN:
		machine->frame->result =
			node->a ? dx_c_evaluate(machine, node->a) : dx_c_number(0, 0);
		if (machine->frame->result.line == 0 && machine->frame->result.number < 0)
			machine->frame->result.line = node->token->line;
		machine->flow = DX_RETURNS;
		break;
	default:
		return dx_c_evaluate(machine, node);
	}
	return dx_c_unknown(NULL);
}

struct dx_c_value
dx_c_follow(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	struct dx_c_value value = dx_c_unknown(NULL);

	if (!node || !machine->frame)
		return value;
	dx_c_spend(machine, dx_token_cost(node->token));
	dx_init_descend(machine->init, node->token->line);
	value = follow(machine, node);
	machine->init->depth--;
	return value;
}

struct dx_c_value
dx_c_call(struct dx_c_machine *machine, const struct dx_c_node *function,
	  const struct dx_c_value *arguments, size_t count)
{
	struct dx_c_frame frame = { .caller = machine->frame };
	enum dx_c_flow flow = machine->flow;
	const struct dx_step *last = machine->sequence ? machine->sequence->last : NULL;
	size_t index = 0, depth = 0, attempts = machine->attempts;

	for (const struct dx_c_frame *caller = frame.caller; caller; caller = caller->caller)
		depth++;
	if (depth == DEEPEST_CALL) {
		dx_c_gap(machine, function->token, "is called too deeply to be followed");
		return dx_c_unknown(function->token);
	}
	dx_c_meaning(machine->init, function->token->symbol)->was_followed |= !machine->doubt;
	if (machine->sequence)
		dx_report_omissions(machine->unit, machine->sequence, function->token->line,
				    function->last);
	machine->frame = &frame;
	machine->flow = DX_GOES_ON;
	for (const struct dx_c_node *at = function->type->members; at; at = at->next, index++) {
		declare(machine, at, dx_c_cell_new(machine, at->type, NULL, false));
		if (index < count)
			dx_c_store(machine, frame.locals, arguments[index]);
		else if (at->type->class == DX_C_POINTER && at->type->of->class == DX_C_RECORD)
			dx_c_store(machine, frame.locals,
				   (struct dx_c_value){ .kind = DX_IS_INSTANCE });
	}
	dx_c_follow(machine, function->a);
	if (machine->flow == DX_JUMPS)
		dx_c_gap(machine, function->token,
			 "has a goto into a block, which is not followed");
	/* To a helper that sends nothing, a negative number may be an answer like any other. */
	if (!frame.caller || machine->attempts > attempts)
		dx_c_report_failure(machine);
	/* A delay that only counts, or polls a timer. */
	if (machine->sequence && machine->sequence->last == last && frame.has_looped &&
	    dx_span_after(dx_span_of(function->token->symbol->name), "delay"))
		dx_c_gap(machine, function->token, "waits for a time that its code does not tell");
	if (machine->flow != DX_RETURNS || frame.may_have_left)
		frame.result = dx_c_unknown(frame.may_have_left);
	machine->frame = frame.caller;
	machine->flow = flow;
	return dx_c_convert(machine, frame.result, function->type->of);
}
