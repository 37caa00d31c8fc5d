#include "input/waveform.h"

#include <stdlib.h>
#include <string.h>

#include "capture/format.h"
#include "dphy/survey.h"
#include "input/time_step.h"
#include "input/voltages.h"
#include "input/way.h"
#include "ppi/ppi.h"
#include "system/system.h"

/* Read ahead to find the wiring and the LP rate, so that nothing is read twice: 10 MiB. */
#define PROBE_SAMPLES DX_LARGE(256 * 1024)

_Static_assert(PROBE_SAMPLES > DX_SLICE_CHANGES, "the room that dx_voltages_open() needs");

/* Afterwards, few enough to stay in the cache. */
#define BLOCK_SAMPLES DX_LARGE(4096)

/* Edges to read while the last are decoded: enough to be worth starting a thread. */
#define BATCH_EDGES DX_LARGE(64 * 1024)

/*
 * The bits that a recovered clock may count: so many, and so many more for each sample read. Black
 * lines of 1920 pixels on one lane, with a sample for each change, need about the latter.
 */
#define FREE_BITS ((uint64_t)DX_LARGE(1 << 24))
#define BITS_PER_SAMPLE 1024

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
	if (!waveform->ppi)
		dx_side_bus_take(waveform->side_bus, waveform->samples + before,
				 waveform->held - before);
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
	return (struct dx_probe){ .samples = waveform->samples,
				  .count = waveform->held,
				  .resolution = waveform->options.resolution };
}

static void
start_decoder(struct dx_waveform *waveform)
{
	dx_wiring_options(&waveform->pins.wiring, &waveform->options);
	waveform->dphy = dsirx_dphy_init(waveform->dphy_memory, sizeof(waveform->dphy_memory),
					 &waveform->options, waveform->sink);
}

/*
 * A slow simulation may step only once for each LP state. Twenty states in a row, of one step each,
 * give their length to a twentieth of it, so the step does not blur them.
 */
static void
refine_resolution(struct dx_waveform *waveform)
{
	dsirx_time step = waveform->options.resolution;
	struct dx_pins pins;
	size_t count;

	if (!waveform->resolution_estimated || step < 10 * DSIRX_NS)
		return;
	pins = waveform->pins;
	count = dx_pins_convert(&pins, waveform->samples, DX_MIN(waveform->held, BLOCK_SAMPLES),
				waveform->edges);
	if (dx_survey_is_uniform(waveform->edges, count, step))
		waveform->options.resolution = step / 20;
}

static bool
find_link(struct dx_waveform *waveform)
{
	struct dx_probe probe = probe_of(waveform);

	if (!dx_wiring_find(&waveform->pins.wiring, waveform->claims, &probe)) {
		waveform->pins.wiring = (struct dx_wiring){ 0 };
		return false;
	}
	refine_resolution(waveform);
	start_decoder(waveform);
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
	return false;
}

static bool
open_levels(struct dx_waveform *waveform)
{
	struct dx_claims *claims = waveform->claims;

	dx_side_bus_tap(waveform->side_bus, claims, &waveform->options.resolution);
	return dx_reader_watch(waveform->reader, claims->taps, claims->tap_count) &&
	       find_wiring(waveform);
}

static bool
open_volts(struct dx_waveform *waveform, const struct dsirx_input_options *options)
{
	struct dx_voltages *voltages = dx_allocate(sizeof(*voltages), waveform->reader->error);

	waveform->voltages = voltages;
	if (!voltages)
		return false;
	voltages->claims = waveform->claims;
	voltages->given = (struct dx_thresholds){ options->lp_threshold, options->hs_threshold };
	voltages->sink = waveform->sink;
	if (!dx_voltages_open(voltages, waveform->reader, waveform->samples, PROBE_SAMPLES))
		return false;
	waveform->resolution_estimated = waveform->reader->resolution == 0;
	waveform->options.resolution = voltages->record.period;
	waveform->pins.wiring = voltages->hookup.wiring;
	start_decoder(waveform);
	return true;
}

static bool
open_ppi(struct dx_waveform *waveform)
{
	struct dx_ppi *ppi = dx_allocate(sizeof(*ppi), waveform->reader->error);

	waveform->ppi = ppi;
	if (!ppi)
		return false;
	ppi->sink = waveform->sink;
	waveform->options.resolution = waveform->reader->resolution;
	waveform->lacks_link = !dx_ppi_find(&ppi->wiring, waveform->reader);
	return !waveform->lacks_link &&
	       dx_reader_watch(waveform->reader, ppi->wiring.taps, ppi->wiring.tap_count);
}

