#include "analog/levels.h"

#include <float.h>

/* So many measurements of a level are enough for their median. */
#define ENOUGH 255

/* Longer than an HS bit at 80 Mb/s, and shorter than any LP state. */
#define SHORTEST_STATE (18 * DSIRX_NS)
#define LONG_STATE (200 * DSIRX_NS)

/* LP-0 is the lowest mean over one such slice, among the first after a falling edge. */
#define SLICE (12 * DSIRX_NS)
#define SLICES 24

/* As fractions of the LP swing of 1.2 V. */
#define LEAST_HS_SWING 0.04F
#define LEAST_HS_PEAK 0.08F
#define MOST_HS_SWING 0.4F

/* A sync byte and the shortest packet have more turns than this; a ringing LP edge has fewer. */
#define LEAST_TURNS 6

struct outline {
	float least, most;
	float middle_share; /* Of the samples, those just above the middle of that range. */
	size_t states;	    /* Times on one side that are as long as an LP state. */
	dsirx_time longest; /* Of those. */
	size_t flickers;    /* Shorter ones. */
};

/* A spike of one sample is left out. */
static void
find_range(struct outline *outline, const float *volts, size_t count)
{
	float least = FLT_MAX, most = -FLT_MAX;

	for (size_t i = 1; i < count; i++) {
		float upper = DX_MAX(volts[i - 1], volts[i]);
		float lower = DX_MIN(volts[i - 1], volts[i]);

		least = DX_MIN(least, upper);
		most = DX_MAX(most, lower);
	}
	outline->least = DX_MIN(least, most);
	outline->most = DX_MAX(least, most);
}

static struct outline
outline_of(const struct dx_record *record, size_t channel)
{
	const float *volts = record->volts[channel];
	struct outline outline = { 0 };
	size_t since = 0, middle = 0;
	float lower, centre, upper;
	bool is_high;

	find_range(&outline, volts, record->count);
	lower = outline.least + 0.4F * (outline.most - outline.least);
	centre = outline.least + 0.49F * (outline.most - outline.least);
	upper = outline.least + 0.65F * (outline.most - outline.least);
	is_high = volts[0] > lower;
	for (size_t i = 0; i <= record->count; i++) {
		dsirx_time length;

		if (i < record->count) {
			middle += (volts[i] > centre) & (volts[i] < upper);
			if (is_high ? volts[i] >= lower : volts[i] <= upper)
				continue;
		}
		length = record->t[DX_MIN(i, record->count - 1)] - record->t[since];
		outline.longest = DX_MAX(outline.longest, length);
		if (length >= SHORTEST_STATE)
			outline.states++;
		else
			outline.flickers++;
		is_high = !is_high;
		since = i;
	}
	outline.middle_share = (float)middle / (float)record->count;
	return outline;
}

/* Noise keeps to the middle of its range, and a signal to the ends. */
static bool
has_two_levels(const struct outline *outline)
{
	return outline->most > outline->least && outline->middle_share < 0.2F;
}

static bool
shows_lp(const struct outline *outline)
{
	return has_two_levels(outline) && outline->states >= 2 &&
	       outline->states > outline->flickers / 2;
}

static float
lowest_slice(const struct dx_record *record, size_t channel, size_t from, size_t to)
{
	float lowest = record->volts[channel][from];

	for (unsigned slice = 0; slice < SLICES && from < to; slice++) {
		size_t end = from + 1;
		float mean;

		while (end < to && record->t[end] - record->t[from] < SLICE)
			end++;
		mean = dx_record_mean(record, channel, from, end);
		lowest = DX_MIN(lowest, mean);
		from = end;
	}
	return lowest;
}

