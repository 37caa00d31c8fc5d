#include <string.h>

#include "base/report.h"
#include "cli/terminal.h"
#include "cli/values.h"
#include "commands/commands.h"
#include "output/json.h"
#include "output/wrap.h"

static const char *
need_of(const struct dsirx_rule *rule)
{
	return dx_need_words(dx_rule_need(dx_rule_number(rule)));
}

static void
print_json(const struct dsirx_rule *rule)
{
	json_begin("rule");
	json_string("rule", rule->name);
	json_string("severity", dsirx_severity_name(rule->severity));
	json_string("summary", rule->summary);
	json_string("source", rule->source);
	json_string("advice", rule->advice);
	json_string("needs", need_of(rule));
	json_end();
}

static void
print_text(const struct dsirx_rule *rule, bool in_full)
{
	printf("%-24s%s%-9s%s", rule->name, styled(style_of(rule->severity)),
	       dsirx_severity_name(rule->severity), styled(STYLE_PLAIN));
	print_wrapped(33, rule->summary);
	if (!in_full)
		return;
	print_labelled("Change", rule->advice);
	print_labelled("Source", rule->source);
	if (need_of(rule))
		print_labelled("Needs", need_of(rule));
}

static void
print_markdown(void)
{
	puts("# Rules\n\n"
	     "`dsirx rules --format markdown` writes this page from the checker's own table. "
	     "A finding may\n"
	     "have another severity than its rule's usual one, as [check](check.md) explains.\n\n"
	     "| Rule | Severity | Broken when | What to change | Source | Needs |\n"
	     "|---|---|---|---|---|---|");
	for (size_t i = 0; i < DX_RULE_COUNT; i++) {
		const struct dsirx_rule *rule = dx_rules[i];

		printf("| `%s` | %s | %s | %s | %s | %s |\n", rule->name,
		       dsirx_severity_name(rule->severity), rule->summary, rule->advice,
		       rule->source, need_of(rule) ? need_of(rule) : "");
	}
	puts("\n## Causes\n\n| Cause | The mistake | What to change |\n|---|---|---|");
	for (const struct dsirx_cause *cause = dx_causes; cause < dx_causes + DX_CAUSE_COUNT;
	     cause++)
		printf("| `%s` | %s | %s |\n", cause->name, cause->summary, cause->advice);
}

static enum exit_status
run(const struct options *options)
{
	const char *wanted = options->file_count > 0 ? options->files[0] : NULL;
	size_t found = 0;

	if (strcmp(options->format, "markdown") == 0) {
		if (wanted)
			complain("--format markdown writes the page of all rules, so name none");
		else
			print_markdown();
		return wanted ? EXIT_CANNOT : EXIT_DONE;
	}
	for (size_t i = 0; i < DX_RULE_COUNT; i++) {
		const struct dsirx_rule *rule = dx_rules[i];

		if (wanted && !names_rule(wanted, strlen(wanted), rule->name))
			continue;
		found++;
		if (strcmp(options->format, "json") == 0)
			print_json(rule);
		else
			print_text(rule, wanted != NULL);
	}
	if (found == 0)
		complain("no rule is called '%s'; 'dsirx rules' lists them", wanted);
	return found > 0 ? EXIT_DONE : EXIT_CANNOT;
}

const struct command rules_command = {
	.name = "rules",
	.arguments = "[RULE]",
	.summary = "List the rules, or explain one",
	.options = "format color",
	.formats = "text json markdown",
	.examples = "  dsirx rules\n"
		    "  dsirx rules dphy.clk-post\n"
		    "  dsirx rules video\n",
	.most_files = 1,
	.run = run,
};
