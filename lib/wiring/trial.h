/* Decoding the start of a capture with a wiring, to see how much sense it makes. */
#ifndef DX_WIRING_TRIAL_H
#define DX_WIRING_TRIAL_H

#include "wiring/wiring.h"

struct dx_trial {
	unsigned lp_proofs; /* Sound LP headers, right checksums and triggers. */
	unsigned hs_proofs; /* The same in HS. */
	unsigned bursts;
	unsigned synced;	     /* Bursts with a sync byte. */
	unsigned rising;	     /* Those whose sync byte began on the right clock edge. */
	unsigned prompt;	     /* Requests that lasted about as long as an LP state does. */
	unsigned sound_syncs;	     /* Bursts that carried bytes after flawless sync bytes. */
	unsigned shapely, misshapen; /* HS requests, by whether what followed could be a burst. */
	unsigned lp_faults, hs_faults;
	dsirx_time first_burst; /* DSIRX_NO_TIME if there is none. */
	bool has_bad_sync;	/* In the burst in hand. */
};

struct dx_trial
dx_wiring_try(const struct dx_wiring *wiring, const struct dx_probe *probe);

/* Whether the LP pins of lane 0 are those of a link, and not just any two signals. */
bool
dx_trial_shows_a_lane(const struct dx_trial *trial);

/* Higher is better. */
long
dx_trial_score(const struct dx_trial *trial);

/* Remove the HS pins of every lane. */
void
dx_wiring_drop_hs(struct dx_wiring *wiring);

#endif
