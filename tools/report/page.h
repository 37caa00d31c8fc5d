/* The page: page/page.html, with the style, the script and the data put in. */
#ifndef TOOLS_REPORT_PAGE_H
#define TOOLS_REPORT_PAGE_H

#include "report/report.h"

/* The lines of the files in page/, up to a NULL. */
extern const char *const page_html[], *const page_style[], *const page_script[];

void
page_write(FILE *file, const struct report *report);

#endif
