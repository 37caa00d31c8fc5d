#include "analog/slicer.h"

#include <string.h>

#define NEVER INT64_MAX

/* How far a comparator may look to either side, in time and in samples. */
#define REACH (400 * DSIRX_NS)
#define MOST_REACH ((size_t)32 * 1024)

/* Of the LP swing. D-PHY asks for 25 mV; a probe adds noise and ringing. */
#define LP_HYSTERESIS 0.08F

/* The HS drive is told from ringing and from a rising LP edge by lasting this long. */
#define SHORTEST_DRIVE (40 * DSIRX_NS)

/* Its first level is read this long after it begins. */
#define DRIVE_SETTLING (8 * DSIRX_NS)

/* About the longest T_HS-PREPARE, and the shortest T_HS-ZERO. */
#define LEAD (100 * DSIRX_NS)

/* From the end of the HS drive to the LP threshold, which T_REOT keeps shorter. */
#define LONGEST_EXIT (30 * DSIRX_NS)

/* A little less than T_HS-TRAIL and T_CLK-TRAIL. */
#define SHORTEST_TRAIL (50 * DSIRX_NS)

/* Of the HS levels, what is left when the driver is off. */
#define COLLAPSED 0.5F

static float
input_of(const struct dx_comparator *comparator, const struct dx_record *record, size_t i)
{
	return comparator->weight_a * record->volts[comparator->a][i] +
	       comparator->weight_b * record->volts[comparator->b][i] + comparator->offset;
}

static dsirx_time
zero_time(const struct dx_comparator *comparator, const struct dx_record *record, size_t i)
{
	return dx_record_zero(record, i, input_of(comparator, record, i - (i > 0)),
			      input_of(comparator, record, i));
}

/*
 * Find the next crossing before sample `end` that goes on past the hysteresis before sample
 * `limit`. Returns NEVER if there is none.
 */
static inline dsirx_time
next_crossing(struct dx_comparator *comparator, const struct dx_record *record, size_t end,
	      size_t limit)
{
	const float *a = record->volts[comparator->a], *b = record->volts[comparator->b];
	float way = comparator->is_high ? -1.0F : 1.0F;
	float weight_a = way * comparator->weight_a, weight_b = way * comparator->weight_b;
	float level = -way * comparator->offset, beyond = level + comparator->hysteresis;
	size_t i = comparator->next;

	while (i < end) {
		size_t first = i;
		float sum = weight_a * a[i] + weight_b * b[i];

		i++;
		if (sum <= level)
			continue;
		for (; sum > level && sum <= beyond && i < limit; i++)
			sum = weight_a * a[i] + weight_b * b[i];
		if (sum > beyond) {
			comparator->next = i;
			comparator->is_high = !comparator->is_high;
			return zero_time(comparator, record, first);
		}
	}
	comparator->next = i;
	return NEVER;
}

static void
add_change(struct dx_slicer *slicer, dsirx_time t, uint64_t taps)
{
	if (slicer->change_count < DX_SLICE_CHANGES - 1)
		slicer->changes[slicer->change_count++] = (struct dx_change){ t, taps };
}

/* The changes before `split` are in order of time, and so are those from there on. */
static void
merge_changes(struct dx_slicer *slicer, size_t split)
{
	struct dx_change *changes = slicer->changes, *spare = slicer->spare;
	size_t left = 0, right = split, count = slicer->change_count;

	if (split == count)
		return;
	memcpy(spare, changes, split * sizeof(*changes));
	for (size_t at = 0; left < split; at++) {
		if (right < count && changes[right].t < spare[left].t)
			changes[at] = changes[right++];
		else
			changes[at] = spare[left++];
	}
}

static bool
is_pair(const struct dx_drive *drive)
{
	return drive->bits.a != drive->bits.b;
}

