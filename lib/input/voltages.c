#include "input/voltages.h"

#include <string.h>

#include "base/report.h"
#include "wiring/claims.h"

/* Once the wiring is settled, so many voltages are read at a time. */
#define STRIDE ((size_t)16 * 1024)

/* The usual rates of D-PHY need samples at least this close. */
#define FINE_PERIOD (DSIRX_NS / 4)

static size_t
slice(struct dx_slicer *slicer, size_t end, struct dx_sample *samples, size_t wanted, size_t room)
{
	size_t count = 0;

	while (slicer->next < end && count < wanted && room - count >= DX_SLICE_CHANGES)
		count += dx_slicer_run(slicer, end, samples + count);
	return count;
}

static void
set_blur(struct dx_hookup *hookup, const struct dx_gauges *gauges)
{
	struct dx_probing *probing = &hookup->wiring.probing;

	for (uint64_t left = dx_hookup_channels(hookup); left != 0; left &= left - 1) {
		dsirx_time lp = dx_gauges_time(gauges, dx_lowest_one(left), DX_LP_FALL);
		dsirx_time eot = dx_gauges_time(gauges, dx_lowest_one(left), DX_EOT_RISE);
		dsirx_time hs = dx_gauges_time(gauges, dx_lowest_one(left), DX_HS_EDGE);

		probing->lp_blur = DX_MAX(probing->lp_blur, DX_MAX(lp, eot) / 2);
		probing->hs_blur = DX_MAX(probing->hs_blur, hs / 2);
	}
}

/* Find the levels and the wiring in the record from a sample on. Sets how far they are good for. */
static bool
survey(struct dx_voltages *voltages, size_t first, struct dx_sample *samples, size_t room)
{
	struct dx_record *record = &voltages->record;
	struct dx_probe probe = { .samples = samples, .resolution = record->period };
	struct dx_levels levels = { 0 };
	struct dx_hookup hookup;
	dsirx_time burst;
	uint64_t spare;
	size_t seen;

	voltages->review = record->ended ? record->count : first + (record->count - first) / 2;
	if (first >= record->count || !dx_levels_measure(&levels, record, voltages->given))
		return false;
	for (size_t n = 0; n < record->channels; n++)
		voltages->has_seen_hs |= levels.wires[n].has_hs;
	spare = dx_hookup_begin(&hookup, voltages->claims, &levels);
	dx_levels_find_pairs(&levels, record, spare);
	voltages->trial_gauges = (struct dx_gauges){ 0 };
	dx_slicer_start(&voltages->slicer, record, &levels, UINT64_MAX, first,
			&voltages->trial_gauges);
	probe.count = slice(&voltages->slicer, record->count, samples, room - 1, room - 1);
	seen = voltages->slicer.next - first;
	/* The last levels last until there. */
	samples[probe.count] = samples[probe.count - 1];
	samples[probe.count++].t = record->t[first + seen - 1];
	if (first + seen < record->count)
		voltages->review = first + (seen + 1) / 2;
	dx_gauges_finish(&voltages->trial_gauges);
	if (!dx_hookup_find(&hookup, spare, &voltages->trial_gauges, &probe))
		return false;

	set_blur(&hookup, &voltages->trial_gauges);
	/* A burst near the end may be too incomplete to go by. */
	burst = hookup.trial.first_burst;
	voltages->is_settled = voltages->review == record->count ||
			       (burst != DSIRX_NO_TIME && burst <= record->t[first + seen * 5 / 8]);
	voltages->levels = levels;
	voltages->hookup = hookup;
	return true;
}

static void
resume(struct dx_voltages *voltages, size_t first)
{
	uint64_t used = dx_hookup_channels(&voltages->hookup);

	dx_levels_set_rest(&voltages->levels, voltages->is_settled ? used : UINT64_MAX,
			   &voltages->record);
	dx_slicer_start(&voltages->slicer, &voltages->record, &voltages->levels, used, first,
			&voltages->gauges);
	voltages->is_rewired = true;
}

bool
dx_voltages_open(struct dx_voltages *voltages, struct dx_reader *reader, struct dx_sample *samples,
		 size_t room)
{
	struct dx_record *record = &voltages->record;

	if (!dx_record_open(record, reader, voltages->claims->taps, voltages->claims->tap_count))
		return false;
	for (;;) {
		dx_record_fill(record, record->room);
		if (survey(voltages, 0, samples, room))
			break;
		if (voltages->review == record->count)
			return false;
		dx_record_drop(record, voltages->review);
	}
	resume(voltages, 0);
	return true;
}

