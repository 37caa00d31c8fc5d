#include "check/ledger.h"

/* How far outside its limits a finding lies; 0 if it has no measurement. */
static uint64_t
excess(const struct dsirx_finding *finding)
{
	if (finding->measured == DSIRX_NO_VALUE)
		return 0;
	if (finding->min != DSIRX_NO_VALUE && finding->measured < finding->min)
		return (uint64_t)finding->min - (uint64_t)finding->measured;
	if (finding->max != DSIRX_NO_VALUE && finding->measured > finding->max)
		return (uint64_t)finding->measured - (uint64_t)finding->max;
	return 0;
}

static struct dx_ledger_entry *
find_entry(struct dx_ledger *ledger, const struct dsirx_finding *finding)
{
	struct dx_ledger_entry *same_rule = NULL;

	for (struct dx_ledger_entry *entry = ledger->entries;
	     entry < ledger->entries + ledger->count; entry++) {
		const struct dsirx_finding *held = &entry->worst.finding;

		if (held->rule != finding->rule)
			continue;
		if (held->cause == finding->cause && held->severity == finding->severity)
			return entry;
		same_rule = entry;
	}
	if (same_rule && ledger->count >= DX_LEDGER_ENTRIES - DX_RULE_COUNT)
		return same_rule;
	return &ledger->entries[ledger->count++];
}

struct dx_ledger_entry *
dx_ledger_add(struct dx_ledger *ledger, const struct dsirx_event *finding, uint64_t line)
{
	struct dx_ledger_entry *entry = find_entry(ledger, &finding->finding);

	if (entry->count == 0) {
		entry->number = ledger->count - 1;
		entry->first = finding->t;
		entry->first_line = line;
	}
	if (entry->count == 0 || excess(&finding->finding) > excess(&entry->worst.finding)) {
		struct dx_text text = dx_text_in(entry->message, sizeof(entry->message));

		dx_text_add(&text, "%s", finding->finding.message);
		entry->worst = *finding;
		entry->worst.finding.message = entry->message;
	}
	entry->count++;
	if (finding->lane != DSIRX_NO_LANE)
		entry->lanes |= 1U << finding->lane;
	return entry;
}

void
dx_ledger_sort(struct dx_ledger *ledger)
{
	struct dx_ledger_entry *entries = ledger->entries;

	for (size_t i = 1; i < ledger->count; i++) {
		struct dx_ledger_entry moved = entries[i];
		size_t at = i;

		for (; at > 0 &&
		       entries[at - 1].worst.finding.severity < moved.worst.finding.severity;
		     at--)
			entries[at] = entries[at - 1];
		entries[at] = moved;
	}
	for (size_t i = 0; i < ledger->count; i++)
		entries[i].worst.finding.message = entries[i].message;
}
