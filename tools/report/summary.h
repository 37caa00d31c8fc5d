/* What the session knows at its end: the verdict, the input, margins, the mode and the state. */
#ifndef TOOLS_REPORT_SUMMARY_H
#define TOOLS_REPORT_SUMMARY_H

#include "cli/session.h"
#include "report/data.h"

void
summary_write(struct data *data, const struct session *session);

#endif
