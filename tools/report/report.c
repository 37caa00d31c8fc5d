#include "report/report.h"

#include <stdlib.h>

#include "cli/terminal.h"
#include "report/summary.h"

/*
 * In bytes. The summary, the timeline and the thumbnails are bounded by their counts, to about the
 * second figure. Drawings and then the table take what is left, and the rest of the page 400 kB.
 */
#define DRAWINGS_BUDGET 1200000
#define DRAWINGS_LIMIT 3400000
#define DATA_LIMIT 4600000

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct report *report = context;

	if (event->type == DSIRX_EVENT_FINDING && report->checking.session->occurrence == 1) {
		evidence_add(&report->evidence, event, report->table.rows.seen);
		timeline_mark_place(&report->timeline);
		table_mark_place(&report->table);
	}
	evidence_take(&report->evidence, event);
	timeline_take(&report->timeline, event);
	table_take(&report->table, event);
	gallery_take(&report->gallery, event);
	if (report->gallery.receiver)
		session_charge(report->checking.session, report->gallery.receiver);
}

struct report *
report_open(const struct options *options)
{
	struct report *report = calloc(1, sizeof(*report));
	struct session *session;

	if (!report) {
		complain("out of memory");
		return NULL;
	}
	if (!checking_open(&report->checking, options, (struct dsirx_sink){ take_event, report })) {
		free(report);
		return NULL;
	}
	session = report->checking.session;
	if (evidence_init(&report->evidence, session) &&
	    timeline_init(&report->timeline, session->input->reader) &&
	    table_init(&report->table, session) && gallery_init(&report->gallery, session))
		return report;
	complain("out of memory");
	report_close(report);
	return NULL;
}

bool
report_run(struct report *report)
{
	if (!checking_run(&report->checking))
		return false;
	timeline_finish(&report->timeline);
	table_finish(&report->table);
	if (evidence_finish(&report->evidence) && gallery_finish(&report->gallery))
		return true;
	complain("out of memory");
	return false;
}

void
report_write_data(FILE *file, const struct report *report)
{
	struct data data = { .file = file };

	data_open(&data, NULL, '{');
	summary_write(&data, report->checking.session);
	timeline_write(&data, &report->timeline);
	gallery_write(&data, &report->gallery);
	evidence_write(&data, &report->evidence,
		       DX_MIN(data.written + DRAWINGS_BUDGET, DRAWINGS_LIMIT));
	table_write(&data, &report->table, DATA_LIMIT);
	data_close(&data, '}');
}

bool
report_close(struct report *report)
{
	bool worked;

	evidence_release(&report->evidence);
	timeline_release(&report->timeline);
	table_release(&report->table);
	gallery_release(&report->gallery);
	worked = checking_close(&report->checking);
	free(report);
	return worked;
}
