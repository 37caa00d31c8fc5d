/*
 * A recovered clock ticks for every bit, with or without an edge, so a few samples that lie far
 * apart can ask for any amount of work. This counts the bits before they are decoded.
 */
#ifndef DX_WIRING_RECOVERED_H
#define DX_WIRING_RECOVERED_H

#include "wiring/wiring.h"

/* Zero it to begin. */
struct dx_recovered {
	uint64_t bits;
	struct dsirx_edge last; /* That was admitted. */
};

/* How many of the next edges keep the bits within the most. All, if no clock is recovered. */
size_t
dx_recovered_admit(struct dx_recovered *recovered, const struct dx_wiring *wiring, uint64_t most,
		   const struct dsirx_edge *edges, size_t count);

#endif
