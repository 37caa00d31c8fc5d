#include "base/report.h"

/* String literals share one section, which the linker keeps or drops as a whole. */
#define OWN(string) ((const char[]){ string })

#define RULE(id, name, severity, need, summary, source, advice) \
	const struct dx_rule_entry dx_entry_DX_##id = { \
		{ OWN(name), DSIRX_##severity, OWN(summary), OWN(source), OWN(advice) }, DX_##id \
	};
#include "base/rules.def"
#undef RULE

const struct dsirx_rule *const dx_rules[DX_RULE_COUNT] = {
#define RULE(id, ...) DX_RULE(DX_##id),
#include "base/rules.def"
#undef RULE
};

const struct dsirx_cause dx_causes[DX_CAUSE_COUNT] = {
#define CAUSE(id, name, summary, advice) { OWN(name), OWN(summary), OWN(advice) },
#include "base/causes.def"
#undef CAUSE
};

enum dx_need
dx_rule_need(enum dx_rule rule)
{
	static const uint8_t needs[DX_RULE_COUNT] = {
#define RULE(id, name, severity, need, ...) DX_NEEDS_##need,
#include "base/rules.def"
#undef RULE
	};

	return (enum dx_need)needs[rule];
}

const char *
dx_need_words(enum dx_need need)
{
	static const char *const all[DX_NEED_COUNT] = {
#define NEED(id, words) words,
#include "base/needs.def"
#undef NEED
	};

	return all[need];
}

const struct dsirx_rule *
dsirx_rule_at(size_t index)
{
	return index < DX_RULE_COUNT ? dx_rules[index] : NULL;
}

const char *
dsirx_severity_name(enum dsirx_severity severity)
{
	if (severity == DSIRX_ERROR)
		return "error";
	return severity == DSIRX_WARNING ? "warning" : "note";
}

struct dsirx_event
dx_finding_of(const struct dsirx_rule *rule, dsirx_time t, int lane)
{
	return (struct dsirx_event){
		.type = DSIRX_EVENT_FINDING,
		.t = t,
		.lane = lane,
		.finding = { .rule = rule,
			     .severity = rule->severity,
			     .measured = DSIRX_NO_VALUE,
			     .min = DSIRX_NO_VALUE,
			     .max = DSIRX_NO_VALUE },
	};
}

struct dsirx_event
dx_finding(enum dx_rule rule, dsirx_time t, int lane)
{
	return dx_finding_of(dx_rules[rule], t, lane);
}

void
dx_report(const struct dsirx_sink *sink, struct dsirx_event finding, const char *format, ...)
{
	char message[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(message, sizeof(message));
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	finding.finding.message = message;
	dx_emit(sink, &finding);
}
