#include "wiring/trial.h"

#include <dsirx/packet.h>

#include "base/report.h"
#include "dphy/survey.h"
#include "wiring/activity.h"
#include "wiring/recovered.h"

#define BLOCK DX_ACTIVITY_BLOCK
#define SURVEYED_BLOCKS 4

/* A trial has shown what it can by then. */
#define ENOUGH_BURSTS 24
#define ENOUGH_FAULTS 200
#define ENOUGH_RECOVERED_BITS (UINT64_C(1) << 20)

/* Well beyond what D-PHY allows, so that a faulty host is still recognised. */
#define SHORTEST_STOP (90 * DSIRX_NS)
#define SHORTEST_REQUEST (15 * DSIRX_NS)
#define SHORTEST_BURST (120 * DSIRX_NS)
#define LONGEST_EXIT (200 * DSIRX_NS)
#define MOST_LONE_MARKS 4

/* Sampled more slowly, a request is no different from skew between any two signals. */
#define COARSEST (150 * DSIRX_NS)

static void
count_end(struct dx_trial *trial, const struct dsirx_end *end)
{
	trial->bursts += !end->cut;
	trial->synced += end->lanes > 0;
	trial->rising += end->lanes > 0 && !end->sync_on_falling_edge;
	trial->sound_syncs += end->lanes > 0 && !trial->has_bad_sync;
	trial->has_bad_sync = false;
	if (trial->first_burst == DSIRX_NO_TIME)
		trial->first_burst = end->start;
}

/* A valid entry command is twenty states in the right order. */
static bool
is_escape(const struct dsirx_event *event)
{
	return event->type == DSIRX_EVENT_TRIGGER ||
	       (event->type == DSIRX_EVENT_ULPS && event->on && event->lane == 0) ||
	       (event->type == DSIRX_EVENT_START && event->mode == DSIRX_LP);
}

static void
count_event(void *context, const struct dsirx_event *event)
{
	struct dx_trial *trial = context;
	bool hs = event->mode == DSIRX_HS;

	if (event->type == DSIRX_EVENT_FINDING && dx_rule_of(&event->finding) == DX_DPHY_SOT)
		trial->has_bad_sync = true;
	if (event->type == DSIRX_EVENT_PACKET && event->packet.ecc == DSIRX_ECC_OK &&
	    event->packet.framing != DSIRX_UNFRAMED)
		*(hs ? &trial->hs_proofs : &trial->lp_proofs) +=
			1U + (event->packet.crc == DSIRX_CRC_OK);
	else if (is_escape(event))
		trial->lp_proofs++;
	else if (event->type == DSIRX_EVENT_END && hs)
		count_end(trial, &event->end);
	else if (event->type == DSIRX_EVENT_PHASE && event->phase.kind == DSIRX_PHASE_LPX)
		trial->prompt += event->lane == 0 && event->phase.duration < 2 * DSIRX_US;
	else if (event->type == DSIRX_EVENT_FINDING &&
		 (event->finding.severity == DSIRX_ERROR ||
		  dx_rule_of(&event->finding) == DX_DPHY_LANE_DOWN))
		++*(hs ? &trial->hs_faults : &trial->lp_faults);
}

/* What lane 0 has done since it left Stop. */
struct shape {
	enum dx_lp state;
	dsirx_time since, start;
	dsirx_time stop, request; /* The lengths of the Stop state and of the LP-01 after it. */
	unsigned steps;
	unsigned marks[DX_LP11];
};

/*
 * A burst lasts for a while and ends with both wires at once. A probe may make noise of its bits,
 * but on both wires: where only one toggles, it is a clock beside a chip select.
 */
static bool
is_shapely(const struct shape *shape, dsirx_time t, dsirx_time resolution)
{
	bool is_clocked = shape->marks[DX_LP01] > MOST_LONE_MARKS && shape->marks[DX_LP10] <= 1;

	return resolution <= COARSEST && shape->request >= SHORTEST_REQUEST &&
	       shape->stop + resolution >= SHORTEST_STOP &&
	       t - shape->start + resolution >= SHORTEST_BURST && !is_clocked &&
	       (shape->state == DX_LP00 || t - shape->since <= LONGEST_EXIT + resolution);
}

static void
follow_shape(struct dx_trial *trial, struct shape *shape, const struct dsirx_edge *edge,
	     dsirx_time resolution)
{
	enum dx_lp state = dx_lp_of(edge->levels, 0);

	if (state == shape->state)
		return;
	if (shape->state == DX_LP11)
		*shape = (struct shape){ .start = edge->t, .stop = edge->t - shape->since };
	if (++shape->steps == 2 && shape->state == DX_LP01 && state == DX_LP00)
		shape->request = edge->t - shape->start;
	if (state != DX_LP11)
		shape->marks[state]++;
	else if (shape->request > 0)
		++*(is_shapely(shape, edge->t, resolution) ? &trial->shapely : &trial->misshapen);
	shape->state = state;
	shape->since = edge->t;
}

