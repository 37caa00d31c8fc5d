#include "analog/gauges.h"

#define LONGEST_EDGE (200 * DSIRX_NS)
#define LONGEST_EDGE_SAMPLES 8192

/* The part of HS-0 that is measured: after the onset has settled, and before any sync byte. */
#define PLATEAU_FROM (20 * DSIRX_NS)
#define PLATEAU_TO (50 * DSIRX_NS)
#define MOST_PLATEAU_SAMPLES 1024

static void
close_batch(struct dx_gauge *gauge)
{
	struct dx_reading median = { dx_quantile(gauge->batch, gauge->count, 0.5F), gauge->since };

	if (!gauge->has_reading || median.value < gauge->least.value)
		gauge->least = median;
	if (!gauge->has_reading || median.value > gauge->most.value)
		gauge->most = median;
	gauge->has_reading = true;
	gauge->count = 0;
}

static void
add_value(struct dx_gauge *gauge, float value, dsirx_time t)
{
	if (gauge->count == 0)
		gauge->since = t;
	gauge->batch[gauge->count++] = value;
	if (gauge->count == DX_BATCH)
		close_batch(gauge);
}

/* An edge passes `middle` at time t. It is measured outwards, so noise can only shorten it. */
struct edge {
	size_t channel;
	dsirx_time t;
	float from, middle, to;
};

static void
add_edge(struct dx_gauges *gauges, enum dx_quantity quantity, struct edge edge)
{
	const struct dx_record *record = gauges->record;
	const float *volts = record->volts[edge.channel];
	float way = edge.to > edge.from ? 1.0F : -1.0F;
	float slack = dx_magnitude(edge.to - edge.from) / 5;
	size_t first = dx_record_find(record, edge.t), last = first;
	dsirx_time head, tail, length;

	while (way * (volts[last] - edge.to) < 0) {
		if (++last == record->count || last - first > LONGEST_EDGE_SAMPLES ||
		    way * (edge.middle - volts[last]) > slack)
			return;
	}
	for (; first > 0 && way * (volts[first - 1] - edge.from) > 0; first--) {
		if (last - first > LONGEST_EDGE_SAMPLES ||
		    way * (volts[first - 1] - edge.middle) > slack)
			return;
	}
	head = edge.t - dx_record_crossing(record, edge.channel, first, edge.from);
	tail = dx_record_crossing(record, edge.channel, last, edge.to) - edge.t;
	/* No edge begins much more slowly than it ends: that would be the level before it. */
	length = tail + DX_MIN(head, tail + tail / 4);
	if (first > 0 && length >= 0 && length < LONGEST_EDGE + 2 * record->period)
		add_value(&gauges->gauges[edge.channel][quantity], (float)length, edge.t);
}

void
dx_gauge_lp_edge(struct dx_gauges *gauges, size_t channel, dsirx_time t, bool rises)
{
	const struct dx_wire_levels *wire = &gauges->levels->wires[channel];
	bool after_burst = rises && gauges->in_burst >> channel & 1;
	float low = dx_lp_level(wire, after_burst ? 0.3F : 0.15F), high = dx_lp_level(wire, 0.85F);
	enum dx_quantity rise = after_burst ? DX_EOT_RISE : DX_LP_RISE;

	if (rises)
		gauges->in_burst &= ~(UINT64_C(1) << channel);
	if (wire->source == DX_LP_GUESSED)
		return;
	/* A high HS level may lie above the 30% mark. */
	if (after_burst)
		low = DX_MAX(low, wire->hs_middle + 0.6F * wire->hs_swing);
	if (!rises)
		add_edge(gauges, DX_LP_FALL,
			 (struct edge){ channel, t, high, wire->threshold, low });
	else if (wire->has_hs || gauges->record->is_stepped)
		add_edge(gauges, rise, (struct edge){ channel, t, low, wire->threshold, high });
}

void
dx_gauge_hs_edge(struct dx_gauges *gauges, size_t channel, dsirx_time t, bool rises)
{
	const struct dx_wire_levels *wire = &gauges->levels->wires[channel];
	float half = (rises ? 0.3F : -0.3F) * wire->hs_swing, middle = wire->hs_middle;

	add_edge(gauges, DX_HS_EDGE,
		 (struct edge){ channel, t, middle - half, middle, middle + half });
	if (gauges->gauges[channel][DX_HS_EDGE].has_reading)
		gauges->has_hs_edges |= UINT64_C(1) << channel;
}

static bool
is_steady(const struct dx_record *record, size_t channel, size_t from, size_t to, float middle)
{
	size_t above = 0;

	for (size_t i = from; i <= to; i++)
		above += record->volts[channel][i] > middle;
	return DX_MIN(above, to + 1 - from - above) <= (to - from) / 16;
}

/* HS-0 lasts long enough to reach its level through any probe that shows the bits. */
void
dx_gauge_drive(struct dx_gauges *gauges, size_t channel, dsirx_time t)
{
	const struct dx_record *record = gauges->record;
	const struct dx_wire_levels *wire = &gauges->levels->wires[channel], *other;
	size_t from = dx_record_find(record, t + (record->is_stepped ? 0 : PLATEAU_FROM));
	size_t last = dx_record_find(record, t + PLATEAU_TO);
	size_t to = DX_MIN(last, from + MOST_PLATEAU_SAMPLES);
	float first, second;

	gauges->in_burst |= UINT64_C(1) << channel;
	if (wire->partner == DX_NO_PARTNER)
		return;
	gauges->in_burst |= UINT64_C(1) << wire->partner;
	other = &gauges->levels->wires[wire->partner];
	if (wire->source != DX_LP_MEASURED || other->source != DX_LP_MEASURED ||
	    !is_steady(record, channel, from, to, wire->hs_middle))
		return;
	/* Each against its own middle, so that the offsets of the probes cancel. */
	first = dx_record_mean(record, channel, from, to);
	second = dx_record_mean(record, wire->partner, from, to);
	add_value(&gauges->gauges[channel][DX_HS_SWING],
		  dx_magnitude(first - wire->hs_middle - second + other->hs_middle), t);
	/* Dn has less time to reach LP-0 than Dp, so the larger figure is the true one. */
	add_value(&gauges->gauges[channel][DX_HS_COMMON],
		  DX_MAX(wire->hs_middle - wire->low, other->hs_middle - other->low) +
			  (first - wire->hs_middle + second - other->hs_middle) / 2,
		  t);
}

void
dx_gauges_finish(struct dx_gauges *gauges)
{
	for (size_t n = 0; n < DX_MAX_ANALOG; n++) {
		for (size_t quantity = 0; quantity < DX_QUANTITIES; quantity++) {
			struct dx_gauge *gauge = &gauges->gauges[n][quantity];

			if (gauge->count > (gauge->has_reading ? DX_BATCH / 2 : 0))
				close_batch(gauge);
		}
	}
}

void
dx_gauges_forget_hs(struct dx_gauges *gauges)
{
	for (size_t n = 0; n < DX_MAX_ANALOG; n++) {
		for (size_t quantity = DX_LP_RISE; quantity < DX_QUANTITIES; quantity++)
			gauges->gauges[n][quantity] = (struct dx_gauge){ .count = 0 };
	}
}

dsirx_time
dx_gauges_time(const struct dx_gauges *gauges, size_t channel, enum dx_quantity quantity)
{
	return (dsirx_time)gauges->gauges[channel][quantity].most.value;
}
