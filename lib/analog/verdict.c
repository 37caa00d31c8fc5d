#include "analog/verdict.h"

#include "base/clock.h"
#include "base/report.h"

#define NOMINAL_LP 1.2F
#define SLOWEST_LP_EDGE (25 * DSIRX_NS)

/* What an oscilloscope and its probe may be off by. */
#define GAIN_ERROR 0.04F
#define OFFSET_ERROR 0.015F

/* In volts. Outside the transmitter's range is a warning, and outside the receiver's an error. */
struct limits {
	enum dx_rule rule;
	const char *name;
	float tx_min, tx_max, rx_min, rx_max;
};

static const struct limits lp_high = {
	DX_DPHY_LP_LEVEL, "LP high level", 1.1F, 1.3F, 0.88F, 1.35F
};
/* The receiver takes -40 mV to 460 mV on each wire. */
static const struct limits hs_swing = { DX_DPHY_HS_SWING, "HS swing", 0.14F, 0.27F, 0.07F, 0.5F };
static const struct limits hs_common = {
	DX_DPHY_HS_COMMON_MODE, "HS common mode", 0.15F, 0.25F, 0.07F, 0.33F
};

struct lane {
	const struct dx_gauges *gauges;
	const struct dsirx_sink *sink;
	int number;
	dsirx_time t;
	size_t wires[2], count;
};

struct dx_word
dx_volts_word(float volts)
{
	struct dx_word word;
	struct dx_text text = dx_text_in(word.chars, sizeof(word.chars));

	if (dx_magnitude(volts) < 0.9995F)
		dx_text_add(&text, "%lld mV", (long long)dx_nearest(volts * 1e3));
	else
		dx_text_add(&text, "%s V", dx_decimal(dx_nearest(volts * 1e2), 2).chars);
	return word;
}

static bool
is_outside(float volts, float min, float max)
{
	return volts < min * (1 - GAIN_ERROR) - OFFSET_ERROR ||
	       volts > max * (1 + GAIN_ERROR) + OFFSET_ERROR;
}

static void
judge_level(const struct lane *lane, const struct limits *limits, struct dx_reading reading)
{
	struct dsirx_event finding =
		dx_measured(dx_finding(limits->rule, reading.t, lane->number), "V",
			    dx_nearest(reading.value * 1e3), dx_nearest(limits->tx_min * 1e3),
			    dx_nearest(limits->tx_max * 1e3));
	bool is_fatal = is_outside(reading.value, limits->rx_min, limits->rx_max);

	if (!is_outside(reading.value, limits->tx_min, limits->tx_max))
		return;
	finding.mode = limits == &lp_high ? DSIRX_LP : DSIRX_HS;
	finding.finding.severity = is_fatal ? DSIRX_ERROR : DSIRX_WARNING;
	dx_report(lane->sink, finding, "the %s of %s is %s, outside %s to %s%s", limits->name,
		  dx_lane_name(lane->number), dx_volts_word(reading.value).chars,
		  dx_volts_word(limits->tx_min).chars, dx_volts_word(limits->tx_max).chars,
		  is_fatal ? " and beyond what a receiver must take" : "");
}

static void
judge_gauge(const struct lane *lane, const struct limits *limits, enum dx_quantity quantity)
{
	const struct dx_gauge *gauge = &lane->gauges->gauges[lane->wires[0]][quantity];

	if (gauge->has_reading)
		judge_level(lane, limits,
			    gauge->least.value < limits->tx_min ? gauge->least : gauge->most);
}

/* No host has an LP swing far from 1.2 V. Half or twice that is the probe's if HS is so too. */
static bool
has_wrong_scale(const struct dx_wire_levels *wire)
{
	float factor = dx_lp_swing(wire) / NOMINAL_LP;
	float hs_share = wire->hs_swing / dx_lp_swing(wire);

	if (factor < 0.42F || factor > 3.2F)
		return true;
	if (factor > 0.58F && (factor < 1.75F || factor > 2.25F))
		return false;
	return !wire->has_hs || (hs_share > 0.11F && hs_share < 0.27F);
}

