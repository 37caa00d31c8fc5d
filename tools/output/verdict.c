#include "output/verdict.h"

bool
verdict_is_failure(const struct session *session)
{
	const uint64_t *findings = session->totals.findings;

	return findings[DSIRX_ERROR] > 0 ||
	       (session->options->strict && findings[DSIRX_WARNING] > 0);
}

enum rule_outcome
verdict_on_rule(const struct session *session, enum dx_rule rule)
{
	if (session->options->ignored[rule])
		return RULE_IGNORED;
	for (size_t i = 0; i < session->ledger.count; i++) {
		if (dx_rule_of(&session->ledger.entries[i].worst.finding) == rule)
			return RULE_BROKEN;
	}
	if (rule == DX_DSI_LANE_COUNT && session->options->input.lanes > 0 &&
	    session->totals.lanes > 0)
		return RULE_PASSED;
	if (dx_rule_need(rule) == DX_NEEDS_NOTHING || dx_rx_has_tested(session->receiver, rule))
		return RULE_PASSED;
	return RULE_NOT_CHECKED;
}

void
verdict_describe(struct dx_text *text, const struct session *session)
{
	uint64_t entries[3] = { 0 };

	for (size_t i = 0; i < session->ledger.count; i++)
		entries[session->ledger.entries[i].worst.finding.severity]++;
	dx_text_add(text, "%s: ", verdict_is_failure(session) ? "FAIL" : "PASS");
	if (entries[DSIRX_ERROR] > 0)
		dx_text_add(text, "%s kind%s of error", dx_grouped(entries[DSIRX_ERROR]).chars,
			    dx_plural(entries[DSIRX_ERROR]));
	else
		dx_text_add(text, "no errors");
	if (entries[DSIRX_WARNING] > 0)
		dx_text_add(text, ", %s kind%s of warning",
			    dx_grouped(entries[DSIRX_WARNING]).chars,
			    dx_plural(entries[DSIRX_WARNING]));
}

void
entry_describe_place(struct dx_text *text, const struct dx_ledger_entry *entry)
{
	const char *first = entry->count > 1 ? "first " : "";
	unsigned data_lanes = entry->lanes & DX_DATA_LANE_MASK;

	if (entry->count > 1)
		dx_text_add(text, "%s times", dx_grouped(entry->count).chars);
	else
		dx_text_add(text, "once");
	if (entry->first_line > 0)
		dx_text_add(text, ", %sat line %llu", first, (unsigned long long)entry->first_line);
	else if (entry->first != DSIRX_NO_TIME)
		dx_text_add(text, ", %sat %s ms", first,
			    dx_decimal(entry->first / DSIRX_NS, 6).chars);

	/* These are measured over all the lanes together. */
	if (dx_rule_need(dx_rule_of(&entry->worst.finding)) == DX_NEEDS_HS_EDGES ||
	    entry->lanes == 1)
		return;
	if (data_lanes != 0)
		dx_text_add(text, ", on lane%s", dx_plural(dx_count_ones(data_lanes)));
	for (unsigned rest = data_lanes; rest != 0; rest &= rest - 1)
		dx_text_add(text, " %u", dx_lowest_one(rest));
	if (entry->lanes & DX_CLOCK_LANE_MASK)
		dx_text_add(text, "%s the clock lane", data_lanes ? " and" : ", on");
}

bool
verdict_next_time(const struct session *session, size_t *index, struct measured_time *time)
{
	const struct dsirx_receiver *receiver = session->receiver;

	while (*index < DX_PHASE_KINDS + DX_BUS_TIME_KINDS) {
		size_t at = (*index)++;
		enum dsirx_phase_kind phase = (enum dsirx_phase_kind)at;
		enum dsirx_bus_time_kind kind = (enum dsirx_bus_time_kind)(at - DX_PHASE_KINDS);

		if (at < DX_PHASE_KINDS)
			*time = (struct measured_time){ dx_phase_name(phase), dx_phase_rule(phase),
							&receiver->timing.phases[phase] };
		else
			*time = (struct measured_time){ dx_bus_time_name(kind),
							dx_bus_time_rule(kind),
							&receiver->side.times[kind] };
		if (time->spread->count > 0)
			return true;
	}
	return false;
}

void
spread_describe_limits(struct dx_text *text, const struct dx_phase_spread *spread)
{
	if (spread->min != DSIRX_NO_VALUE && spread->max != DSIRX_NO_VALUE)
		dx_text_add(text, "%s to %s", dx_duration(spread->min).chars,
			    dx_duration(spread->max).chars);
	else if (spread->min != DSIRX_NO_VALUE)
		dx_text_add(text, ">= %s", dx_duration(spread->min).chars);
	else
		dx_text_add(text, "<= %s", dx_duration(spread->max).chars);
}
