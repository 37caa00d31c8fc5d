/* Finds the changes in sampled levels eight bytes at a time, so that work follows the edges. */
#ifndef DX_CAPTURE_PARTS_EDGES_H
#define DX_CAPTURE_PARTS_EDGES_H

#include "base/clock.h"
#include "capture/parts/track.h"

/* Samples in memory, from which eight bytes can be loaded at any sample. */
struct dx_stretch {
	const uint8_t *bytes;
	size_t next, count;
	/* The time of bytes[0] is that of sample number base. */
	struct dx_clock clock;
	uint64_t base;
};

struct dx_edge_finder {
	unsigned size;		/* The bytes of a sample; 0 if it is one bit. */
	uint64_t watched;	/* The watched bits of all samples in eight bytes. */
	uint64_t slots[8][256]; /* What each byte of a sample adds to a dx_sample. */

	bool begun; /* Clear it to have the next sample given even if it is no change. */
	uint64_t last;
};

/* Only the first 64 bits of a sample can be picked. The finder must be zeroed. */
void
dx_edges_prepare(struct dx_edge_finder *finder, unsigned size, const struct dx_pick *picks,
		 size_t count);

/* Go on until the stretch ends or the room is used up. Neither may be so already. */
size_t
dx_edges_find(struct dx_edge_finder *finder, struct dx_stretch *stretch, struct dx_sample *samples,
	      size_t room);

#endif
