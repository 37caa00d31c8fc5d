/* The rule table, and the way in which every layer emits a finding. */
#ifndef DX_BASE_REPORT_H
#define DX_BASE_REPORT_H

#include <dsirx/event.h>

#include "base/text.h"

enum dx_rule {
#define RULE(id, ...) DX_##id,
#include "base/rules.def"
#undef RULE
	DX_RULE_COUNT
};

struct dx_rule_entry {
	struct dsirx_rule rule;
	enum dx_rule number;
};

#define RULE(id, ...) extern const struct dx_rule_entry dx_entry_DX_##id;
#include "base/rules.def"
#undef RULE

/* One rule, so that firmware links only its words. The table and dx_finding() link them all. */
#define DX_RULE(id) (&dx_entry_##id.rule)

extern const struct dsirx_rule *const dx_rules[DX_RULE_COUNT];

enum dx_need {
#define NEED(id, words) DX_NEEDS_##id,
#include "base/needs.def"
#undef NEED
	DX_NEED_COUNT
};

/* What an input must hold for a rule to be tested. */
enum dx_need
dx_rule_need(enum dx_rule rule);

/* "a read"; NULL for DX_NEEDS_NOTHING, which is the need of notes. */
const char *
dx_need_words(enum dx_need need);

enum dx_cause {
#define CAUSE(id, ...) DX_CAUSE_##id,
#include "base/causes.def"
#undef CAUSE
	DX_CAUSE_COUNT
};

extern const struct dsirx_cause dx_causes[DX_CAUSE_COUNT];

#define DX_MESSAGE_SIZE 400

static inline void
dx_emit(const struct dsirx_sink *sink, const struct dsirx_event *event)
{
	sink->emit(sink->context, event);
}

static inline enum dx_rule
dx_rule_number(const struct dsirx_rule *rule)
{
	return ((const struct dx_rule_entry *)rule)->number;
}

static inline enum dx_rule
dx_rule_of(const struct dsirx_finding *finding)
{
	return dx_rule_number(finding->rule);
}

/* A finding event from the host at the rule's usual severity, to be adjusted and then reported. */
struct dsirx_event
dx_finding_of(const struct dsirx_rule *rule, dsirx_time t, int lane);

struct dsirx_event
dx_finding(enum dx_rule rule, dsirx_time t, int lane);

/* Give a finding its measurement and limits, in thousandths of the unit. */
static inline struct dsirx_event
dx_measured(struct dsirx_event finding, const char *unit, int64_t measured, int64_t min,
	    int64_t max)
{
	finding.finding.unit = unit;
	finding.finding.measured = measured;
	finding.finding.min = min;
	finding.finding.max = max;
	return finding;
}

/* Give the finding its message, and emit it. */
void
dx_report(const struct dsirx_sink *sink, struct dsirx_event finding, const char *format, ...)
	DX_PRINTF(3, 4);

#endif
