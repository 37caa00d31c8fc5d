/* What diff prints. Both return the counts. */
#ifndef TOOLS_DIFFERENCES_H
#define TOOLS_DIFFERENCES_H

#include "diff/comparison.h"

/* Unless lists_all is set, long runs and repeats are folded. */
struct difference_counts
print_differences_text(const struct comparison *comparison, bool lists_all);

struct difference_counts
print_differences_json(const struct comparison *comparison);

/* "set_pixel_format", or "write B0" */
struct command_name {
	char chars[96];
};

struct command_name
name_command(const struct sent_command *command);

#endif
