/* Everything that the page shows, gathered in one pass and in bounded memory. */
#ifndef TOOLS_REPORT_REPORT_H
#define TOOLS_REPORT_REPORT_H

#include "cli/checking.h"
#include "report/evidence.h"
#include "report/gallery.h"
#include "report/table.h"
#include "report/timeline.h"

struct report {
	struct checking checking;
	struct evidence evidence;
	struct timeline timeline;
	struct table table;
	struct gallery gallery;
};

/* Returns NULL after complaining. */
struct report *
report_open(const struct options *options);

/* Read to the end. Returns whether there is all that a page needs. */
bool
report_run(struct report *report);

/* As one JSON object. */
void
report_write_data(FILE *file, const struct report *report);

/* Returns false after complaining if the input had failed. */
bool
report_close(struct report *report);

#endif
