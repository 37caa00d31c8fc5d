/* Pins with no telling name: decode with each choice, and keep the one that makes most sense. */
#include <stdlib.h>

#include "dcs/commands.h"
#include "wiring/activity.h"
#include "wiring/bus_wiring.h"

/* A trial is over after this many edges, or once its score is this far from 0. */
#define MOST_EDGES 20000
#define DECISIVE 40

/* The edges of one byte's clock. */
#define FEWEST_CLOCK_EDGES 16

unsigned
dx_bus_wiring_pins(const struct dx_bus_wiring *wiring)
{
	unsigned pins = 0;

	for (unsigned pin = 0; pin < DX_BUS_PINS; pin++)
		pins |= wiring->pins[pin] ? 1U << pin : 0;
	return pins;
}

unsigned
dx_bus_wiring_levels(const struct dx_bus_wiring *wiring, const struct dx_sample *sample,
		     unsigned before)
{
	/* A simulation's x and z: these pins are pulled up, and the others keep their level. */
	unsigned pulled_up =
		wiring->kind == DSIRX_BUS_I2C ? ~0U : DX_BUS_BIT(SELECT) | DX_BUS_BIT(RESET);
	unsigned levels = 0;

	for (unsigned pin = 0; pin < DX_BUS_PINS; pin++) {
		if (sample->other & wiring->pins[pin])
			levels |= (before | pulled_up) & 1U << pin;
		else if (sample->one & wiring->pins[pin])
			levels |= 1U << pin;
	}
	return levels;
}

struct trial {
	enum dsirx_bus kind;
	int score;
	size_t edges;
};

static int
worth(enum dsirx_bus kind, const struct dsirx_transfer *transfer)
{
	const struct dx_dcs_command *standard = dx_dcs_find(transfer->code);

	if (transfer->code == 0 || transfer->cut)
		return 0;
	/* LP signalling has starts and clocks, but no stop after whole bytes that are not 00. */
	if (kind == DSIRX_BUS_I2C)
		return transfer->stopped ? 2 : 0;
	if (kind == DSIRX_BUS_SPI16)
		return 2;
	return standard && transfer->size >= standard->fewest && transfer->size <= standard->most
		       ? 2
		       : 1;
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct trial *trial = context;

	if (event->type == DSIRX_EVENT_COMMAND || event->type == DSIRX_EVENT_I2C)
		trial->score += worth(trial->kind, &event->transfer);
	else if (event->type == DSIRX_EVENT_FINDING && event->finding.severity == DSIRX_ERROR)
		trial->score -= 2;
}

struct search {
	const struct dx_activity *activity;
	struct dx_bus_wiring best;
	int best_score;
};

static bool
is_over(const struct trial *trial)
{
	return trial->edges >= MOST_EDGES || trial->score >= DECISIVE ||
	       trial->score <= -DECISIVE / 2;
}

static void
try_wiring(struct search *search, const struct dx_bus_wiring *wiring)
{
	struct trial trial = { .kind = wiring->kind };
	struct dx_bus_edge edge = { 0 };
	struct dx_serial bus;
	uint64_t taps = 0;

	for (unsigned pin = 0; pin < DX_BUS_RESET; pin++)
		taps |= wiring->pins[pin];
	dx_serial_init(&bus, wiring->kind, dx_bus_wiring_pins(wiring) & ~DX_BUS_BIT(RESET),
		       (struct dsirx_sink){ take_event, &trial });
	for (size_t at = 0; at < search->activity->count && !is_over(&trial);
	     at += DX_ACTIVITY_BLOCK) {
		struct dx_sample samples[DX_ACTIVITY_BLOCK];
		size_t count = dx_activity_pick(search->activity, at, taps, samples);

		for (size_t i = 0; i < count && !is_over(&trial); i++) {
			unsigned levels = dx_bus_wiring_levels(wiring, &samples[i], edge.levels);

			if (trial.edges > 0 && levels == edge.levels)
				continue;
			edge = (struct dx_bus_edge){ samples[i].t, levels };
			dx_serial_push(&bus, &edge, 1);
			trial.edges++;
		}
	}
	dx_serial_finish(&bus);
	if (trial.score > search->best_score) {
		search->best_score = trial.score;
		search->best = *wiring;
	}
}