/* LP-1 is taken from the longest high state, where it has settled; LP-0 from after the falls. */
static void
measure_lp(struct dx_wire_levels *wire, const struct dx_record *record, size_t channel,
	   float middle)
{
	const float *volts = record->volts[channel];
	float lows[ENOUGH];
	size_t low_count = 0;
	dsirx_time longest = -1;

	for (size_t from = 0, to; from < record->count; from = to + 1) {
		bool is_high = volts[from] > middle;
		dsirx_time length;

		for (to = from; to + 1 < record->count && (volts[to + 1] > middle) == is_high;)
			to++;
		length = record->t[to] - record->t[from];
		if (is_high && length > longest) {
			size_t first = dx_record_find(record, record->t[from] + length / 3);
			size_t last = dx_record_find(record, record->t[to] - length / 4);

			last -= last > first;
			longest = length;
			wire->high = dx_record_mean(record, channel, first, last);
		} else if (!is_high && low_count < ENOUGH &&
			   length + record->period >= SHORTEST_STATE) {
			lows[low_count++] = lowest_slice(record, channel, from, to);
		}
	}
	wire->low = dx_quantile(lows, low_count, 0.4F);
	if (low_count > 0 && longest >= 0 && wire->high > wire->low)
		wire->source = DX_LP_MEASURED;
}

/* From the steps between samples at LP-1, most of which lie on no edge. */
static float
measure_noise(const struct dx_wire_levels *wire, const struct dx_record *record, size_t channel)
{
	const float *volts = record->volts[channel];
	float floor = dx_lp_level(wire, 0.8F);
	float steps[4 * ENOUGH];
	size_t count = 0;

	for (size_t i = 1; i < record->count && count < DX_COUNT(steps); i += 3) {
		if (volts[i - 1] > floor && volts[i] > floor &&
		    record->t[i] - record->t[i - 1] <= 2 * record->period)
			steps[count++] = dx_magnitude(volts[i] - volts[i - 1]);
	}
	/* For Gaussian noise, three steps in five are under 1.19 standard deviations. */
	return record->is_stepped ? 0 : dx_quantile(steps, count, 0.6F) / 1.19F;
}

struct turns {
	float middles[4 * ENOUGH], swings[4 * ENOUGH];
	size_t count;
	size_t kept; /* Those from low states that had enough of them. */
};

static void
add_turn(struct turns *turns, const struct dx_wire_levels *wire, float from, float to)
{
	if (DX_MAX(from, to) < dx_lp_level(wire, LEAST_HS_PEAK) ||
	    DX_MAX(from, to) > wire->threshold - 0.02F * dx_lp_swing(wire))
		return;
	turns->middles[turns->count] = (from + to) / 2;
	turns->swings[turns->count++] = dx_magnitude(from - to);
}

static void
close_turns(struct turns *turns)
{
	if (turns->count - turns->kept >= LEAST_TURNS)
		turns->kept = turns->count;
	turns->count = turns->kept;
}

/* Follow the wire from peak to trough while it is low. Each leg is centred on the HS middle. */
static void
find_turns(struct turns *turns, const struct dx_wire_levels *wire, const float *volts, size_t count)
{
	float least = DX_MAX(LEAST_HS_SWING * dx_lp_swing(wire), 6.5F * wire->noise);
	float start = wire->high, extreme = wire->high, way = -1;

	for (size_t i = 0; i < count && turns->count < DX_COUNT(turns->swings); i++) {
		float progress = way * (volts[i] - extreme);

		if (volts[i] > wire->threshold) {
			close_turns(turns);
			start = extreme = wire->high;
			way = -1;
		} else if (progress > 0) {
			extreme = volts[i];
		} else if (-progress > least) {
			add_turn(turns, wire, start, extreme);
			start = extreme;
			extreme = volts[i];
			way = -way;
		}
	}
	close_turns(turns);
}

static void
measure_hs(struct dx_wire_levels *wire, const struct dx_record *record, size_t channel)
{
	struct turns turns = { .count = 0 };
	float sum = 0;
	size_t full = 0;

	find_turns(&turns, wire, record->volts[channel], record->count);
	if (turns.kept == 0)
		return;
	/* Noise makes short legs at either level, and a lossy line makes them off centre. */
	for (size_t i = 0; i < turns.kept; i++)
		wire->hs_swing += turns.swings[i] / (float)turns.kept;
	for (size_t i = 0; i < turns.kept; i++) {
		if (turns.swings[i] >= 0.9F * wire->hs_swing) {
			sum += turns.middles[i];
			turns.swings[full++] = turns.swings[i];
		}
	}
	wire->hs_middle = full > 0 ? sum / (float)full : 0;
	wire->hs_swing = dx_quantile(turns.swings, full, 0.5F) - 2 * wire->noise;
	wire->has_hs = wire->hs_swing > 0 && wire->hs_middle > wire->low;
}

