#include "report/page.h"

#include <string.h>

#include "output/markup.h"
#include "output/verdict.h"

static void
write_lines(FILE *file, const char *const *lines)
{
	for (; *lines; lines++)
		fputs(*lines, file);
}

/* For the viewers of bug trackers and CI servers, which often run no scripts. */
static void
write_plain_verdict(FILE *file, const struct session *session)
{
	char line[4 * DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));

	verdict_describe(&text, session);
	fprintf(file, "<h1>%s</h1>\n", line);
	for (size_t i = 0; i < session->ledger.count; i++) {
		const struct dx_ledger_entry *entry = &session->ledger.entries[i];
		const struct dsirx_finding *finding = &entry->worst.finding;

		text = dx_text_in(line, sizeof(line));
		entry_describe_place(&text, entry);
		dx_text_add(&text, ": %s. %s", finding->message,
			    finding->cause ? finding->cause->advice : finding->rule->advice);
		fprintf(file, "<p><b>%s %s</b>, ", dsirx_severity_name(finding->severity),
			finding->rule->name);
		put_markup_text(file, line);
		fputs("</p>\n", file);
	}
}

void
page_write(FILE *file, const struct report *report)
{
	for (const char *const *line = page_html; *line; line++) {
		if (strcmp(*line, "{{style}}\n") == 0)
			write_lines(file, page_style);
		else if (strcmp(*line, "{{script}}\n") == 0)
			write_lines(file, page_script);
		else if (strcmp(*line, "{{verdict}}\n") == 0)
			write_plain_verdict(file, report->checking.session);
		else if (strcmp(*line, "{{data}}\n") == 0)
			report_write_data(file, report);
		else
			fputs(*line, file);
	}
}
