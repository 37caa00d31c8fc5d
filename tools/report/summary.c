#include "report/summary.h"

#include "output/verdict.h"

#define MOST_FILES 16

/* Of the page's bytes, for a list of fields. A host can fill thousands of registers. */
#define FIELDS_BUDGET 150000

struct field_list {
	struct data *data;
	size_t limit;
	int64_t left_out;
};

static void
write_line(void *context, const char *line)
{
	data_string(context, NULL, line);
}

static void
write_field(void *context, const char *name, const char *value)
{
	struct field_list *list = context;

	if (list->data->written > list->limit) {
		list->left_out++;
		return;
	}
	data_open(list->data, NULL, '[');
	data_string(list->data, NULL, name);
	data_string(list->data, NULL, value);
	data_close(list->data, ']');
}

static void
write_input(struct data *data, const struct session *session)
{
	const struct options *options = session->options;
	const struct dx_reader *reader = session->input->reader;

	data_number(data, "fileCount", (int64_t)options->file_count);
	data_open(data, "files", '[');
	for (size_t i = 0; i < DX_MIN(options->file_count, MOST_FILES); i++)
		data_string(data, NULL, options->files[i]);
	data_close(data, ']');
	data_open(data, "detected", '[');
	dx_input_describe(session->input, write_line, data);
	for (size_t i = 0; i < reader->remark_count; i++)
		write_line(data, reader->remarks[i]);
	data_close(data, ']');
}

static void
write_mode_and_state(struct data *data, const struct session *session)
{
	struct field_list list = { data, data->written + FIELDS_BUDGET, 0 };

	data_open(data, "mode", '[');
	if (session->has_mode)
		dx_mode_describe(&session->mode, write_field, &list);
	data_close(data, ']');
	data_open(data, "state", '[');
	dx_rx_describe_state(session->receiver, write_field, &list);
	data_close(data, ']');
	data_number(data, "stateLeftOut", list.left_out);
}

static void
write_margins(struct data *data, const struct session *session)
{
	struct measured_time time;

	data_open(data, "margins", '[');
	for (size_t index = 0; verdict_next_time(session, &index, &time);) {
		const struct dx_phase_spread *spread = time.spread;
		enum rule_outcome outcome = verdict_on_rule(session, time.rule);

		data_open(data, NULL, '{');
		data_string(data, "name", time.name);
		data_string(data, "rule", dx_rules[time.rule]->name);
		data_bool(data, "isBroken", outcome == RULE_BROKEN || outcome == RULE_IGNORED);
		data_number(data, "count", (int64_t)spread->count);
		data_thousandths(data, "least", spread->least);
		data_thousandths(data, "most", spread->most);
		data_thousandths(data, "min", spread->min);
		data_thousandths(data, "max", spread->max);
		data_thousandths(data, "margin", spread->margin);
		data_thousandths(data, "resolution", spread->resolution);
		data_close(data, '}');
	}
	data_close(data, ']');
}

static void
write_rules(struct data *data, const struct session *session)
{
	static const char *const outcomes[] = {
		[RULE_PASSED] = "passed",
		[RULE_BROKEN] = "broken",
		[RULE_IGNORED] = "ignored",
		[RULE_NOT_CHECKED] = "unchecked",
	};

	data_number(data, "ignored", (int64_t)session->ignored);
	data_open(data, "rules", '[');
	for (enum dx_rule rule = 0; rule < DX_RULE_COUNT; rule++) {
		data_open(data, NULL, '{');
		data_string(data, "name", dx_rules[rule]->name);
		data_string(data, "outcome", outcomes[verdict_on_rule(session, rule)]);
		data_string(data, "needs", dx_need_words(dx_rule_need(rule)));
		data_close(data, '}');
	}
	data_close(data, ']');
}

void
summary_write(struct data *data, const struct session *session)
{
	char line[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));

	data_string(data, "version", dsirx_version());
	verdict_describe(&text, session);
	data_string(data, "verdict", line);
	data_bool(data, "hasFailed", verdict_is_failure(session));
	data_bool(data, "isStrict", session->options->strict);
	data_string(data, "panel", session->panel.panel->name);
	text = dx_text_in(line, sizeof(line));
	totals_describe(&text, &session->totals);
	data_string(data, "traffic", line);
	write_input(data, session);
	write_mode_and_state(data, session);
	write_margins(data, session);
	write_rules(data, session);
}
