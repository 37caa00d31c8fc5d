/* JUnit XML: each rule is a test case. */
#include <string.h>

#include "output/markup.h"
#include "output/verdict.h"

static bool
fails(const struct session *session, const struct dx_ledger_entry *entry)
{
	return entry->worst.finding.severity >=
	       (session->options->strict ? DSIRX_WARNING : DSIRX_ERROR);
}

/* The rule's first entry that fails the check; NULL if none does. */
static const struct dx_ledger_entry *
failure_of(const struct session *session, enum dx_rule rule)
{
	for (size_t i = 0; i < session->ledger.count; i++) {
		const struct dx_ledger_entry *entry = &session->ledger.entries[i];

		if (dx_rule_of(&entry->worst.finding) == rule && fails(session, entry))
			return entry;
	}
	return NULL;
}

static void
print_entries(const struct session *session, enum dx_rule rule)
{
	for (size_t i = 0; i < session->ledger.count; i++) {
		const struct dsirx_finding *finding = &session->ledger.entries[i].worst.finding;
		char words[4 * DX_MESSAGE_SIZE];
		struct dx_text text = dx_text_in(words, sizeof(words));

		if (dx_rule_of(finding) != rule)
			continue;
		dx_text_add(&text, "%s, ", dsirx_severity_name(finding->severity));
		entry_describe_place(&text, &session->ledger.entries[i]);
		dx_text_add(&text, ": %s.", finding->message);
		if (finding->cause)
			dx_text_add(&text, " Cause: %s (%s).", finding->cause->summary,
				    finding->cause->name);
		dx_text_add(&text, " Change: %s Source: %s.",
			    finding->cause ? finding->cause->advice : finding->rule->advice,
			    finding->rule->source);
		put_markup_text(stdout, words);
		putchar('\n');
	}
}

static void
print_case(const struct session *session, enum dx_rule rule)
{
	const struct dx_ledger_entry *failure = failure_of(session, rule);
	enum rule_outcome outcome = verdict_on_rule(session, rule);
	const char *name = dx_rules[rule]->name;

	printf("    <testcase classname=\"dsirx.%.*s\" name=\"%s\">", (int)strcspn(name, "."), name,
	       name);
	if (failure) {
		printf("<failure type=\"%s\" message=\"",
		       dsirx_severity_name(failure->worst.finding.severity));
		put_markup_text(stdout, failure->message);
		fputs("\">", stdout);
		print_entries(session, rule);
		fputs("</failure>", stdout);
	} else if (outcome == RULE_BROKEN) {
		fputs("<system-out>", stdout);
		print_entries(session, rule);
		fputs("</system-out>", stdout);
	} else if (outcome != RULE_PASSED) {
		printf("<skipped message=\"%s", outcome == RULE_IGNORED ? "ignored" : "needs ");
		put_markup_text(stdout,
				outcome == RULE_IGNORED ? "" : dx_need_words(dx_rule_need(rule)));
		fputs("\"/>", stdout);
	}
	puts("</testcase>");
}

/* A note that never came up is no test that passed. */
static bool
is_a_case(const struct session *session, enum dx_rule rule)
{
	return dx_rule_need(rule) != DX_NEEDS_NOTHING ||
	       verdict_on_rule(session, rule) == RULE_BROKEN;
}

void
print_verdict_junit(const struct session *session)
{
	unsigned tests = 0, failures = 0, skipped = 0;

	for (enum dx_rule rule = 0; rule < DX_RULE_COUNT; rule++) {
		enum rule_outcome outcome = verdict_on_rule(session, rule);

		tests += is_a_case(session, rule);
		failures += failure_of(session, rule) != NULL;
		skipped += is_a_case(session, rule) &&
			   (outcome == RULE_IGNORED || outcome == RULE_NOT_CHECKED);
	}
	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"",
	      stdout);
	put_markup_text(stdout, session->options->files[0]);
	printf("\" tests=\"%u\" failures=\"%u\" errors=\"0\" skipped=\"%u\">\n", tests, failures,
	       skipped);
	for (enum dx_rule rule = 0; rule < DX_RULE_COUNT; rule++) {
		if (is_a_case(session, rule))
			print_case(session, rule);
	}
	puts("  </testsuite>\n</testsuites>");
}
