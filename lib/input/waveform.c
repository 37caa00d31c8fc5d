#include "input/waveform.h"

#include <stdlib.h>
#include <string.h>

#include "dphy/survey.h"
#include "input/time_step.h"
#include "wiring/trial.h"

/* Read ahead to find the wiring and the LP rate, so that nothing is read twice: 10 MiB. */
#define PROBE_SAMPLES ((size_t)256 * 1024)

/* Afterwards, few enough to stay in the cache. */
#define BLOCK_SAMPLES ((size_t)4096)

static bool
read_ahead(struct dx_waveform *waveform, size_t wanted)
{
	size_t before = waveform->held;

	while (waveform->held < wanted) {
		size_t count =
			dx_reader_samples(waveform->reader, waveform->samples + waveform->held,
					  wanted - waveform->held);

		if (count == 0)
			break;
		waveform->held += count;
	}
	dx_side_bus_take(waveform->side_bus, waveform->samples + before, waveform->held - before);
	return waveform->held > before;
}

static struct dx_probe
probe_of(struct dx_waveform *waveform)
{
	dsirx_time resolution = waveform->reader->resolution;

	waveform->resolution_estimated = resolution == 0;
	if (resolution == 0)
		resolution = dx_time_step(waveform->samples, waveform->held);
	waveform->options.resolution = DX_MIN(resolution, DSIRX_SECOND);
	return (struct dx_probe){ waveform->samples, waveform->held, waveform->options.resolution };
}

static bool
find_link(struct dx_waveform *waveform)
{
	struct dx_probe probe = probe_of(waveform);

	if (!dx_wiring_find(&waveform->pins.wiring, waveform->claims, &probe)) {
		waveform->pins.wiring = (struct dx_wiring){ 0 };
		return false;
	}
	dx_wiring_options(&waveform->pins.wiring, &waveform->options);
	waveform->dphy = dsirx_dphy_init(waveform->dphy_memory, sizeof(waveform->dphy_memory),
					 &waveform->options, waveform->sink);
	return true;
}

static bool
find_wiring(struct dx_waveform *waveform)
{
	size_t keep = PROBE_SAMPLES / 4;

	while (read_ahead(waveform, PROBE_SAMPLES)) {
		if (find_link(waveform) || waveform->side_bus->is_active)
			return true;
		if (waveform->held < PROBE_SAMPLES)
			break;
		/* Only unrelated signals so far. The end may hold the start of a transmission. */
		memmove(waveform->samples, waveform->samples + PROBE_SAMPLES - keep,
			keep * sizeof(waveform->samples[0]));
		waveform->held = keep;
	}
	waveform->lacks_link = !dx_failed(waveform->reader->error);
	dx_side_bus_fail(waveform->side_bus);
	dx_wiring_fail(waveform->claims, "no DSI traffic found");
	return false;
}

static bool
prepare(struct dx_waveform *waveform, const char *map)
{
	const struct dx_tap *taps;
	size_t tap_count;

	waveform->lacks_link = !dx_reader_has(waveform->reader, DX_LOGIC);
	if (waveform->lacks_link)
		return dx_fail(waveform->reader->error, 0,
			       "all channels are analog, and voltages cannot be decoded yet; "
			       "capture the link with a logic analyzer");
	waveform->samples = malloc(PROBE_SAMPLES * sizeof(waveform->samples[0]));
	waveform->edges = malloc(PROBE_SAMPLES * sizeof(waveform->edges[0]));
	if (!waveform->samples || !waveform->edges)
		return dx_fail_memory(waveform->reader->error);
	waveform->claims = dx_claims_gather(waveform->reader, map);
	if (!waveform->claims)
		return false;
	dx_side_bus_tap(waveform->side_bus, waveform->claims, &waveform->options.resolution);
	taps = dx_claims_taps(waveform->claims, &tap_count);
	return dx_reader_watch(waveform->reader, taps, tap_count) && find_wiring(waveform);
}

struct dx_waveform *
dx_waveform_open(struct dx_reader *reader, struct dx_side_bus *side_bus, unsigned lanes,
		 struct dsirx_sink sink)
{
	struct dx_waveform *waveform = calloc(1, sizeof(*waveform));

	if (!waveform) {
		dx_fail_memory(reader->error);
		return NULL;
	}
	waveform->reader = reader;
	waveform->side_bus = side_bus;
	waveform->sink = sink;
	waveform->options.lanes = lanes;
	prepare(waveform, side_bus->link_map);
	return waveform;
}

void
dx_waveform_require_proof(struct dx_waveform *waveform)
{
	const struct dx_wiring *wiring = &waveform->pins.wiring;
	struct dx_probe probe = probe_of(waveform);
	struct dx_trial trial;
	char pins[512];
	struct dx_text text = dx_text_in(pins, sizeof(pins));

	if (wiring->origin != DX_FROM_TRAFFIC || dx_failed(waveform->reader->error))
		return;
	trial = dx_wiring_try(wiring, &probe);
	waveform->lacks_link = trial.lp_proofs + trial.hs_proofs + trial.synced == 0;
	dx_wiring_describe_lane(&text, wiring, 0, waveform->claims);
	if (waveform->lacks_link)
		dx_fail(waveform->reader->error, 0,
			"no DSI packets found, only what may be HS bursts; name the wires of lane "
			"0, as in --map '%s'",
			pins);
}

bool
dx_waveform_read(struct dx_waveform *waveform)
{
	size_t count;

	read_ahead(waveform, waveform->lp_state == 0 || dx_side_bus_is_sought(waveform->side_bus)
				     ? PROBE_SAMPLES
				     : BLOCK_SAMPLES);
	if (waveform->held == 0) {
		if (waveform->dphy)
			dsirx_dphy_finish(waveform->dphy, waveform->reader->now);
		return false;
	}
	if (!waveform->dphy && find_link(waveform))
		dx_side_bus_meet_link(waveform->side_bus, &waveform->pins.wiring);
	if (!waveform->dphy) {
		waveform->held = 0;
		return true;
	}
	count = dx_pins_convert(&waveform->pins, waveform->samples, waveform->held,
				waveform->edges);
	waveform->held = 0;
	if (waveform->lp_state == 0) {
		waveform->lp_state = dx_survey_lp_state(waveform->edges, count);
		dx_dphy_set_glitch(waveform->dphy, dx_glitch_limit(waveform->options.resolution,
								   waveform->lp_state));
	}
	if (waveform->watch)
		waveform->watch(waveform->watch_context, waveform->edges, count);
	dsirx_dphy_push(waveform->dphy, waveform->edges, count);
	return true;
}

void
dx_waveform_close(struct dx_waveform *waveform)
{
	if (!waveform)
		return;
	free(waveform->claims);
	free(waveform->samples);
	free(waveform->edges);
	free(waveform);
}