static const char *
lack_of(const struct dx_waveform *waveform, const struct dsirx_input_options *options)
{
	if (options->lp_threshold != 0)
		return "no DSI traffic found at that --threshold";
	if (waveform->voltages && waveform->voltages->has_seen_hs)
		return "no DSI traffic found: it takes both wires of lane 0, "
		       "or else clear HS bits of 2.5 samples each";
	return "no DSI traffic found";
}

static bool
prepare(struct dx_waveform *waveform, const struct dsirx_input_options *options, unsigned attempt)
{
	struct dx_error *error = waveform->reader->error;
	struct dx_way_choice choice =
		dx_way_choose(waveform->reader, waveform->side_bus->link_map, attempt);

	waveform->claims = choice.claims;
	waveform->has_other_way = choice.has_other;
	if (dx_failed(error))
		return false;
	waveform->samples = malloc(PROBE_SAMPLES * sizeof(waveform->samples[0]));
	waveform->edges = malloc(PROBE_SAMPLES * sizeof(waveform->edges[0]));
	if (!waveform->samples || !waveform->edges)
		return dx_fail_memory(error);
	if ((options->lp_threshold != 0 || options->hs_threshold != 0) &&
	    !dx_reader_has(waveform->reader, DX_ANALOG))
		return dx_fail(error, 0, "the file holds no voltages, so leave out --threshold");
	if (choice.way == DX_BY_PPI)
		return open_ppi(waveform);
	if (choice.way == DX_BY_VOLTS ? open_volts(waveform, options) : open_levels(waveform))
		return true;
	waveform->lacks_link = !dx_failed(error);
	if (choice.way == DX_BY_LEVELS)
		dx_side_bus_fail(waveform->side_bus);
	dx_wiring_fail(waveform->claims, lack_of(waveform, options));
	return false;
}

struct dx_waveform *
dx_waveform_open(struct dx_reader *reader, struct dx_side_bus *side_bus,
		 const struct dsirx_input_options *options, unsigned attempt,
		 struct dsirx_sink sink)
{
	struct dx_waveform *waveform = dx_allocate(sizeof(*waveform), reader->error);

	if (!waveform)
		return NULL;
	waveform->reader = reader;
	waveform->side_bus = side_bus;
	waveform->sink = sink;
	waveform->options.lanes = options->lanes;
	waveform->is_unlimited = options->unlimited;
	waveform->is_open = prepare(waveform, options, attempt);
	return waveform;
}

/* Wires that lay idle at first have shown what they are. */
static void
rewire(struct dx_waveform *waveform)
{
	const struct dx_wiring *wiring = &waveform->voltages->hookup.wiring;
	const struct dx_wiring *old = &waveform->pins.wiring;
	char map[160];
	struct dx_text text = dx_text_in(map, sizeof(map));
	unsigned new_lanes = 0;

	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		if (memcmp(wiring->probed[lane], old->probed[lane], sizeof(old->probed[lane])) != 0)
			new_lanes |= 1U << lane;
	}
	dx_wiring_describe(&text, wiring, waveform->claims);
	if (new_lanes != 0)
		dx_reader_remark(waveform->reader, "later traffic shows the wiring to be %s", map);
	waveform->pins = (struct dx_pins){ .wiring = *wiring };
	waveform->voltages->is_rewired = false;
	dx_wiring_options(wiring, &waveform->options);
	dx_dphy_set_probing(waveform->dphy, &waveform->options, &wiring->probing, new_lanes);
}

static void
read_samples(struct dx_waveform *waveform)
{
	bool is_looking = waveform->lp_state == 0 || dx_side_bus_is_sought(waveform->side_bus);
	size_t wanted = is_looking && !waveform->ppi ? PROBE_SAMPLES : BLOCK_SAMPLES;

	if (!waveform->voltages) {
		read_ahead(waveform, wanted);
		return;
	}
	waveform->held =
		dx_voltages_read(waveform->voltages, waveform->samples, wanted, PROBE_SAMPLES);
	if (waveform->voltages->is_rewired)
		rewire(waveform);
}

static void
note_if_too_coarse(struct dx_waveform *waveform, dsirx_time t)
{
	dsirx_time resolution = waveform->options.resolution;

	if (waveform->is_too_coarse || resolution <= DX_T_LPX_MIN ||
	    waveform->lp_state >= 2 * resolution)
		return;
	waveform->is_too_coarse = true;
	dx_report(&waveform->sink, dx_finding(DX_CAPTURE_SAMPLE_RATE, t, DSIRX_NO_LANE),
		  "a sample every %s is too slow for these LP states, and may miss some; "
		  "use 100 MS/s or more",
		  dx_duration(resolution).chars);
}

