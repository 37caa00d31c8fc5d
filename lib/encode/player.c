#include "encode/player.h"

#include "base/util.h"

#define ULPS_REST (50 * DSIRX_US)

/* A clock that ran through longer waits would be nearly all of the file. */
#define LONGEST_IDLE_CLOCK (100 * DSIRX_US)
#define LONGEST_CONTINUOUS_CLOCK (60 * DSIRX_MS)

static void
idle_until(struct dx_player *player, dsirx_time t, bool needs_clock)
{
	struct dx_tx *tx = player->tx;
	dsirx_time due = tx->now;

	if (t != DSIRX_NO_TIME && player->source_time != DSIRX_NO_TIME)
		due = DX_MIN(player->own_time + (t - player->source_time), DSIRX_TIME_LIMIT);
	if (player->clock == DX_CLOCK_CONTINUOUS
		    ? due - tx->now >= LONGEST_CONTINUOUS_CLOCK
		    : !needs_clock || due - tx->now >= LONGEST_IDLE_CLOCK) {
		dx_tx_wait(tx, tx->clock_running ? tx->timing.clk_post - DX_MIN(tx->timing.clk_post,
										tx->timing.hs_exit)
						 : 0);
		dx_tx_clock_stop(tx);
	}
	dx_tx_wait(tx, DX_MAX(due - tx->now, 0));
}

static void
mark_time(struct dx_player *player, dsirx_time t)
{
	player->source_time = t;
	player->own_time = player->tx->now;
}

static void
prepare(struct dx_player *player, const struct dsirx_event *event)
{
	struct dx_tx *tx = player->tx;
	bool is_burst = event->type == DSIRX_EVENT_START && event->mode == DSIRX_HS;

	if (!player->has_begun)
		dx_tx_power_up(tx);
	player->has_begun = true;
	dx_tx_give_bus(tx, event->dir);
	idle_until(player, event->t, is_burst);
	/* So that the first line of a video is as long as the others. */
	if (is_burst && tx->continuous_clock && !tx->faults.no_clock)
		dx_tx_clock_start(tx);
	mark_time(player, event->t);
}

static void
play(void *context, const struct dsirx_event *event)
{
	struct dx_player *player = context;
	struct dx_tx *tx = player->tx;

	if (event->type != DSIRX_EVENT_DATA && event->type != DSIRX_EVENT_END)
		prepare(player, event);
	if (event->type == DSIRX_EVENT_START)
		dx_tx_begin(tx, event->mode);
	else if (event->type == DSIRX_EVENT_DATA)
		dx_tx_write(tx, event->mode, event->data.bytes[0], event->data.size[0]);
	else if (event->type == DSIRX_EVENT_END)
		dx_tx_end(tx, event->mode);
	else if (event->type == DSIRX_EVENT_TRIGGER)
		dx_tx_trigger(tx, event->trigger);
	else if (event->type == DSIRX_EVENT_TURNAROUND)
		dx_tx_give_bus(tx, event->dir == DSIRX_HOST ? DSIRX_PANEL : DSIRX_HOST);
	else if (event->type == DSIRX_EVENT_ULPS)
		dx_tx_ulps(tx, ULPS_REST);

	/* What took no time in the source, as in text, has its wait counted from its end. */
	if (event->type != DSIRX_EVENT_START && event->type != DSIRX_EVENT_DATA &&
	    event->t == player->source_time)
		mark_time(player, event->t);
}

struct dsirx_sink
dx_player_start(struct dx_player *player, struct dx_tx *tx, enum dx_clock_use clock)
{
	*player = (struct dx_player){ .tx = tx, .clock = clock, .source_time = DSIRX_NO_TIME };
	tx->continuous_clock = clock != DX_CLOCK_GATED;
	return (struct dsirx_sink){ play, player };
}

void
dx_player_finish(struct dx_player *player, dsirx_time t)
{
	dx_tx_give_bus(player->tx, DSIRX_HOST);
	player->clock = DX_CLOCK_AS_NEEDED;
	idle_until(player, t, false);
	dx_tx_finish(player->tx);
}
