/* The options themselves: what each is called and does with its value. */
#ifndef TOOLS_OPTION_VALUES_H
#define TOOLS_OPTION_VALUES_H

#include "cli/options.h"

struct option_kind {
	const char *name;
	char letter;	   /* Or 0. */
	const char *value; /* Its placeholder in the help; NULL for a switch. */
	const char *help;
	/* Returns NULL, or what a valid value would be. */
	const char *(*take)(struct options *options, const char *value);
};

/* NULL if there is none of that name. */
const struct option_kind *
option_find(const char *name, size_t length);

#endif