static void
decode_edges(struct dx_waveform *waveform, const struct dsirx_edge *edges, size_t count)
{
	if (waveform->watch)
		waveform->watch(waveform->watch_context, edges, count);
	dsirx_dphy_push(waveform->dphy, edges, count);
}

static uint64_t
most_bits(const struct dx_waveform *waveform)
{
	if (!waveform->voltages || waveform->is_unlimited)
		return UINT64_MAX;
	return FREE_BITS + BITS_PER_SAMPLE * waveform->voltages->record.taken;
}

/* Returns false, with the reader's error set, if decoding cannot go on. */
static bool
decode_lanes(struct dx_waveform *waveform)
{
	size_t count = dx_pins_convert(&waveform->pins, waveform->samples, waveform->held,
				       waveform->edges);
	size_t admitted = dx_recovered_admit(&waveform->recovered, &waveform->pins.wiring,
					     most_bits(waveform), waveform->edges, count);

	if (waveform->lp_state == 0) {
		waveform->lp_state = dx_survey_lp_state(waveform->edges, count);
		dx_dphy_set_glitch(waveform->dphy, dx_glitch_limit(waveform->options.resolution,
								   waveform->lp_state));
		note_if_too_coarse(waveform, waveform->samples[0].t);
	}
	decode_edges(waveform, waveform->edges, admitted);
	return admitted == count ||
	       dx_fail(waveform->reader->error, 0,
		       "by %s, the bursts have too many bits for so few edges; "
		       "add a wire of the clock lane, or --unlimited",
		       dx_duration(waveform->recovered.last.t).chars);
}

/* It has the reader, the samples and the pins to itself. */
static void
read_batch(void *context)
{
	struct dx_waveform *waveform = context;
	struct dx_batch batch = {
		waveform->edges + (waveform->decoding.edges == waveform->edges ? BATCH_EDGES : 0),
		0, 0
	};
	size_t count = 1;

	while (count > 0 && batch.samples + BLOCK_SAMPLES <= BATCH_EDGES) {
		count = dx_reader_samples(waveform->reader, waveform->samples, BLOCK_SAMPLES);
		batch.count += dx_pins_convert(&waveform->pins, waveform->samples, count,
					       batch.edges + batch.count);
		batch.samples += count;
	}
	waveform->reading = batch;
}

static void
decode_batch(void *context)
{
	struct dx_waveform *waveform = context;
	struct dx_batch batch = waveform->decoding;

	/* In blocks, for whoever watches and keeps only the latest. */
	for (size_t at = 0; at < batch.count; at += BLOCK_SAMPLES)
		decode_edges(waveform, batch.edges + at, DX_MIN(BLOCK_SAMPLES, batch.count - at));
}

/* Once all is settled, and not for a pipe, whose lines should be decoded as they come. */
static bool
can_overlap(const struct dx_waveform *waveform)
{
	return waveform->lp_state != 0 && !waveform->voltages && !waveform->reader->census &&
	       waveform->side_bus->wiring.kind == DSIRX_BUS_NONE &&
	       dx_reader_progress(waveform->reader) >= 0;
}

static void
finish(struct dx_waveform *waveform, dsirx_time t)
{
	if (waveform->ppi)
		dx_ppi_finish(waveform->ppi, t);
	else if (waveform->dphy)
		dsirx_dphy_finish(waveform->dphy, t);
	if (waveform->voltages)
		dx_voltages_finish(waveform->voltages);
}

bool
dx_waveform_read(struct dx_waveform *waveform)
{
	if (waveform->decoding.samples > 0 || can_overlap(waveform)) {
		dx_overlap(read_batch, decode_batch, waveform);
		waveform->decoding = waveform->reading;
		if (waveform->decoding.samples > 0)
			return true;
	} else {
		read_samples(waveform);
	}
	if (waveform->held == 0) {
		finish(waveform, waveform->reader->now);
		return false;
	}
	if (!waveform->ppi && !waveform->dphy && find_link(waveform))
		dx_side_bus_meet_link(waveform->side_bus, &waveform->pins.wiring);
	if (waveform->ppi) {
		dx_ppi_push(waveform->ppi, waveform->samples, waveform->held);
	} else if (waveform->dphy && !decode_lanes(waveform)) {
		finish(waveform, waveform->recovered.last.t);
		return false;
	}
	waveform->held = 0;
	return true;
}

void
dx_waveform_close(struct dx_waveform *waveform)
{
	if (!waveform)
		return;
	if (waveform->voltages)
		dx_record_close(&waveform->voltages->record);
	free(waveform->voltages);
	free(waveform->ppi);
	free(waveform->claims);
	free(waveform->samples);
	free(waveform->edges);
	free(waveform);
}