/* The first sample from i on at which a wire is at LP-1, or with `high` false, at which none is. */
static size_t
find_lp(const struct dx_slicer *slicer, const struct dx_drive *drive, size_t i, size_t end,
	bool high)
{
	const struct dx_wire_levels *first = &slicer->levels.wires[drive->bits.a];
	const struct dx_wire_levels *second = &slicer->levels.wires[drive->bits.b];
	const float *a = slicer->record->volts[drive->bits.a];
	const float *b = slicer->record->volts[drive->bits.b];
	float margin = high ? LP_HYSTERESIS : -LP_HYSTERESIS;
	float level_a = first->threshold + margin * dx_lp_swing(first);
	float level_b = second->threshold + margin * dx_lp_swing(second);

	while (i < end && ((a[i] > level_a) | (b[i] > level_b)) != high)
		i++;
	return i;
}

/* When a wire that is high at sample i last rose through a level. */
static dsirx_time
rise_time(const struct dx_record *record, size_t channel, size_t i, float level)
{
	dsirx_time earliest = record->t[i] - LEAD;

	while (i > 0 && record->volts[channel][i - 1] > level && record->t[i] > earliest)
		i--;
	return dx_record_crossing(record, channel, i, level);
}

/* Follow the edge that ends a burst back to its foot, lest it be taken for one more bit. */
static dsirx_time
find_release(const struct dx_slicer *slicer, const struct dx_drive *drive)
{
	const struct dx_record *record = slicer->record;
	size_t a = drive->bits.a, i;
	size_t channel = record->volts[a][drive->exit] > slicer->levels.wires[a].threshold
				 ? a
				 : drive->bits.b;
	const struct dx_wire_levels *wire = &slicer->levels.wires[channel];
	float knee = (wire->hs_middle + wire->hs_swing / 2 + wire->threshold) / 2;
	dsirx_time upper = rise_time(record, channel, drive->exit, wire->threshold);
	dsirx_time lower = rise_time(record, channel, drive->exit, knee);
	dsirx_time climb = DX_MIN(DX_MAX(upper - lower, 0), LEAD / 4);
	dsirx_time foot = lower - (is_pair(drive) ? climb : 2 * climb);

	/* A wire alone passes the HS middle on its way from the lower level. */
	for (i = drive->exit;
	     !is_pair(drive) && i > 0 && upper - record->t[i] < LONGEST_EXIT + climb; i--) {
		if (input_of(&drive->bits, record, i - 1) < -COLLAPSED)
			return record->t[i - 1];
	}
	/* A driver may let go some time before the wires rise. */
	i = dx_record_find(record, foot);
	i -= i > 0;
	if (dx_magnitude(input_of(&drive->bits, record, i)) >= COLLAPSED)
		return foot;
	while (i > 0 && dx_magnitude(input_of(&drive->bits, record, i - 1)) < COLLAPSED &&
	       foot - record->t[i] < LEAD)
		i--;
	return record->t[i];
}

static void
look_for_exit(const struct dx_slicer *slicer, struct dx_drive *drive, size_t horizon)
{
	if (drive->release != NEVER)
		return;
	drive->exit = find_lp(slicer, drive, drive->exit, horizon, true);
	if (drive->exit < horizon)
		drive->release = find_release(slicer, drive);
}

/* The common mode has risen at sample i. Returns 0 if it stays up, else where it is down again. */
static size_t
find_relapse(const struct dx_drive *drive, const struct dx_record *record, size_t i)
{
	dsirx_time until = record->t[i] + SHORTEST_DRIVE;

	if (until > drive->release)
		return DX_MAX(drive->exit, i + 1);
	for (; i < drive->exit && record->t[i] < until; i++) {
		if (input_of(&drive->common, record, i) < -0.2F)
			return i;
	}
	return 0;
}

/* With no prepare time the wires never reach LP-00, and HS begins where they come down to it. */
static size_t
find_bridge(const struct dx_drive *drive, const struct dx_record *record, bool *reached)
{
	size_t arrival = drive->next;

	*reached = true;
	for (size_t i = drive->next; record->t[i] - record->t[drive->next] < LEAD; i++) {
		float common = input_of(&drive->common, record, i);

		if (i + 1 >= drive->exit || common < 0)
			return i;
		arrival += arrival == i && common > 0.7F;
	}
	*reached = false;
	return arrival;
}

