/* What the look of a branch tells, where its condition depends on the DSI host. */
#include "capture/init/c/machine.h"

#define DEEPEST_LOOK 12

bool
dx_c_is_failure_label(const struct dx_symbol *label)
{
	static const char *const words[] = { "err", "fail", "off", "disable" };

	for (size_t i = 0; i < DX_COUNT(words); i++) {
		if (dx_span_after(dx_span_of(label->name), words[i]))
			return true;
	}
	return false;
}

/* Code that is too deep to look through counts as having it. */
static bool
contains(struct dx_c_machine *machine, const struct dx_c_node *node,
	 bool (*is_wanted)(const struct dx_c_node *), unsigned depth)
{
	const struct dx_c_node *const parts[] = { node->a, node->b, node->c };

	dx_c_spend(machine, node->kind == DX_C_CALL ? DX_LOOKUP_WORK : 1);
	if (depth == DEEPEST_LOOK || is_wanted(node))
		return true;
	for (size_t i = 0; i < DX_COUNT(parts); i++) {
		for (const struct dx_c_node *part = parts[i]; part; part = part->next) {
			if (contains(machine, part, is_wanted, depth + 1))
				return true;
		}
	}
	return false;
}

static bool
has_effect(const struct dx_c_node *node)
{
	return node->kind == DX_C_CALL || node->kind == DX_C_ASSIGN || node->kind == DX_C_BLOCK ||
	       dx_name_in(node->token->symbol->name, "++ --");
}

bool
dx_c_is_pure(struct dx_c_machine *machine, const struct dx_c_node *node)
{
	return !contains(machine, node, has_effect, 0);
}

static bool
may_send(const struct dx_c_node *node)
{
	const struct dx_symbol *name = node->token->symbol;

	return node->kind == DX_C_CALL &&
	       (dx_name_in(name->name, "mipi_dsi_dcs_* mipi_dsi_generic_* mipi_dsi_turn_on_*") ||
		(name->meaning && name->meaning->declaration && !dx_c_is_primitive(name->name)));
}

static bool
is_sign_of_failure(const struct dx_c_node *node)
{
	const struct dx_c_node *value = node->kind == DX_C_RETURN   ? node->a
					: node->kind == DX_C_ASSIGN ? node->b
								    : node;

	if (node->kind == DX_C_GOTO)
		return dx_c_is_failure_label(node->token->symbol);
	return value &&
	       ((value->kind == DX_C_PREFIX && dx_token_is(value->token, "-")) ||
		(value->kind == DX_C_CALL && dx_c_is_complaint(value->token->symbol->name)));
}

static bool
is_exit(const struct dx_c_node *node)
{
	return node->kind == DX_C_RETURN || node->kind == DX_C_GOTO;
}

/* Among the branch's own statements, and not those that further conditions guard. */
static bool
does(struct dx_c_machine *machine, const struct dx_c_node *branch,
     bool (*is_wanted)(const struct dx_c_node *))
{
	if (!branch || branch->kind != DX_C_BLOCK)
		return branch && is_wanted(branch);
	for (const struct dx_c_node *at = branch->a; at; at = at->next) {
		dx_c_spend(machine, dx_token_cost(at->token));
		if (is_wanted(at))
			return true;
	}
	return false;
}

static bool
goes_on_sending(struct dx_c_machine *machine, const struct dx_c_node *at)
{
	for (; at && at->kind != DX_C_LABEL && !is_sign_of_failure(at); at = at->next) {
		if (contains(machine, at, may_send, 0))
			return true;
	}
	return false;
}

int
dx_c_decide(struct dx_c_machine *machine, const struct dx_c_node *node, struct dx_c_value condition)
{
	int truth = dx_c_truth(condition);
	const struct dx_c_node *taken = truth ? node->b : node->c;
	const struct dx_c_node *other = truth ? node->c : node->b;

	if (truth < 0 ||
	    (condition.sense != DX_COUNT_OR_ZERO && condition.sense != DX_HOST_DECIDES) ||
	    does(machine, other, is_sign_of_failure))
		return truth;
	if (does(machine, taken, is_sign_of_failure))
		return !truth;
	if (does(machine, taken, is_exit) && !contains(machine, taken, may_send, 0))
		return goes_on_sending(machine, other) || goes_on_sending(machine, node->next)
			       ? !truth
			       : truth;
	/* "if (ret) return 0;" with nothing but the error after it. */
	if (!taken && does(machine, other, is_exit) && node->next && is_sign_of_failure(node->next))
		return !truth;
	return truth;
}
