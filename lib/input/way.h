/* Which kind of channel holds the link, in a file that may have several. */
#ifndef DX_INPUT_WAY_H
#define DX_INPUT_WAY_H

#include "wiring/claims.h"

enum dx_way { DX_BY_LEVELS, DX_BY_VOLTS, DX_BY_PPI, DX_WAYS };

struct dx_way_choice {
	enum dx_way way;
	struct dx_claims *claims; /* To be freed, also if the reader's error is set. */
	bool has_other;		  /* The next attempt would look at other channels. */
};

/* Attempt 0 takes the likeliest. A map, which may be NULL, leaves no choice. */
struct dx_way_choice
dx_way_choose(const struct dx_reader *reader, const char *map, unsigned attempt);

#endif