static size_t
convert_block(struct dx_pins *pins, const struct dx_probe *probe, size_t at,
	      struct dsirx_edge *edges)
{
	struct dx_sample picked[BLOCK];
	size_t count = DX_MIN(BLOCK, probe->count - at);

	if (!probe->activity)
		return dx_pins_convert(pins, probe->samples + at, count, edges);
	count = dx_activity_pick(probe->activity, at, dx_wiring_taps(&pins->wiring), picked);
	return dx_pins_convert(pins, picked, count, edges);
}

static bool
is_over(const struct dx_trial *trial)
{
	return trial->bursts >= ENOUGH_BURSTS || trial->lp_faults >= ENOUGH_FAULTS;
}

/* The glitch limit, from the first edges that change lane 0's LP state. */
static dsirx_time
survey_glitch(const struct dx_wiring *wiring, const struct dx_probe *probe)
{
	struct dx_pins pins = { 0 };
	struct dsirx_edge edges[(SURVEYED_BLOCKS + 1) * BLOCK];
	size_t count = 0;

	for (unsigned pin = DX_PIN_LP_P; pin <= DX_PIN_LP_OE; pin++)
		pins.wiring.pins[0][pin] = wiring->pins[0][pin];
	pins.wiring.active_low = wiring->active_low;
	for (size_t at = 0; at < probe->count && count < SURVEYED_BLOCKS * BLOCK; at += BLOCK)
		count += convert_block(&pins, probe, at, edges + count);
	return dx_glitch_limit(probe->resolution, dx_survey_lp_state(edges, count));
}

struct dx_trial
dx_wiring_try(const struct dx_wiring *wiring, const struct dx_probe *probe)
{
	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_HEADER_SIZE)];
	unsigned char dphy_memory[DSIRX_DPHY_SIZE];
	struct dx_trial trial = { .first_burst = DSIRX_NO_TIME };
	struct shape shape = { .steps = 2 };
	struct dx_recovered recovered = { 0 };
	struct dx_pins pins = { .wiring = *wiring };
	struct dsirx_dphy_options options = { .resolution = probe->resolution,
					      .glitch = survey_glitch(wiring, probe) };
	struct dsirx_parser *parser = dsirx_parser_init(parser_memory, sizeof(parser_memory), NULL,
							(struct dsirx_sink){ count_event, &trial });
	struct dsirx_dphy *dphy;

	dx_wiring_options(wiring, &options);
	dphy = dsirx_dphy_init(dphy_memory, sizeof(dphy_memory), &options,
			       dsirx_parser_sink(parser));
	dx_dphy_set_probing(dphy, &options, &wiring->probing, 0);
	for (size_t at = 0; at < probe->count && !is_over(&trial); at += BLOCK) {
		struct dsirx_edge edges[BLOCK];
		size_t made = convert_block(&pins, probe, at, edges);
		size_t count =
			dx_recovered_admit(&recovered, wiring, ENOUGH_RECOVERED_BITS, edges, made);

		for (size_t i = 0; i < count; i++)
			follow_shape(&trial, &shape, &edges[i], probe->resolution);
		dsirx_dphy_push(dphy, edges, count);
		if (count < made) {
			pins.now = recovered.last.t;
			break;
		}
	}
	dsirx_dphy_finish(dphy, pins.now);
	return trial;
}

/* Any two signals pass through LP-01 and LP-00 now and then; a lane does little else. */
bool
dx_trial_shows_a_lane(const struct dx_trial *trial)
{
	return trial->lp_proofs > trial->lp_faults / 16 ||
	       (trial->bursts > 8 * trial->lp_faults && trial->prompt >= trial->bursts / 2 + 1 &&
		trial->shapely > 2 * trial->misshapen);
}

long
dx_trial_score(const struct dx_trial *trial)
{
	long proofs = (long)trial->lp_proofs + (long)trial->hs_proofs;

	return 64 * proofs + 16 * (long)trial->synced + (long)trial->rising +
	       2 * (long)DX_MIN(trial->bursts, ENOUGH_BURSTS) - (long)DX_MIN(trial->lp_faults, 32);
}

void
dx_wiring_drop_hs(struct dx_wiring *wiring)
{
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		for (unsigned pin = DX_PIN_HS_P; pin <= DX_PIN_HS_OE; pin++)
			wiring->pins[lane][pin] = 0;
	}
}
