/* What diff prints. Both return the counts. */
#ifndef TOOLS_DIFFERENCES_H
#define TOOLS_DIFFERENCES_H

#include "diff/comparison.h"

/* Unless lists_all is set, long runs and repeats are folded. */
struct difference_counts
print_differences_text(const struct comparison *comparison, bool lists_all);

struct difference_counts
print_differences_json(const struct comparison *comparison);

#endif
