/* Decoding the start of a capture with a wiring, to see how much sense it makes. */
#ifndef DX_WIRING_TRIAL_H
#define DX_WIRING_TRIAL_H

#include "wiring/wiring.h"

struct dx_trial {
	unsigned lp_proofs; /* Sound LP headers, right checksums and triggers. */
	unsigned hs_proofs; /* The same in HS. */
	unsigned bursts;
	unsigned synced; /* Bursts with a sync byte. */
	unsigned rising; /* Those whose sync byte began on the right clock edge. */
	unsigned prompt; /* Requests that lasted about as long as an LP state does. */
	unsigned lp_faults, hs_faults;
};

struct dx_trial
dx_wiring_try(const struct dx_wiring *wiring, const struct dx_probe *probe);

/* Higher is better. */
long
dx_trial_score(const struct dx_trial *trial);

/* Remove the HS pins of every lane. */
void
dx_wiring_drop_hs(struct dx_wiring *wiring);

#endif
