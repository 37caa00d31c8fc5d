/* Plays packet-level events on the transmitter, as the host and the panel would send them. */
#ifndef DX_ENCODE_PLAYER_H
#define DX_ENCODE_PLAYER_H

#include "dphy/tx.h"

struct dx_player {
	struct dx_tx *tx;
	enum dsirx_dir owner;
	dsirx_time source_time; /* Where the last thing played ended, on the source's clock. */
	bool sending;
};

/* Begin with T_INIT of Stop. */
struct dsirx_sink
dx_player_start(struct dx_player *player, struct dx_tx *tx);

void
dx_player_finish(struct dx_player *player);

#endif