static bool
report_scale(const struct lane *lane)
{
	for (size_t i = 0; i < lane->count; i++) {
		const struct dx_wire_levels *wire = &lane->gauges->levels->wires[lane->wires[i]];
		float factor = dx_lp_swing(wire) / NOMINAL_LP;
		float times = factor < 1 ? 1 / factor : factor;

		if (!has_wrong_scale(wire))
			continue;
		dx_report(lane->sink, dx_finding(DX_CAPTURE_SCALE, lane->t, lane->number),
			  "%s swings by %s in LP, about %lld times too %s, as with a wrong probe "
			  "factor; its voltages are not judged",
			  dx_lane_name(lane->number), dx_volts_word(dx_lp_swing(wire)).chars,
			  (long long)dx_nearest(DX_MIN(times, 1e9F)),
			  factor < 1 ? "little" : "much");
		return true;
	}
	return false;
}

/* Against LP-0, so that an offset does not count; and of the wire that is nearer to its due. */
static void
judge_lp_high(const struct lane *lane)
{
	const struct dx_wire_levels *wires = lane->gauges->levels->wires;
	float first = dx_lp_swing(&wires[lane->wires[0]]);
	float second = dx_lp_swing(&wires[lane->wires[lane->count - 1]]);
	bool is_first = dx_magnitude(first - NOMINAL_LP) < dx_magnitude(second - NOMINAL_LP);

	judge_level(lane, &lp_high, (struct dx_reading){ is_first ? first : second, lane->t });
}

/* The probe is at least as fast as the fastest edge that it shows. */
static dsirx_time
probe_edge(const struct lane *lane, dsirx_time measured)
{
	dsirx_time hs = dx_gauges_time(lane->gauges, lane->wires[0], DX_HS_EDGE);

	if (lane->gauges->record->is_stepped)
		return 0;
	return hs > 0 ? DX_MIN(hs * 5 / 4, measured) : measured;
}

static void
emit_edge(const struct lane *lane, enum dsirx_phase_kind kind, enum dx_quantity first,
	  enum dx_quantity last)
{
	const struct dx_gauge *slowest = NULL;
	struct dsirx_event event = { .type = DSIRX_EVENT_PHASE, .lane = lane->number };
	dsirx_time duration, probe;

	for (size_t i = 0; i < lane->count; i++) {
		for (unsigned quantity = first; quantity <= last; quantity++) {
			const struct dx_gauge *gauge =
				&lane->gauges->gauges[lane->wires[i]][quantity];

			if (gauge->has_reading &&
			    (!slowest || gauge->most.value > slowest->most.value))
				slowest = gauge;
		}
	}
	if (!slowest)
		return;
	duration = (dsirx_time)slowest->most.value;
	probe = probe_edge(lane, duration);
	event.t = slowest->most.t;
	event.phase = (struct dsirx_phase){
		.kind = kind,
		.duration = duration,
		/* The levels that bound the edge are uncertain too. */
		.resolution = lane->gauges->record->period + probe + duration / 16,
	};
	dx_emit(lane->sink, &event);
	if (kind == DSIRX_PHASE_LP_EDGE && probe == duration &&
	    duration - duration / 16 > SLOWEST_LP_EDGE + lane->gauges->record->period)
		dx_report(lane->sink, dx_finding(DX_CAPTURE_BANDWIDTH, event.t, lane->number),
			  "LP edges on %s take %s where 25 ns is allowed, and no faster edge shows "
			  "whether the host or the probe is slow",
			  dx_lane_name(lane->number), dx_duration(duration).chars);
}

void
dx_judge_lane(const struct dx_gauges *gauges, int lane, struct dx_lane_wires wires, dsirx_time t,
	      const struct dsirx_sink *sink)
{
	struct lane judged = { .gauges = gauges, .sink = sink, .number = lane, .t = t };
	const size_t channels[] = { DX_MIN(wires.p, wires.n), DX_MAX(wires.p, wires.n) };

	for (size_t i = 0; i < DX_COUNT(channels) && channels[i] != DX_NO_PARTNER; i++) {
		if (gauges->levels->wires[channels[i]].source == DX_LP_MEASURED)
			judged.wires[judged.count++] = channels[i];
	}
	if (judged.count == 0)
		return;
	emit_edge(&judged, DSIRX_PHASE_LP_EDGE, DX_LP_FALL, DX_LP_RISE);
	if (judged.count == 2)
		emit_edge(&judged, DSIRX_PHASE_EOT_RISE, DX_EOT_RISE, DX_EOT_RISE);
	if (report_scale(&judged))
		return;
	judge_lp_high(&judged);
	judge_gauge(&judged, &hs_swing, DX_HS_SWING);
	judge_gauge(&judged, &hs_common, DX_HS_COMMON);
}
