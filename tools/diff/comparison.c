#include "diff/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "diff/align.h"
#include "dsi/types.h"

/* Each pass pairs commands that are less alike, between the pairs of the passes before. */
enum likeness { SAME_BYTES, SAME_REGISTER, SAME_BUT_PAGE, SAME_SELECT, LIKENESSES };

static uint64_t
key_of(const struct sent_command *command, enum likeness likeness, int side)
{
	uint64_t key = dx_mix(command->kind, (uint64_t)command->code << 8);

	if (likeness == SAME_BYTES || likeness == SAME_REGISTER)
		key = dx_mix(key, command->page);
	if (likeness == SAME_BYTES || likeness == SAME_BUT_PAGE)
		key = dx_mix(key, command->hash);
	if (likeness == SAME_SELECT && !command->selects_page)
		key = dx_mix(key, (uint64_t)side + 1); /* Like nothing on the other side. */
	return key;
}

bool
comparison_align(struct comparison *comparison)
{
	const struct side *sides = comparison->sides;
	size_t a_count = (size_t)sides[A].count;
	uint64_t *keys = calloc(a_count + (size_t)sides[B].count + 1, sizeof(*keys));
	bool has_memory;

	comparison->partners = calloc(a_count + 1, sizeof(comparison->partners[0]));
	has_memory = keys && comparison->partners;
	for (size_t i = 0; has_memory && i < a_count; i++)
		comparison->partners[i] = DX_UNPAIRED;
	for (enum likeness likeness = SAME_BYTES; has_memory && likeness < LIKENESSES; likeness++) {
		uint64_t *key = keys;

		for (int side = A; side <= B; side++) {
			for (int32_t i = 0; i < sides[side].count; i++)
				*key++ = key_of(&sides[side].commands[i], likeness, side);
		}
		has_memory = dx_align_lists((struct dx_list){ keys, sides[A].count },
					    (struct dx_list){ keys + a_count, sides[B].count },
					    comparison->partners);
	}
	free(keys);
	return has_memory;
}

/* A table of commands that says nothing of the mode is read as LP. */
static bool
has_known_mode(const struct side *side, const struct sent_command *command)
{
	return !side->is_endless && (command->is_hs || side_shows_link(side));
}

/* Whether the other side would show this command, had it been sent there. */
static bool
would_show(const struct side *other, const struct side *side, const struct sent_command *command)
{
	if (command->kind == SENT_SIGNAL)
		return side_shows_link(other) && !other->provenance.hides_lp;
	if (command->is_drawing && other->memory_writes == 0)
		return false;
	/* Host drivers add this packet to a panel driver's reads. */
	if (command->kind == SENT_CONTROL && command->dt == DSIRX_DT_MAX_RETURN_SIZE &&
	    !other->is_endless && !side_shows_link(other) && !other->has_return_size)
		return false;
	if (!has_known_mode(side, command))
		return true;
	if (command->is_hs)
		return other->unseen_bursts == 0 || other->has_hs_packets;
	return !other->provenance.hides_lp;
}

static bool
bytes_differ(const struct side sides[2], struct sent_bytes a, struct sent_bytes b)
{
	const uint8_t *first = side_bytes(&sides[A], a), *second = side_bytes(&sides[B], b);

	return a.size != b.size || (first && second && memcmp(first, second, a.size) != 0);
}

/* Where the length differs, a short packet against a long one is no news. */
static bool
type_differs(const struct sent_command *a, const struct sent_command *b)
{
	const struct dx_type *first = dx_type_find(DSIRX_HOST, a->dt);
	const struct dx_type *second = dx_type_find(DSIRX_HOST, b->dt);

	if (a->params.size != b->params.size && first && second)
		return first->is_dcs != second->is_dcs;
	return a->dt != b->dt && a->dt != 0 && b->dt != 0;
}

static unsigned
changes_between(const struct side sides[2], const struct sent_command *a,
		const struct sent_command *b)
{
	unsigned changes = 0;

	if (a->hash != b->hash || bytes_differ(sides, a->params, b->params))
		changes |= CHANGE_PARAMS;
	if (a->has_reply && b->has_reply && bytes_differ(sides, a->reply, b->reply))
		changes |= CHANGE_REPLY;
	if (type_differs(a, b))
		changes |= CHANGE_TYPE;
	if (a->page != b->page && !a->selects_page && !b->selects_page)
		changes |= CHANGE_PAGE;
	if (a->vc != b->vc)
		changes |= CHANGE_VC;
	if (a->is_hs != b->is_hs && has_known_mode(&sides[A], a) && has_known_mode(&sides[B], b))
		changes |= CHANGE_MODE;
	return changes;
}

/* The command at that index is on one side only; the other has had `passed` commands so far. */
static void
report_lone(const struct side sides[2], int side, int32_t index, int32_t passed,
	    const struct difference_sink *sink, struct difference_counts *counts)
{
	struct command_difference difference = {
		.after = passed > 0 ? &sides[!side].commands[passed - 1] : NULL
	};

	difference.commands[side] = &sides[side].commands[index];
	if (!would_show(&sides[!side], &sides[side], difference.commands[side])) {
		counts->unseen++;
		return;
	}
	counts->missing += side == A;
	counts->extra += side == B;
	sink->command(sink->context, &difference);
}

