#include "base/report.h"

const struct dsirx_rule dx_rules[DX_RULE_COUNT] = {
#define RULE(id, name, severity, ...) { name, DSIRX_##severity, __VA_ARGS__ },
#include "base/rules.def"
#undef RULE
};

const struct dsirx_cause dx_causes[DX_CAUSE_COUNT] = {
#define CAUSE(id, ...) { __VA_ARGS__ },
#include "base/causes.def"
#undef CAUSE
};

const struct dsirx_rule *
dsirx_rule_at(size_t index)
{
	return index < DX_RULE_COUNT ? &dx_rules[index] : NULL;
}

const char *
dsirx_severity_name(enum dsirx_severity severity)
{
	if (severity == DSIRX_ERROR)
		return "error";
	return severity == DSIRX_WARNING ? "warning" : "note";
}

struct dsirx_event
dx_finding(enum dx_rule rule, dsirx_time t, int lane)
{
	return (struct dsirx_event){
		.type = DSIRX_EVENT_FINDING,
		.t = t,
		.lane = lane,
		.finding = { .rule = &dx_rules[rule],
			     .severity = dx_rules[rule].severity,
			     .measured = DSIRX_NO_VALUE,
			     .min = DSIRX_NO_VALUE,
			     .max = DSIRX_NO_VALUE },
	};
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
