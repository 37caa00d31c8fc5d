#include "analog/drive.h"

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

static dsirx_time
zero_time(const struct dx_comparator *comparator, const struct dx_record *record, size_t i)
{
	return dx_record_zero(record, i, dx_comparator_input(comparator, record, i - (i > 0)),
			      dx_comparator_input(comparator, record, i));
}

static bool
is_pair(const struct dx_drive *drive)
{
	return drive->bits.a != drive->bits.b;
}

/* The first sample from i on at which a wire is at LP-1, or with `high` false, at which none is. */
static size_t
find_lp(const struct dx_drive *drive, size_t i, size_t end, bool high)
{
	const struct dx_wire_levels *first = &drive->wires[drive->bits.a];
	const struct dx_wire_levels *second = &drive->wires[drive->bits.b];
	const float *a = drive->record->volts[drive->bits.a];
	const float *b = drive->record->volts[drive->bits.b];
	float margin = high ? DX_LP_HYSTERESIS : -DX_LP_HYSTERESIS;
	float level_a = first->threshold + margin * dx_lp_swing(first);
	float level_b = second->threshold + margin * dx_lp_swing(second);

	while (i < end && ((a[i] > level_a) | (b[i] > level_b)) != high)
		i++;
	return i;
}

/* When a wire that is high at the exit last rose through a level. */
static dsirx_time
rise_time(const struct dx_drive *drive, size_t channel, float level)
{
	const struct dx_record *record = drive->record;
	size_t i = drive->exit;
	dsirx_time earliest = DX_MAX(record->t[i] - LEAD, drive->fall);

	while (i > 0 && record->volts[channel][i - 1] > level && record->t[i] > earliest)
		i--;
	return dx_record_crossing(record, channel, i, level);
}

/*
 * Follow the edge that ends a burst back to its foot, lest it be taken for one more bit. No search
 * goes back beyond the fall, so each sample is passed only a few times.
 */
static dsirx_time
find_release(const struct dx_drive *drive)
{
	const struct dx_record *record = drive->record;
	size_t a = drive->bits.a, i;
	size_t channel =
		record->volts[a][drive->exit] > drive->wires[a].threshold ? a : drive->bits.b;
	const struct dx_wire_levels *wire = &drive->wires[channel];
	float knee = (wire->hs_middle + wire->hs_swing / 2 + wire->threshold) / 2;
	dsirx_time upper = rise_time(drive, channel, wire->threshold);
	dsirx_time lower = rise_time(drive, channel, knee);
	dsirx_time climb = DX_MIN(DX_MAX(upper - lower, 0), LEAD / 4);
	dsirx_time foot = lower - (is_pair(drive) ? climb : 2 * climb);
	dsirx_time earliest = DX_MAX(upper - LONGEST_EXIT - climb, drive->fall);

	/* A wire alone passes the HS middle on its way from the lower level. */
	for (i = drive->exit; !is_pair(drive) && i > 0 && record->t[i] > earliest; i--) {
		if (dx_comparator_input(&drive->bits, record, i - 1) < -COLLAPSED)
			return record->t[i - 1];
	}
	/* A driver may let go some time before the wires rise. */
	i = dx_record_find(record, foot);
	i -= i > 0;
	if (dx_magnitude(dx_comparator_input(&drive->bits, record, i)) >= COLLAPSED)
		return foot;
	earliest = DX_MAX(foot - LEAD, drive->fall);
	while (i > 0 &&
	       dx_magnitude(dx_comparator_input(&drive->bits, record, i - 1)) < COLLAPSED &&
	       record->t[i] > earliest)
		i--;
	return record->t[i];
}

static void
look_for_exit(struct dx_drive *drive, size_t horizon)
{
	if (drive->release != DX_NO_CROSSING)
		return;
	drive->exit = find_lp(drive, drive->exit, horizon, true);
	if (drive->exit < horizon)
		drive->release = find_release(drive);
}

/* The common mode has risen at sample i. Returns 0 if it stays up, else where it is down again. */
static size_t
find_relapse(const struct dx_drive *drive, const struct dx_record *record, size_t i)
{
	dsirx_time until = record->t[i] + SHORTEST_DRIVE;

	if (until > drive->release)
		return DX_MAX(drive->exit, i + 1);
	for (; i < drive->exit && record->t[i] < until; i++) {
		if (dx_comparator_input(&drive->common, record, i) < -0.2F)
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
		float common = dx_comparator_input(&drive->common, record, i);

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

		if (dx_comparator_input(&drive->common, record, i) <= 0)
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
		drive->has_bridge = dx_comparator_next(&scout, record, drive->exit, drive->exit) !=
				    DX_NO_CROSSING;
		drive->bits.next = scout.next;
	}
	rise = drive->has_bridge ? dx_comparator_next(&scout, record, drive->exit, drive->exit)
				 : DX_NO_CROSSING;
	drive->next = scout.next;
	if (rise < drive->release)
		drive->onset = DX_MAX(rise - LEAD, record->t[drive->bits.next - 1]);
}