static void
report_view(const struct dx_voltages *voltages)
{
	const struct dx_hookup *hookup = &voltages->hookup;
	dsirx_time period = DX_MAX(voltages->record.period, 1), t = hookup->trial.first_burst;
	bool is_coarse = hookup->view == DX_HS_TOO_FEW || period > FINE_PERIOD;
	struct dsirx_event astray = dx_finding(DX_CAPTURE_SKEW, t, DSIRX_CLOCK_LANE);

	if (hookup->view != DX_HS_READ && is_coarse)
		dx_report(&voltages->sink, dx_finding(DX_CAPTURE_SAMPLE_RATE, t, 0),
			  "the sample rate of %s MS/s%s is too low for the HS bits, which need 2.5 "
			  "samples each; LP traffic is still decoded",
			  dx_decimal(1000 * DSIRX_US / period, 3).chars,
			  hookup->view == DX_HS_TOO_FEW ? "" : ", or else the bandwidth,");
	else if (hookup->view != DX_HS_READ)
		dx_report(&voltages->sink, dx_finding(DX_CAPTURE_BANDWIDTH, t, 0),
			  "the HS bits are too blurred or too noisy to be read; "
			  "LP traffic is still decoded");
	else if (hookup->is_clock_astray)
		dx_report(&voltages->sink, astray,
			  "the data is not steady at the clock's edges, "
			  "so its bits were timed by its own edges; "
			  "either the probes are skewed or the host's clock phase is wrong");
}

/* Make room and read on. Returns false at the end. */
static bool
advance(struct dx_voltages *voltages, struct dx_sample *samples, size_t room)
{
	struct dx_record *record = &voltages->record;
	struct dx_slicer *slicer = &voltages->slicer;
	size_t first;

	if (slicer->next == record->count && record->ended)
		return false;
	dx_slicer_slide(slicer, record);
	dx_record_fill(record, voltages->is_settled ? record->count + STRIDE : record->room);
	first = slicer->next;
	if (!voltages->is_settled && first < record->count) {
		survey(voltages, first, samples, room);
		resume(voltages, first);
	}
	return true;
}

size_t
dx_voltages_read(struct dx_voltages *voltages, struct dx_sample *samples, size_t wanted,
		 size_t room)
{
	for (;;) {
		size_t end = voltages->is_settled
				     ? dx_slicer_limit(&voltages->record)
				     : DX_MIN(voltages->review, voltages->record.count);
		size_t count = slice(&voltages->slicer, end, samples, wanted, room);

		if (voltages->is_settled && !voltages->has_reported) {
			voltages->has_reported = true;
			report_view(voltages);
		}
		if (count > 0 || !advance(voltages, samples, room))
			return count;
	}
}

void
dx_voltages_finish(struct dx_voltages *voltages)
{
	dx_gauges_finish(&voltages->gauges);
	if (voltages->hookup.view != DX_HS_READ)
		dx_gauges_forget_hs(&voltages->gauges);
	for (int lane = 0; lane < DX_ALL_LANES; lane++)
		dx_judge_lane(&voltages->gauges, lane, voltages->hookup.lanes[lane],
			      voltages->record.reader->start, &voltages->sink);
}

static void
describe_wire(struct dx_text *text, const struct dx_wire_levels *wire, const char *name,
	      bool with_hs)
{
	dx_text_add(text, "%s", name);
	if (wire->source == DX_LP_NONE)
		dx_text_add(text, " shows no signal");
	else if (wire->source != DX_LP_GUESSED)
		dx_text_add(text, " LP %s", dx_volts_word(wire->threshold).chars);
	if (wire->has_hs && with_hs)
		dx_text_add(text, " HS %s", dx_volts_word(wire->hs_middle).chars);
}

void
dx_voltages_describe_lane(struct dx_text *text, const struct dx_voltages *voltages, unsigned lane)
{
	struct dx_lane_wires wires = voltages->hookup.lanes[lane];
	bool with_hs = voltages->hookup.wiring.pins[lane][DX_PIN_HS_P] != 0;

	if (wires.p != DX_NO_PARTNER)
		describe_wire(text, &voltages->levels.wires[wires.p], "p", with_hs);
	if (wires.n != DX_NO_PARTNER)
		describe_wire(text, &voltages->levels.wires[wires.n],
			      wires.p != DX_NO_PARTNER ? ", n" : "n", with_hs);
}