static void
find_pair_onset(struct dx_drive *drive, const struct dx_record *record, size_t end)
{
	if (!drive->has_bridge) {
		drive->next = find_bridge(drive, record, &drive->has_bridge);
		if (!drive->has_bridge) {
			drive->onset = record->t[drive->next];
			return;
		}
	}
	while (drive->next < DX_MIN(end, drive->exit)) {
		size_t i = drive->next++, relapse;

		if (input_of(&drive->common, record, i) <= 0)
			continue;
		relapse = find_relapse(drive, record, i);
		if (relapse == 0) {
			drive->onset = zero_time(&drive->common, record, i);
			return;
		}
		drive->next = DX_MAX(relapse, drive->next);
	}
}

/* On one wire LP-0 is too like the lower HS level, so the drive is dated from the first rise. */
static void
find_wire_onset(struct dx_drive *drive, const struct dx_record *record)
{
	struct dx_comparator scout = drive->bits;
	dsirx_time rise;

	scout.next = drive->next;
	scout.is_high = !drive->has_bridge;
	if (scout.is_high) {
		drive->has_bridge =
			next_crossing(&scout, record, drive->exit, drive->exit) != NEVER;
		drive->bits.next = scout.next;
	}
	rise = drive->has_bridge ? next_crossing(&scout, record, drive->exit, drive->exit) : NEVER;
	drive->next = scout.next;
	if (rise < drive->release)
		drive->onset = DX_MAX(rise - LEAD, record->t[drive->bits.next - 1]);
}

static void
begin_drive(struct dx_slicer *slicer, struct dx_drive *drive)
{
	const struct dx_record *record = slicer->record;
	size_t settled =
		dx_record_find(record, drive->onset + (is_pair(drive) ? DRIVE_SETTLING : 0));
	bool is_high;

	/* In a simulation the next sample may be the first bit. */
	settled -= settled > 0 && record->t[settled - 1] >= drive->onset && record->is_stepped;
	is_high = is_pair(drive) && input_of(&drive->bits, record, settled) > 0;
	add_change(slicer, drive->onset,
		   DX_TAP_DRIVE(drive->bits.a) |
			   (is_high != drive->bits.is_high ? DX_TAP_HS(drive->bits.a) : 0));
	drive->bits.is_high = is_high;
	drive->bits.next = settled;
	drive->last_bit = drive->onset;
	drive->state = DX_DRIVE_ON;
}

static void
slice_bits(struct dx_slicer *slicer, struct dx_drive *drive, size_t end)
{
	struct dx_comparator bits = drive->bits;
	dsirx_time t;

	while ((t = next_crossing(&bits, slicer->record, DX_MIN(end, drive->exit), drive->exit)) !=
	       NEVER) {
		/* A driver that lets go after its trail may leave one more crossing behind. */
		if (drive->release - LONGEST_EXIT < t && t - drive->last_bit > SHORTEST_TRAIL)
			drive->release = DX_MIN(drive->release, t);
		if (t >= drive->release) {
			bits.is_high = !bits.is_high;
			bits.next = drive->exit;
			break;
		}
		add_change(slicer, t, DX_TAP_HS(bits.a));
		drive->last_bit = t;
	}
	drive->bits = bits;
}

static void
enter_low(struct dx_drive *drive)
{
	drive->state = DX_DRIVE_LP_LOW;
	drive->exit = drive->next + 1;
	drive->release = drive->onset = NEVER;
	drive->has_bridge = false;
}

static void
run_drive(struct dx_slicer *slicer, struct dx_drive *drive, size_t end, size_t horizon)
{
	const struct dx_record *record = slicer->record;
	dsirx_time until = record->t[end - 1];

	for (;;) {
		if (drive->state == DX_DRIVE_LP_HIGH) {
			drive->next = find_lp(slicer, drive, drive->next, end, false);
			if (drive->next >= end)
				return;
			enter_low(drive);
		}
		look_for_exit(slicer, drive, horizon);
		if (drive->state == DX_DRIVE_LP_LOW && drive->onset == NEVER) {
			if (is_pair(drive))
				find_pair_onset(drive, record, end);
			else
				find_wire_onset(drive, record);
		}
		if (drive->state == DX_DRIVE_LP_LOW && drive->onset <= until &&
		    drive->onset < drive->release)
			begin_drive(slicer, drive);
		if (drive->state == DX_DRIVE_ON)
			slice_bits(slicer, drive, end);
		if (drive->release > until)
			return;
		if (drive->state == DX_DRIVE_ON)
			add_change(slicer, drive->release, DX_TAP_DRIVE(drive->bits.a));
		drive->state = DX_DRIVE_LP_HIGH;
		drive->next = drive->exit;
	}
}