static void
report_commands(const struct comparison *comparison, const struct difference_sink *sink,
		struct difference_counts *counts)
{
	const struct side *sides = comparison->sides;
	int32_t b = 0;

	for (int32_t a = 0; a < sides[A].count; a++) {
		struct command_difference pair = { .commands = { &sides[A].commands[a] } };

		if (comparison->partners[a] == DX_UNPAIRED) {
			report_lone(sides, A, a, b, sink, counts);
			continue;
		}
		for (; b < comparison->partners[a]; b++)
			report_lone(sides, B, b, a, sink, counts);
		pair.commands[B] = &sides[B].commands[b++];
		pair.changes = changes_between(sides, pair.commands[A], pair.commands[B]);
		counts->same += pair.changes == 0;
		counts->changed += pair.changes != 0;
		if (pair.changes != 0)
			sink->command(sink->context, &pair);
	}
	for (; b < sides[B].count; b++)
		report_lone(sides, B, b, sides[A].count, sink, counts);
}

static bool
waits_differ(const struct comparison *comparison, const dsirx_time waits[2])
{
	int longer = waits[B] > waits[A];
	bool is_minimum[2];

	for (int side = A; side <= B; side++)
		is_minimum[side] = comparison->sides[side].provenance.times == DX_TIMES_AT_LEAST;
	if (is_minimum[!longer] && !is_minimum[longer])
		return false;
	return waits[longer] - waits[!longer] >
	       DX_MAX(comparison->slack, waits[longer] / 1000 * comparison->slack_permille);
}

/* Returns false if pixels fill it, on a side that cannot say how long they take. */
static bool
measure_wait(const struct side *side, const struct sent_command *after,
	     const struct sent_command *before, dsirx_time *wait)
{
	const struct sent_command *last = before ? before : &side->commands[side->count - 1];

	if (!before && side->last_wait == DSIRX_NO_TIME)
		return false;
	*wait = last->idle - after->idle + (before ? 0 : side->last_wait);
	return last->streams == after->streams || side->provenance.times == DX_TIMES_MEASURED;
}

static bool
report_wait(const struct comparison *comparison, struct wait_difference *wait,
	    const struct difference_sink *sink)
{
	for (int side = A; side <= B; side++) {
		if (!wait->after[side] || !measure_wait(&comparison->sides[side], wait->after[side],
							wait->before[side], &wait->waits[side]))
			return false;
	}
	if (!waits_differ(comparison, wait->waits))
		return false;
	sink->wait(sink->context, wait);
	return true;
}

/* From each pair to the next, over whatever lies between them on one side only. */
static uint64_t
report_waits(const struct comparison *comparison, const struct difference_sink *sink)
{
	const struct side *sides = comparison->sides;
	struct wait_difference wait = { 0 };
	uint64_t count = 0;

	if (!sides[A].has_time || !sides[B].has_time)
		return 0;
	for (int32_t a = 0; a < sides[A].count; a++) {
		if (comparison->partners[a] == DX_UNPAIRED)
			continue;
		wait.before[A] = &sides[A].commands[a];
		wait.before[B] = &sides[B].commands[comparison->partners[a]];
		count += report_wait(comparison, &wait, sink);
		wait = (struct wait_difference){ .after = { wait.before[A], wait.before[B] } };
	}
	/* A capture ends when it is stopped, but a sequence means its last wait. */
	if (sides[A].provenance.times == DX_TIMES_AT_LEAST &&
	    sides[B].provenance.times == DX_TIMES_AT_LEAST)
		count += report_wait(comparison, &wait, sink);
	return count;
}

struct difference_counts
comparison_report(const struct comparison *comparison, const struct difference_sink *sink)
{
	struct difference_counts counts = { 0 };

	report_commands(comparison, sink, &counts);
	counts.waits = report_waits(comparison, sink);
	counts.settings = settings_report(comparison->sides, sink);
	notes_report(comparison->sides, counts.unseen, sink);
	return counts;
}

uint64_t
difference_total(const struct difference_counts *counts)
{
	return counts->changed + counts->missing + counts->extra + counts->waits + counts->settings;
}

struct byte_range
differing_bytes(const uint8_t *const bytes[2], const size_t sizes[2])
{
	struct byte_range range = { 0, { sizes[A], sizes[B] } };

	while (range.first < DX_MIN(sizes[A], sizes[B]) &&
	       bytes[A][range.first] == bytes[B][range.first])
		range.first++;
	while (DX_MIN(range.ends[A], range.ends[B]) > range.first &&
	       bytes[A][range.ends[A] - 1] == bytes[B][range.ends[B] - 1]) {
		range.ends[A]--;
		range.ends[B]--;
	}
	return range;
}
