#include "analog/slicer.h"

#include <string.h>

/* How far a comparator may look to either side, in time and in samples. */
#define REACH (400 * DSIRX_NS)
#define MOST_REACH ((size_t)32 * 1024)

/* The changes before `split` are in order of time, and so are those from there on. */
static void
merge_changes(struct dx_slicer *slicer, size_t split)
{
	struct dx_change *changes = slicer->changes.list, *spare = slicer->spare;
	size_t left = 0, right = split, count = slicer->changes.count;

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

static void
mark_gaps(struct dx_slicer *slicer, size_t end)
{
	const struct dx_record *record = slicer->record;

	if (!memchr(record->after_gap + slicer->next, true, end - slicer->next))
		return;
	for (size_t i = DX_MAX(slicer->next, 1); i < end; i++) {
		if (record->after_gap[i]) {
			dx_changes_add(&slicer->changes, record->t[i - 1], DX_TAP_GAP);
			dx_changes_add(&slicer->changes, record->t[i], DX_TAP_GAP);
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
	for (size_t i = 0; i < slicer->changes.count; i++) {
		const struct dx_change *change = &slicer->changes.list[i];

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
	slicer->changes.count = 0;
	mark_gaps(slicer, end);
	for (size_t n = 0; n < slicer->lp_count; n++) {
		size_t split = slicer->changes.count;
		dsirx_time t;

		while ((t = dx_comparator_next(&slicer->lp[n], record, end, horizon)) !=
		       DX_NO_CROSSING)
			dx_changes_add(&slicer->changes, t, DX_TAP_LP(slicer->lp[n].a));
		merge_changes(slicer, split);
	}
	for (size_t n = 0; n < slicer->drive_count; n++) {
		size_t split = slicer->changes.count;

		dx_drive_run(&slicer->drives[n], end, horizon, &slicer->changes);
		merge_changes(slicer, split);
	}
	slicer->next = end;
	return give_samples(slicer, samples);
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
			.hysteresis = DX_LP_HYSTERESIS * dx_lp_swing(wire),
			.is_high = is_high,
			.next = first,
		};
		slicer->last.one |= is_high ? DX_TAP_LP(n) : 0;
		if (wire->has_hs && wire->partner > n)
			slicer->last.one |= dx_drive_start(&slicer->drives[slicer->drive_count++],
							   record, &slicer->levels, n, first);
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