/* The taps to try for a pin: its own if it has a name, else those that change less than limit. */
static uint64_t
choices(const struct search *search, const struct dx_bus_wiring *wiring, enum dx_bus_pin pin,
	size_t limit)
{
	uint64_t taps = 0;

	if (wiring->named >> pin & 1)
		return wiring->pins[pin];
	for (unsigned tap = 0; tap < DX_MAX_TAPS; tap++) {
		if (search->activity->edges[tap] > 0 && search->activity->edges[tap] <= limit)
			taps |= UINT64_C(1) << tap;
	}
	return taps & wiring->candidates;
}

static void
try_clock(struct search *search, struct dx_bus_wiring wiring)
{
	size_t clock_edges = search->activity->edges[dx_lowest_one(wiring.pins[DX_BUS_CLOCK])];
	uint64_t selects = choices(search, &wiring, DX_BUS_SELECT, clock_edges / 4);
	uint64_t data = choices(search, &wiring, DX_BUS_DATA, clock_edges);
	uint64_t out = wiring.pins[DX_BUS_OUT];

	if (clock_edges < FEWEST_CLOCK_EDGES)
		return;
	for (data &= ~wiring.pins[DX_BUS_CLOCK]; data != 0; data &= data - 1) {
		wiring.pins[DX_BUS_DATA] = data & (0 - data);
		wiring.pins[DX_BUS_OUT] = out & ~wiring.pins[DX_BUS_DATA];
		if (wiring.kind == DSIRX_BUS_I2C) {
			try_wiring(search, &wiring);
			continue;
		}
		for (uint64_t rest = selects & ~wiring.pins[DX_BUS_DATA]; rest != 0;
		     rest &= rest - 1) {
			wiring.pins[DX_BUS_SELECT] = rest & (0 - rest);
			try_wiring(search, &wiring);
		}
	}
}

bool
dx_bus_wiring_starts_on_a_word(const struct dx_bus_wiring *wiring, const struct dx_sample *samples,
			       size_t count)
{
	unsigned levels = dx_bus_wiring_levels(wiring, samples, 0);
	size_t bits = 0;

	for (size_t i = 1; i < count && !(levels & DX_BUS_BIT(SELECT)); i++) {
		unsigned before = levels;

		levels = dx_bus_wiring_levels(wiring, &samples[i], before);
		bits += levels & ~before & DX_BUS_BIT(CLOCK);
	}
	return !(levels & DX_BUS_BIT(SELECT)) ||
	       bits % (wiring->kind == DSIRX_BUS_SPI9 ? 9 : 16) == 0;
}

static void
search_traffic(struct dx_bus_wiring *wiring, const struct dx_activity *activity)
{
	struct search search = { .activity = activity, .best_score = 1 };

	for (uint64_t clocks = choices(&search, wiring, DX_BUS_CLOCK, SIZE_MAX); clocks != 0;
	     clocks &= clocks - 1) {
		struct dx_bus_wiring guess = *wiring;

		guess.pins[DX_BUS_CLOCK] = clocks & (0 - clocks);
		try_clock(&search, guess);
	}
	if (search.best_score > 1) {
		*wiring = search.best;
		wiring->origin = DX_FROM_TRAFFIC;
	}
}

bool
dx_bus_wiring_find(struct dx_bus_wiring *wiring, const struct dx_sample *samples, size_t count,
		   struct dx_error *error)
{
	struct dx_activity *activity =
		wiring->candidates ? dx_activity_new(samples, count, error) : NULL;

	if (activity)
		search_traffic(wiring, activity);
	free(activity);
	return wiring->pins[DX_BUS_CLOCK] != 0 && wiring->pins[DX_BUS_DATA] != 0;
}