static dsirx_time
time_under(const struct dx_record *record, size_t channel, float level)
{
	dsirx_time sum = 0;

	for (size_t i = 1; i < record->count; i++)
		sum += record->volts[channel][i] < level ? record->t[i] - record->t[i - 1] : 0;
	return sum;
}

/* Whether a channel is a wire like the model, but one that stays in Stop, at LP-0 or in HS. */
static bool
lies_within(const struct dx_wire_levels *model, const struct outline *outline)
{
	float swing = (outline->most - outline->least) / dx_lp_swing(model);
	float middle = ((outline->most + outline->least) / 2 - model->low) / dx_lp_swing(model);

	if (swing > MOST_HS_SWING)
		return false;
	if (has_two_levels(outline) && swing > LEAST_HS_SWING)
		return middle > 0.07F && middle < 0.35F;
	return dx_magnitude(middle - 1) < 0.2F ||
	       (middle > -0.05F && middle < 0.35F && !has_two_levels(outline));
}

static bool
is_about(float value, float wanted)
{
	return dx_magnitude(value / wanted - 1) < 0.12F;
}

/* Whether two wires are in Stop together, which those of an HS pair never are. */
static bool
stop_together(const struct dx_levels *measured, const struct dx_record *record, size_t a, size_t b)
{
	float floor_a = dx_lp_level(&measured->wires[a], 0.75F);
	float floor_b = dx_lp_level(&measured->wires[b], 0.75F);

	for (size_t i = 0, since = 0; i < record->count; i++) {
		if (record->volts[a][i] < floor_a || record->volts[b][i] < floor_b)
			since = i + 1;
		else if (record->t[i] - record->t[since] >= LONG_STATE)
			return true;
	}
	return false;
}

/*
 * A clock that is sampled too slowly may pass for LP, and LP beside a larger signal for HS. True LP
 * levels have HS between them, or are those of another wire too, but for a probe factor.
 */
static bool
has_true_lp(const struct dx_levels *measured, const struct dx_record *record, size_t channel,
	    const struct outline *outline)
{
	struct dx_wire_levels wire = measured->wires[channel];

	if (wire.source != DX_LP_MEASURED || outline->longest < LONG_STATE)
		return false;
	for (size_t n = 0; n < record->channels; n++) {
		float ratio = dx_lp_swing(&measured->wires[n]) / dx_lp_swing(&wire);

		if (n == channel || measured->wires[n].source != DX_LP_MEASURED)
			continue;
		if (is_about(ratio, 10) || is_about(ratio, 0.1F) ||
		    (is_about(ratio, 1) && stop_together(measured, record, channel, n)))
			return true;
	}
	wire.threshold = dx_lp_level(&wire, 0.5F);
	measure_hs(&wire, record, channel);
	return wire.has_hs;
}

static void
infer_lp(struct dx_wire_levels *wire, const struct outline *outline,
	 const struct dx_levels *measured, size_t count)
{
	float swing = outline->most - outline->least;
	const struct dx_wire_levels *best = NULL;

	/* Under a wrong probe factor, a whole wire fits into the noise of another. */
	for (const struct dx_wire_levels *model = measured->wires; model < measured->wires + count;
	     model++) {
		if (model->source == DX_LP_MEASURED && lies_within(model, outline) &&
		    (!best || dx_lp_swing(model) < dx_lp_swing(best)))
			best = model;
	}
	if (best) {
		*wire = *best;
		wire->source = DX_LP_BORROWED;
	} else if (wire->source == DX_LP_NONE && has_two_levels(outline)) {
		/* HS goes from 0.1 V to 0.3 V where LP goes from 0 to 1.2 V. */
		wire->low = outline->least - swing / 2;
		wire->high = wire->low + 6 * swing;
		wire->noise = swing / 25;
		wire->source = DX_LP_GUESSED;
	}
}

