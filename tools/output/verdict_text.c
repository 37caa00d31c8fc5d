#include <string.h>

#include "cli/terminal.h"
#include "output/verdict.h"
#include "output/wrap.h"

static void
print_heading(const char *heading)
{
	printf("\n%s%s%s\n", styled(STYLE_BOLD), heading, styled(STYLE_PLAIN));
}

static void
print_entry(const struct dx_ledger_entry *entry)
{
	const struct dsirx_finding *finding = &entry->worst.finding;
	char line[2 * DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));

	entry_describe_place(&text, entry);
	printf("\n%s%s %s%s: %s\n", styled(style_of(finding->severity)),
	       dsirx_severity_name(finding->severity), finding->rule->name, styled(STYLE_PLAIN),
	       line);
	print_labelled(entry->count == 1 ? "Seen"
		       : finding->unit	 ? "Worst"
					 : "First",
		       finding->message);
	if (finding->cause) {
		text = dx_text_in(line, sizeof(line));
		dx_text_add(&text, "%s (%s).", finding->cause->summary, finding->cause->name);
		print_labelled("Cause", line);
	}
	if (finding->severity == DSIRX_NOTE && dx_rule_of(finding) != DX_CAPTURE_GLITCH)
		return;
	print_labelled("Change", finding->cause ? finding->cause->advice : finding->rule->advice);
	print_labelled("Source", finding->rule->source);
}

static void
print_first_field(void *context, const char *name, const char *value)
{
	bool *is_printed = context;

	if (!*is_printed)
		print_field(NULL, name, value);
	*is_printed = true;
}

static void
print_link(const struct session *session)
{
	const struct dx_dcs *dcs = &session->receiver->dcs;
	char line[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));
	bool has_power = false;

	print_heading("Link");
	totals_describe(&text, &session->totals);
	print_field(NULL, "traffic", line);
	if (session->has_mode)
		dx_mode_describe(&session->mode, print_field, NULL);
	if ((dcs->sleep_known || dcs->display_known) && !session->receiver->chip->is_always_on)
		dx_rx_describe_state(session->receiver, print_first_field, &has_power);
}

static void
print_spread(const char *name, const struct dx_phase_spread *spread, bool is_broken)
{
	char limits[80];
	struct dx_text text = dx_text_in(limits, sizeof(limits));

	spread_describe_limits(&text, spread);
	printf("  %-31s%10s%10s%10s  %-22s%s%10s%s%s\n", name, dx_grouped(spread->count).chars,
	       dx_duration(spread->least).chars, dx_duration(spread->most).chars, limits,
	       styled(spread->margin >= 0 ? STYLE_PLAIN
		      : is_broken	  ? STYLE_ERROR
					  : STYLE_WARNING),
	       dx_duration(spread->margin).chars, styled(STYLE_PLAIN),
	       spread->margin < 0 && !is_broken ? " *" : "");
}

static void
print_timing(const struct session *session)
{
	struct measured_time time;
	dsirx_time blurred = DSIRX_NO_TIME;
	bool has_heading = false;

	for (size_t index = 0; verdict_next_time(session, &index, &time);) {
		enum rule_outcome outcome = verdict_on_rule(session, time.rule);
		bool is_broken = outcome == RULE_BROKEN || outcome == RULE_IGNORED;

		if (!has_heading)
			printf("\n%s%-33s%s%10s%10s%10s  %-22s%10s%s\n", styled(STYLE_BOLD),
			       "Timing", styled(STYLE_FAINT), "count", "min", "max", "limit",
			       "margin", styled(STYLE_PLAIN));
		has_heading = true;
		print_spread(time.name, time.spread, is_broken);
		if (time.spread->margin < 0 && !is_broken)
			blurred = time.spread->resolution;
	}
	if (blurred != DSIRX_NO_TIME)
		printf("  * Too close to call with a resolution of %s.\n",
		       dx_duration(blurred).chars);
}

/* The rules with one outcome and need; a need of DX_NEED_COUNT stands for any. */
static bool
list_rules(struct dx_text *text, const struct session *session, enum rule_outcome outcome,
	   enum dx_need need)
{
	const char *separator = "";

	for (enum dx_rule rule = 0; rule < DX_RULE_COUNT; rule++) {
		if (verdict_on_rule(session, rule) == outcome &&
		    (need == DX_NEED_COUNT || dx_rule_need(rule) == need)) {
			dx_text_add(text, "%s%s", separator, dx_rules[rule]->name);
			separator = ", ";
		}
	}
	return separator[0] != '\0';
}

static void
print_unchecked(const struct session *session)
{
	char line[4096];
	struct dx_text text;
	bool has_heading = false;
	/* Without one, a single line does for all the rules of side buses. */
	bool has_bus = dsirx_panel_bus(session->panel.panel) != DSIRX_BUS_NONE;

	for (enum dx_need need = 0; need < DX_NEED_COUNT; need++) {
		text = dx_text_in(line, sizeof(line));
		if (!list_rules(&text, session, RULE_NOT_CHECKED, need))
			continue;
		if (!has_bus &&
		    (strncmp(line, "bus.", 4) == 0 || strncmp(line, "touch.", 6) == 0)) {
			if (need != DX_NEEDS_SIDE_BUS)
				continue;
			text = dx_text_in(line, sizeof(line));
			dx_text_add(&text, "bus.*, touch.*");
		}
		if (!has_heading)
			print_heading("Not checked");
		has_heading = true;
		dx_text_add(&text, ": needs %s", dx_need_words(need));
		fputs(styled(STYLE_FAINT), stdout);
		fputs("  - ", stdout);
		print_wrapped(4, line);
	}
	fputs(styled(STYLE_PLAIN), stdout);
	text = dx_text_in(line, sizeof(line));
	if (list_rules(&text, session, RULE_IGNORED, DX_NEED_COUNT)) {
		dx_text_add(&text, " (%s finding%s)", dx_grouped(session->ignored).chars,
			    dx_plural(session->ignored));
		print_heading("Ignored");
		fputs("  ", stdout);
		print_wrapped(2, line);
	}
}

void
print_verdict_text(const struct session *session)
{
	char line[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));

	verdict_describe(&text, session);
	printf("%s%s%s (panel: %s)\n",
	       styled(verdict_is_failure(session) ? STYLE_ERROR : STYLE_GOOD), line,
	       styled(STYLE_PLAIN), session->panel.panel->name);
	for (size_t i = 0; i < session->ledger.count; i++)
		print_entry(&session->ledger.entries[i]);
	print_link(session);
	print_timing(session);
	print_unchecked(session);
}