static void
mark_gaps(struct dx_slicer *slicer, size_t end)
{
	const struct dx_record *record = slicer->record;

	if (!memchr(record->after_gap + slicer->next, true, end - slicer->next))
		return;
	for (size_t i = DX_MAX(slicer->next, 1); i < end; i++) {
		if (record->after_gap[i]) {
			add_change(slicer, record->t[i - 1], DX_TAP_GAP);
			add_change(slicer, record->t[i], DX_TAP_GAP);
		}
	}
}

static void
gauge_change(struct dx_slicer *slicer, const struct dx_change *change)
{
	for (uint64_t taps = change->taps & ~DX_TAP_GAP; taps != 0; taps &= taps - 1) {
		unsigned tap = dx_lowest_one(taps);
		size_t channel = tap % DX_PLANE_WIDTH;
		bool is_on = slicer->last.one >> tap & 1;

		if (tap < DX_PLANE_WIDTH)
			dx_gauge_lp_edge(slicer->gauges, channel, change->t, is_on);
		else if (tap < 2 * DX_PLANE_WIDTH && !(change->taps & DX_TAP_DRIVE(channel)))
			dx_gauge_hs_edge(slicer->gauges, channel, change->t, is_on);
		else if (tap >= 2 * DX_PLANE_WIDTH && is_on)
			dx_gauge_drive(slicer->gauges, channel, change->t);
	}
}

static size_t
give_samples(struct dx_slicer *slicer, struct dx_sample *samples)
{
	uint64_t gauged = ~(slicer->gauges->has_hs_edges << DX_PLANE_WIDTH);
	size_t count = 0;

	if (!slicer->started)
		samples[count++] = slicer->last;
	slicer->started = true;
	for (size_t i = 0; i < slicer->change_count; i++) {
		const struct dx_change *change = &slicer->changes[i];

		count -= count > 0 && change->t <= slicer->last.t;
		slicer->last.t = DX_MAX(slicer->last.t, change->t);
		slicer->last.one ^= change->taps;
		samples[count++] = slicer->last;
		if (change->taps & gauged && !(slicer->last.one & DX_TAP_GAP))
			gauge_change(slicer, change);
	}
	return count;
}

size_t
dx_slicer_run(struct dx_slicer *slicer, size_t end, struct dx_sample *samples)
{
	const struct dx_record *record = slicer->record;
	size_t horizon;

	end = DX_MIN(end, slicer->next + DX_SLICE);
	horizon = dx_record_find(record, record->t[end - 1] + REACH) + 1;
	slicer->change_count = 0;
	mark_gaps(slicer, end);
	for (size_t n = 0; n < slicer->lp_count; n++) {
		size_t split = slicer->change_count;
		dsirx_time t;

		while ((t = next_crossing(&slicer->lp[n], record, end, horizon)) != NEVER)
			add_change(slicer, t, DX_TAP_LP(slicer->lp[n].a));
		merge_changes(slicer, split);
	}
	for (size_t n = 0; n < slicer->drive_count; n++) {
		size_t split = slicer->change_count;

		run_drive(slicer, &slicer->drives[n], end, horizon);
		merge_changes(slicer, split);
	}
	slicer->next = end;
	return give_samples(slicer, samples);
}

