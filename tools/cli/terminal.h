/* Standard error, and colour on standard output. */
#ifndef TOOLS_TERMINAL_H
#define TOOLS_TERMINAL_H

#include <dsirx/finding.h>

#include "base/util.h"
#include "cli/options.h"

/* One line on standard error, after "dsirx: ". */
void
complain(const char *format, ...) DX_PRINTF(1, 2);

/* One line on standard error, as it is. */
void
remark(const char *line);

/* Redraw the bar, if standard error is a terminal and the job is long. 0 to 1, or negative. */
void
progress_show(double done);

/* Take the bar away, before anything else is printed. */
void
progress_hide(void);

enum style {
	STYLE_PLAIN,
	STYLE_FAINT,
	STYLE_BOLD,
	STYLE_PANEL,
	STYLE_GOOD,
	STYLE_WARNING,
	STYLE_ERROR
};

void
colour_choose(enum colour_choice choice);

/* The escape sequence that switches to a style; empty without colour. */
const char *
styled(enum style style);

enum style
style_of(enum dsirx_severity severity);

#endif
