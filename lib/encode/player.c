#include "encode/player.h"

#define ULPS_REST (50 * DSIRX_US)

static void
give_bus_to(struct dx_player *player, enum dsirx_dir dir)
{
	if (player->owner != dir)
		dx_tx_turnaround(player->tx);
	player->owner = dir;
}

/* Idle for as long as the source did before this event. */
static void
prepare(struct dx_player *player, const struct dsirx_event *event)
{
	give_bus_to(player, event->dir);
	if (event->t == DSIRX_NO_TIME)
		return;
	if (player->source_time != DSIRX_NO_TIME && event->t > player->source_time)
		dx_tx_wait(player->tx, event->t - player->source_time);
	player->source_time = event->t;
}

static void
play_packet(struct dx_player *player, const struct dsirx_event *event)
{
	bool hs = event->mode == DSIRX_HS;

	if (!player->sending && hs)
		dx_tx_hs_begin(player->tx);
	else if (!player->sending)
		dx_tx_escape_begin(player->tx, 1, DX_ENTRY_LPDT);
	player->sending = true;
	if (hs)
		dx_tx_hs_write(player->tx, event->packet.bytes, event->packet.size);
	else
		dx_tx_escape_write(player->tx, 1, event->packet.bytes, event->packet.size);
}

static void
play_end(struct dx_player *player, const struct dsirx_event *event)
{
	if (player->sending && event->mode == DSIRX_HS)
		dx_tx_hs_end(player->tx);
	else if (player->sending)
		dx_tx_escape_end(player->tx, 1);
	player->sending = false;
	player->source_time = event->t;
}

static void
play(void *context, const struct dsirx_event *event)
{
	struct dx_player *player = context;

	if (event->type == DSIRX_EVENT_START) {
		prepare(player, event);
	} else if (event->type == DSIRX_EVENT_PACKET) {
		play_packet(player, event);
	} else if (event->type == DSIRX_EVENT_END) {
		play_end(player, event);
	} else if (event->type == DSIRX_EVENT_TRIGGER) {
		prepare(player, event);
		dx_tx_escape_begin(player->tx, 1, (uint8_t)event->trigger);
		dx_tx_escape_end(player->tx, 1);
	} else if (event->type == DSIRX_EVENT_TURNAROUND) {
		prepare(player, event);
		give_bus_to(player, event->dir == DSIRX_HOST ? DSIRX_PANEL : DSIRX_HOST);
	} else if (event->type == DSIRX_EVENT_ULPS && event->on && event->lane == 0) {
		prepare(player, event);
		dx_tx_ulps(player->tx, ULPS_REST);
	}
}

struct dsirx_sink
dx_player_start(struct dx_player *player, struct dx_tx *tx)
{
	*player = (struct dx_player){ .tx = tx, .source_time = DSIRX_NO_TIME };
	dx_tx_wait(tx, tx->timing.init);
	return (struct dsirx_sink){ play, player };
}

void
dx_player_finish(struct dx_player *player)
{
	give_bus_to(player, DSIRX_HOST);
	dx_tx_finish(player->tx);
}