/* The HS levels become -1 and 1, whatever the gain and the offset of each probe. */
static struct dx_drive
drive_of(const struct dx_levels *levels, size_t a, size_t b)
{
	const struct dx_wire_levels *first = &levels->wires[a], *second = &levels->wires[b];
	struct dx_drive drive = { .bits = { .a = a, .b = b }, .common = { .a = a, .b = b } };
	struct dx_comparator *bits = &drive.bits, *common = &drive.common;
	float noise = first->noise / first->hs_swing * (a == b ? 2 : 1.41F);

	bits->weight_a = 1 / first->hs_swing;
	bits->weight_b = (a == b ? 1.0F : -1.0F) / second->hs_swing;
	bits->offset = -bits->weight_a * first->hs_middle - bits->weight_b * second->hs_middle;
	bits->hysteresis = DX_MIN(DX_MAX(2.5F * noise, 0.08F), 0.33F);
	common->weight_a = 0.5F / (first->hs_middle - first->low);
	common->weight_b = 0.5F / (second->hs_middle - second->low);
	common->offset = -common->weight_a * first->low - common->weight_b * second->low - 0.5F;
	return drive;
}

static void
start_drive(struct dx_slicer *slicer, size_t a, size_t b)
{
	const struct dx_record *record = slicer->record;
	struct dx_drive *drive = &slicer->drives[slicer->drive_count++];
	size_t first = slicer->next;

	*drive = drive_of(&slicer->levels, a, b);
	drive->next = drive->bits.next = first;
	if (find_lp(slicer, drive, first, first + 1, false) != first ||
	    input_of(&drive->common, record, first) <= 0)
		return;
	enter_low(drive);
	drive->state = DX_DRIVE_ON;
	drive->bits.is_high = input_of(&drive->bits, record, first) > 0;
	slicer->last.one |= DX_TAP_DRIVE(a) | (drive->bits.is_high ? DX_TAP_HS(a) : 0);
}

void
dx_slicer_start(struct dx_slicer *slicer, const struct dx_record *record,
		const struct dx_levels *levels, uint64_t channels, size_t first,
		struct dx_gauges *gauges)
{
	memset(slicer, 0, offsetof(struct dx_slicer, changes));
	slicer->record = record;
	slicer->levels = *levels;
	slicer->gauges = gauges;
	slicer->next = first;
	slicer->last.t = record->t[first];
	gauges->record = record;
	gauges->levels = &slicer->levels;
	for (size_t n = 0; n < record->channels; n++) {
		const struct dx_wire_levels *wire = &levels->wires[n];
		bool is_high = record->volts[n][first] > wire->threshold;

		if (!(channels >> n & 1) || wire->source == DX_LP_NONE)
			continue;
		slicer->lp[slicer->lp_count++] = (struct dx_comparator){
			.a = n,
			.b = n,
			.weight_a = 1,
			.offset = -wire->threshold,
			.hysteresis = LP_HYSTERESIS * dx_lp_swing(wire),
			.is_high = is_high,
			.next = first,
		};
		slicer->last.one |= is_high ? DX_TAP_LP(n) : 0;
		if (wire->has_hs && wire->partner > n)
			start_drive(slicer, n, wire->partner == DX_NO_PARTNER ? n : wire->partner);
	}
}

size_t
dx_slicer_limit(const struct dx_record *record)
{
	size_t limit;

	if (record->ended || record->count == 0)
		return record->count;
	limit = dx_record_find(record, record->t[record->count - 1] - REACH);
	return DX_MAX(limit, record->count - DX_MIN(record->count, MOST_REACH));
}

static void
shift(size_t *index, size_t count)
{
	*index -= DX_MIN(*index, count);
}

void
dx_slicer_slide(struct dx_slicer *slicer, struct dx_record *record)
{
	size_t count = slicer->next - DX_MIN(slicer->next, MOST_REACH);

	if (slicer->next > 0)
		count = DX_MAX(count, dx_record_find(record, record->t[slicer->next - 1] - REACH));
	count = DX_MIN(count, slicer->next - DX_MIN(slicer->next, 2));
	dx_record_drop(record, count);
	shift(&slicer->next, count);
	for (size_t n = 0; n < slicer->lp_count; n++)
		shift(&slicer->lp[n].next, count);
	for (struct dx_drive *drive = slicer->drives; drive < slicer->drives + slicer->drive_count;
	     drive++) {
		shift(&drive->next, count);
		shift(&drive->exit, count);
		/* It still bounds the onset of a wire alone, and points behind a sample. */
		drive->bits.next = DX_MAX(drive->bits.next, count + 1) - count;
	}
}