static void
begin_drive(struct dx_drive *drive, struct dx_change_list *changes)
{
	const struct dx_record *record = drive->record;
	size_t settled =
		dx_record_find(record, drive->onset + (is_pair(drive) ? DRIVE_SETTLING : 0));
	bool is_high;

	/* In a simulation the next sample may be the first bit. */
	settled -= settled > 0 && record->t[settled - 1] >= drive->onset && record->is_stepped;
	is_high = is_pair(drive) && dx_comparator_input(&drive->bits, record, settled) > 0;
	dx_changes_add(changes, drive->onset,
		       DX_TAP_DRIVE(drive->bits.a) |
			       (is_high != drive->bits.is_high ? DX_TAP_HS(drive->bits.a) : 0));
	drive->bits.is_high = is_high;
	drive->bits.next = settled;
	drive->last_bit = drive->onset;
	drive->state = DX_DRIVE_ON;
}

static void
slice_bits(struct dx_drive *drive, size_t end, struct dx_change_list *changes)
{
	struct dx_comparator bits = drive->bits;
	dsirx_time t;

	while ((t = dx_comparator_next(&bits, drive->record, DX_MIN(end, drive->exit),
				       drive->exit)) != DX_NO_CROSSING) {
		/* A driver that lets go after its trail may leave one more crossing behind. */
		if (drive->release - LONGEST_EXIT < t && t - drive->last_bit > SHORTEST_TRAIL)
			drive->release = DX_MIN(drive->release, t);
		if (t >= drive->release) {
			bits.is_high = !bits.is_high;
			bits.next = drive->exit;
			break;
		}
		dx_changes_add(changes, t, DX_TAP_HS(bits.a));
		drive->last_bit = t;
	}
	drive->bits = bits;
}

static void
enter_low(struct dx_drive *drive)
{
	drive->state = DX_DRIVE_LP_LOW;
	drive->exit = drive->next + 1;
	drive->fall = drive->record->t[drive->next];
	drive->release = drive->onset = DX_NO_CROSSING;
	drive->has_bridge = false;
}

void
dx_drive_run(struct dx_drive *drive, size_t end, size_t horizon, struct dx_change_list *changes)
{
	const struct dx_record *record = drive->record;
	dsirx_time until = record->t[end - 1];

	for (;;) {
		if (drive->state == DX_DRIVE_LP_HIGH) {
			drive->next = find_lp(drive, drive->next, end, false);
			if (drive->next >= end)
				return;
			enter_low(drive);
		}
		look_for_exit(drive, horizon);
		if (drive->state == DX_DRIVE_LP_LOW && drive->onset == DX_NO_CROSSING) {
			if (is_pair(drive))
				find_pair_onset(drive, record, end);
			else
				find_wire_onset(drive, record);
		}
		if (drive->state == DX_DRIVE_LP_LOW && drive->onset <= until &&
		    drive->onset < drive->release)
			begin_drive(drive, changes);
		if (drive->state == DX_DRIVE_ON)
			slice_bits(drive, end, changes);
		if (drive->release > until)
			return;
		if (drive->state == DX_DRIVE_ON)
			dx_changes_add(changes, drive->release, DX_TAP_DRIVE(drive->bits.a));
		drive->state = DX_DRIVE_LP_HIGH;
		drive->next = drive->exit;
	}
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

uint64_t
dx_drive_start(struct dx_drive *drive, const struct dx_record *record,
	       const struct dx_levels *levels, size_t channel, size_t first)
{
	size_t partner = levels->wires[channel].partner;

	*drive = drive_of(levels, channel, partner == DX_NO_PARTNER ? channel : partner);
	drive->record = record;
	drive->wires = levels->wires;
	drive->next = drive->bits.next = first;
	if (find_lp(drive, first, first + 1, false) != first ||
	    dx_comparator_input(&drive->common, record, first) <= 0)
		return 0;
	enter_low(drive);
	drive->state = DX_DRIVE_ON;
	drive->bits.is_high = dx_comparator_input(&drive->bits, record, first) > 0;
	return DX_TAP_DRIVE(channel) | (drive->bits.is_high ? DX_TAP_HS(channel) : 0);
}
