#include "output/json.h"
#include "output/verdict.h"

static void
print_entry(const struct dx_ledger_entry *entry)
{
	struct dsirx_event event = entry->worst;
	const struct dsirx_finding *finding = &event.finding;

	event.t = entry->first;
	json_begin("finding");
	json_finding(&event, entry->count);
	if (entry->first_line > 0)
		json_number("line", entry->first_line);
	if (finding->unit)
		json_thousandths("worst_t_ns", entry->worst.t);
	json_string("advice", finding->cause ? finding->cause->advice : finding->rule->advice);
	json_string("source", finding->rule->source);
	json_end();
}

static void
print_time(const struct measured_time *time)
{
	const struct dx_phase_spread *spread = time->spread;

	json_begin("timing");
	json_string("name", time->name);
	json_string("check", dx_rules[time->rule]->name);
	json_number("count", spread->count);
	json_thousandths("least_ns", spread->least);
	json_thousandths("most_ns", spread->most);
	json_thousandths("min_ns", spread->min);
	json_thousandths("max_ns", spread->max);
	json_thousandths("margin_ns", spread->margin);
	json_end();
}

void
print_verdict_json(const struct session *session)
{
	struct measured_time time;

	for (size_t i = 0; i < session->ledger.count; i++)
		print_entry(&session->ledger.entries[i]);
	if (session->has_mode)
		json_mode(&session->mode);
	for (size_t index = 0; verdict_next_time(session, &index, &time);)
		print_time(&time);
	/* "check", not "rule": a script that looks for a rule's name is looking for a finding. */
	for (enum dx_rule rule = 0; rule < DX_RULE_COUNT; rule++) {
		if (verdict_on_rule(session, rule) != RULE_NOT_CHECKED)
			continue;
		json_begin("not-checked");
		json_string("check", dx_rules[rule]->name);
		json_string("needs", dx_need_words(dx_rule_need(rule)));
		json_end();
	}
	json_begin("summary");
	json_totals(&session->totals);
	json_string("verdict", verdict_is_failure(session) ? "fail" : "pass");
	json_string("panel", session->panel.panel->name);
	json_end();
}