/* Whether the other wire is mostly low while this one is, as in the bursts of one link. */
static bool
is_low_with(const struct dx_record *record, size_t channel, size_t other, float threshold)
{
	size_t low = 0, both = 0;

	for (size_t i = 0; i < record->count; i++) {
		bool is_low = record->volts[channel][i] < threshold;

		low += is_low;
		both += is_low && record->volts[other][i] < threshold;
	}
	return both > low - low / 4;
}

/* Where the prepare time is short, Dn never reaches LP-0. A wire with the same LP-1 shows it. */
static void
deepen_low(struct dx_wire_levels *wire, const struct dx_levels *measured,
	   const struct dx_record *record, size_t channel)
{
	for (size_t n = 0; n < record->channels && wire->source == DX_LP_MEASURED; n++) {
		const struct dx_wire_levels *other = &measured->wires[n];

		if (other->source == DX_LP_MEASURED &&
		    dx_magnitude(wire->high - other->high) < 0.04F * dx_lp_swing(other) &&
		    wire->low > dx_lp_level(other, 0.05F) && wire->low < dx_lp_level(other, 0.3F) &&
		    is_low_with(record, channel, n, dx_lp_level(other, 0.5F)))
			wire->low = other->low;
	}
}

bool
dx_levels_measure(struct dx_levels *levels, const struct dx_record *record,
		  struct dx_thresholds given)
{
	struct outline outlines[DX_MAX_ANALOG];
	struct dx_levels measured;
	bool shows_any = false;

	if (record->count < 2)
		return false;
	for (size_t n = 0; n < record->channels; n++) {
		struct dx_wire_levels *wire = &levels->wires[n];
		const struct outline *outline = &outlines[n];

		*wire = (struct dx_wire_levels){ .partner = DX_NO_PARTNER };
		outlines[n] = outline_of(record, n);
		if (given.lp != 0)
			measure_lp(wire, record, n, given.lp);
		else if (shows_lp(outline))
			measure_lp(wire, record, n, (outline->least + outline->most) / 2);
		if (wire->source == DX_LP_MEASURED)
			wire->noise = measure_noise(wire, record, n);
		shows_any |= wire->source == DX_LP_MEASURED;
	}
	if (!shows_any)
		return false;
	measured = *levels;
	for (size_t n = 0; n < record->channels; n++) {
		struct dx_wire_levels *wire = &levels->wires[n];

		if (!has_true_lp(&measured, record, n, &outlines[n]))
			infer_lp(wire, &outlines[n], &measured, record->channels);
		deepen_low(wire, &measured, record, n);
		if (wire->source == DX_LP_NONE)
			continue;
		wire->threshold = given.lp != 0 && wire->source != DX_LP_GUESSED
					  ? given.lp
					  : dx_lp_level(wire, 0.5F);
		wire->low_time = time_under(record, n, wire->threshold);
		measure_hs(wire, record, n);
		if (given.hs != 0 && wire->has_hs && given.hs > wire->low)
			wire->hs_middle = given.hs;
	}
	return true;
}

void
dx_levels_set_rest(const struct dx_levels *levels, uint64_t channels, struct dx_record *record)
{
	record->knows_rest = true;
	for (size_t n = 0; n < record->channels; n++) {
		const struct dx_wire_levels *wire = &levels->wires[n];
		float floor = DX_MAX(dx_lp_level(wire, 0.88F), wire->threshold);
		float ripple = wire->has_hs ? wire->hs_swing / 3 : 0.04F * dx_lp_swing(wire);

		if (!(channels >> n & 1))
			record->rest[n] = (struct dx_rest){ -FLT_MAX, 0 };
		else if (wire->source == DX_LP_NONE)
			record->rest[n] = (struct dx_rest){ FLT_MAX, 0 };
		else
			record->rest[n] = (struct dx_rest){ floor, ripple };
	}
}
