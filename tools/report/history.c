#include "report/history.h"

#include <stdlib.h>

#include "base/util.h"
#include "dphy/lp.h"

/* Half as much again as the largest block that the decoder is given: 6 MiB. */
#define RING_EDGES ((size_t)384 * 1024)
#define OPENING_EDGES ((size_t)64 * 1024)

/* The edges that a clip has to each side of its time. */
#define STATES_REACH 600
#define BITS_REACH 1500

#define BIT_PLANES (DX_PLANE(DSIRX_HS_ONE) | DX_PLANE(DSIRX_HS_X))

static bool
ring_init(struct edge_ring *ring, size_t room)
{
	*ring = (struct edge_ring){ calloc(room, sizeof(ring->edges[0])), room, 0 };
	return ring->edges != NULL;
}

bool
history_init(struct history *history)
{
	*history = (struct history){ .end = DSIRX_NO_TIME };
	return ring_init(&history->bits, RING_EDGES) && ring_init(&history->states, RING_EDGES) &&
	       ring_init(&history->opening, OPENING_EDGES);
}

void
history_release(struct history *history)
{
	free(history->bits.edges);
	free(history->states.edges);
	free(history->opening.edges);
}

void
history_add(struct history *history, const struct dsirx_edge *edges, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		struct dsirx_edge state = { edges[i].t, edges[i].levels & ~BIT_PLANES };

		history->bits.edges[history->bits.seen++ % RING_EDGES] = edges[i];
		if (state.levels == history->last_state && history->states.seen > 0)
			continue;
		history->last_state = state.levels;
		history->states.edges[history->states.seen++ % RING_EDGES] = state;
		if (history->opening.seen < OPENING_EDGES)
			history->opening.edges[history->opening.seen++] = state;
	}
}

static const struct dsirx_edge *
edge_at(const struct edge_ring *ring, uint64_t number)
{
	return &ring->edges[number % ring->room];
}

static uint64_t
oldest_of(const struct edge_ring *ring)
{
	return ring->seen - DX_MIN(ring->seen, ring->room);
}

static uint64_t
first_after(const struct edge_ring *ring, dsirx_time t)
{
	uint64_t low = oldest_of(ring), high = ring->seen;

	while (low < high) {
		uint64_t middle = low + (high - low) / 2;

		if (edge_at(ring, middle)->t > t)
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}

static bool
has_forgotten(const struct edge_ring *ring, dsirx_time t)
{
	return oldest_of(ring) > 0 && edge_at(ring, oldest_of(ring))->t > t;
}

/* end is until when the ring's last edge is known to hold. */
static void
copy_edges(const struct edge_ring *ring, dsirx_time t, size_t reach, dsirx_time end,
	   struct clip *clip)
{
	uint64_t middle = first_after(ring, t);
	uint64_t first = middle - DX_MIN(middle - oldest_of(ring), reach);
	uint64_t after = DX_MIN(middle + reach, ring->seen);

	if (after == first)
		return;
	clip->edges = malloc((size_t)(after - first) * sizeof(clip->edges[0]));
	clip->lacks_memory = !clip->edges;
	for (uint64_t number = first; clip->edges && number < after; number++)
		clip->edges[clip->count++] = *edge_at(ring, number);
	clip->end = after < ring->seen ? edge_at(ring, after)->t
				       : DX_MAX(end, edge_at(ring, after - 1)->t);
}

void
history_cut(const struct history *history, enum clip_kind kind, dsirx_time t, struct clip *clip)
{
	const struct edge_ring *ring = kind == CLIP_BITS ? &history->bits : &history->states;
	const struct edge_ring *opening = &history->opening;
	size_t reach = kind == CLIP_BITS ? BITS_REACH : STATES_REACH;

	if (clip->is_cut ||
	    (history->end == DSIRX_NO_TIME && first_after(ring, t) + reach >= ring->seen))
		return;
	clip->is_cut = true;
	if (!has_forgotten(ring, t))
		copy_edges(ring, t, reach, history->end, clip);
	else if (kind == CLIP_STATES && first_after(opening, t) < opening->seen)
		copy_edges(opening, t, reach, DSIRX_NO_TIME, clip);
}

void
clip_write(struct data *data, const char *key, const struct clip *clip, dsirx_time origin)
{
	dsirx_time before = origin;

	if (clip->count == 0)
		return;
	data_open(data, key, '{');
	data_thousandths(data, "end", clip->end - origin);
	data_open(data, "edges", '[');
	for (size_t i = 0; i < clip->count; i++) {
		data_number(data, NULL, clip->edges[i].t - before);
		data_number(data, NULL, clip->edges[i].levels);
		before = clip->edges[i].t;
	}
	data_close(data, ']');
	data_close(data, '}');
}
