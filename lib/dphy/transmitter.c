/* The public face of the transmitter, which offers only what conforms. */
#include "base/util.h"
#include "dphy/tx.h"

struct dsirx_transmitter {
	struct dx_tx tx;
};

_Static_assert(sizeof(struct dsirx_transmitter) + 16 <= DSIRX_TRANSMITTER_SIZE,
	       "the published size");

struct dsirx_transmitter *
dsirx_transmitter_init(void *memory, size_t size, const struct dsirx_transmitter_options *options,
		       struct dsirx_edge_sink sink)
{
	struct dsirx_transmitter_options chosen =
		options ? *options : (struct dsirx_transmitter_options){ 0 };
	struct dsirx_transmitter *transmitter;
	struct dx_tx_timing timing;

	chosen.ui = chosen.ui ? chosen.ui : 2 * DSIRX_NS;
	chosen.lpx = chosen.lpx ? chosen.lpx : 60 * DSIRX_NS;
	if (!memory || size < DSIRX_TRANSMITTER_SIZE || !sink.put ||
	    chosen.lanes > DSIRX_MAX_LANES || chosen.ui < 100 || chosen.ui > DSIRX_US ||
	    chosen.lpx < 0 || chosen.lpx > DSIRX_MS || !dx_is_unused(chosen.reserved))
		return NULL;
	transmitter = dx_align(memory);
	timing = dx_tx_default_timing(chosen.ui, chosen.lpx);
	dx_tx_init(&transmitter->tx, DX_MAX(chosen.lanes, 1), &timing, sink);
	transmitter->tx.continuous_clock = chosen.continuous_clock;
	dx_tx_wait(&transmitter->tx, timing.init);
	return transmitter;
}

void
dsirx_transmitter_send(struct dsirx_transmitter *transmitter, enum dsirx_dir dir,
		       enum dsirx_mode mode, const uint8_t *bytes, size_t size)
{
	mode = dir == DSIRX_PANEL ? DSIRX_LP : mode;
	dx_tx_give_bus(&transmitter->tx, dir);
	dx_tx_begin(&transmitter->tx, mode);
	dx_tx_write(&transmitter->tx, mode, bytes, size);
	dx_tx_end(&transmitter->tx, mode);
}

void
dsirx_transmitter_trigger(struct dsirx_transmitter *transmitter, enum dsirx_dir dir,
			  enum dsirx_trigger trigger)
{
	dx_tx_give_bus(&transmitter->tx, dir);
	dx_tx_trigger(&transmitter->tx, trigger);
}

void
dsirx_transmitter_wait(struct dsirx_transmitter *transmitter, dsirx_time duration)
{
	dx_tx_wait(&transmitter->tx,
		   DX_MAX(DX_MIN(duration, DSIRX_TIME_LIMIT - transmitter->tx.now), 0));
}

dsirx_time
dsirx_transmitter_finish(struct dsirx_transmitter *transmitter)
{
	dx_tx_give_bus(&transmitter->tx, DSIRX_HOST);
	dx_tx_finish(&transmitter->tx);
	return DX_MIN(transmitter->tx.now, DSIRX_TIME_LIMIT);
}
