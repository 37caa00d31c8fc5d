/* The levels of each wire, from the signal alone: neither the scale nor the offset is trusted. */
#ifndef DX_ANALOG_LEVELS_H
#define DX_ANALOG_LEVELS_H

#include "analog/record.h"
#include "analog/thresholds.h"

enum dx_lp_source {
	DX_LP_NONE,	/* The channel shows nothing that a link's wire would. */
	DX_LP_MEASURED, /* It has both LP levels. */
	DX_LP_BORROWED, /* It has stayed in one mode, within the levels of another channel. */
	DX_LP_GUESSED,	/* It has only HS, at a scale or an offset of its own. */
};

#define DX_NO_PARTNER SIZE_MAX

struct dx_wire_levels {
	enum dx_lp_source source;
	float low, high, threshold;
	float noise;	     /* Its standard deviation. */
	dsirx_time low_time; /* How long it is under the threshold. */

	bool has_hs;
	float hs_middle, hs_swing; /* The swing is from peak to peak. */
	size_t partner;		   /* The other wire of its pair. */
};

struct dx_levels {
	struct dx_wire_levels wires[DX_MAX_ANALOG];
};

static inline float
dx_lp_swing(const struct dx_wire_levels *wire)
{
	return wire->high - wire->low;
}

/* The voltage that lies a fraction of the way from LP-0 to LP-1. */
static inline float
dx_lp_level(const struct dx_wire_levels *wire, float fraction)
{
	return wire->low + fraction * dx_lp_swing(wire);
}

/* Leaves every wire without a partner. Returns whether any has both LP levels. */
bool
dx_levels_measure(struct dx_levels *levels, const struct dx_record *record,
		  struct dx_thresholds given);

/* Tell the record what it may skip. Only the channels in the mask matter. */
void
dx_levels_set_rest(const struct dx_levels *levels, uint64_t channels, struct dx_record *record);

/* pairs.c: join the wires in the mask whose HS levels mirror each other. */
void
dx_levels_find_pairs(struct dx_levels *levels, const struct dx_record *record, uint64_t channels);

#endif
