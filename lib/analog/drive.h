/* The HS side of a pair, or of a wire alone: when its driver is on, and the bits that it sends. */
#ifndef DX_ANALOG_DRIVE_H
#define DX_ANALOG_DRIVE_H

#include "analog/comparator.h"
#include "analog/levels.h"

enum dx_drive_state { DX_DRIVE_LP_HIGH, DX_DRIVE_LP_LOW, DX_DRIVE_ON };

struct dx_drive {
	const struct dx_record *record;
	const struct dx_wire_levels *wires; /* Of all channels. */
	struct dx_comparator bits;
	struct dx_comparator common; /* Above zero from halfway between LP-00 and HS. */
	enum dx_drive_state state;
	size_t next;
	size_t exit;	     /* How far the wires are known to stay low. */
	dsirx_time fall;     /* Since when. */
	dsirx_time release;  /* When HS ends, once a wire has been seen to rise at exit. */
	dsirx_time onset;    /* When HS begins, once that is known. */
	dsirx_time last_bit; /* When the level last changed. */
	bool has_bridge;     /* The wires have been at LP-00 since they fell. */
};

/* Begin at a sample, for a channel and its partner. Returns the taps that are set there. */
uint64_t
dx_drive_start(struct dx_drive *drive, const struct dx_record *record,
	       const struct dx_levels *levels, size_t channel, size_t first);

/* Add the changes before sample `end`, in order of time, looking ahead as far as `horizon`. */
void
dx_drive_run(struct dx_drive *drive, size_t end, size_t horizon, struct dx_change_list *changes);

#endif
