#include "wiring/trial.h"

#include <dsirx/packet.h>

#include "base/report.h"
#include "dphy/survey.h"

#define BLOCK 1024
#define SURVEYED_BLOCKS 4

/* A trial has shown what it can by then. */
#define ENOUGH_BURSTS 24
#define ENOUGH_FAULTS 200

static void
count_end(struct dx_trial *trial, const struct dsirx_end *end)
{
	trial->bursts += !end->cut;
	trial->synced += end->lanes > 0;
	trial->rising += end->lanes > 0 && !end->sync_on_falling_edge;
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
		count += dx_pins_convert(&pins, probe->samples + at,
					 DX_MIN(BLOCK, probe->count - at), edges + count);
	return dx_glitch_limit(probe->resolution, dx_survey_lp_state(edges, count));
}

struct dx_trial
dx_wiring_try(const struct dx_wiring *wiring, const struct dx_probe *probe)
{
	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_HEADER_SIZE)];
	unsigned char dphy_memory[DSIRX_DPHY_SIZE];
	struct dx_trial trial = { 0 };
	struct dx_pins pins = { .wiring = *wiring };
	struct dsirx_dphy_options options = { .resolution = probe->resolution,
					      .glitch = survey_glitch(wiring, probe) };
	struct dsirx_parser *parser = dsirx_parser_init(parser_memory, sizeof(parser_memory), NULL,
							(struct dsirx_sink){ count_event, &trial });
	struct dsirx_dphy *dphy;

	dx_wiring_options(wiring, &options);
	dphy = dsirx_dphy_init(dphy_memory, sizeof(dphy_memory), &options,
			       dsirx_parser_sink(parser));
	for (size_t at = 0;
	     at < probe->count && trial.bursts < ENOUGH_BURSTS && trial.lp_faults < ENOUGH_FAULTS;
	     at += BLOCK) {
		struct dsirx_edge edges[BLOCK];
		size_t count = DX_MIN(BLOCK, probe->count - at);

		dsirx_dphy_push(dphy, edges,
				dx_pins_convert(&pins, probe->samples + at, count, edges));
	}
	dsirx_dphy_finish(dphy, pins.last.t);
	return trial;
}

long
dx_trial_score(const struct dx_trial *trial)
{
	long proofs = (long)trial->lp_proofs + (long)trial->hs_proofs;

	return 64 * proofs + 16L * trial->synced + trial->rising +
	       2L * DX_MIN(trial->bursts, ENOUGH_BURSTS) - (long)DX_MIN(trial->lp_faults, 32);
}

void
dx_wiring_drop_hs(struct dx_wiring *wiring)
{
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		for (unsigned pin = DX_PIN_HS_P; pin <= DX_PIN_HS_OE; pin++)
			wiring->pins[lane][pin] = 0;
	}
}
