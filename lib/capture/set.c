/* Reading several open files as one. */
#include "capture/set.h"

#include <stdlib.h>

#include "base/unicode.h"
#include "capture/census.h"

bool
dx_set_listen(struct dx_reader *reader, struct dx_member *member)
{
	const struct dx_reader *inner = member->reader;

	if (dx_failed(&member->error) && !dx_failed(reader->error))
		memcpy(reader->error->message, member->error.message,
		       sizeof(member->error.message));
	for (; inner && member->remarks_passed < inner->remark_count; member->remarks_passed++)
		dx_reader_remark(reader, "%s", inner->remarks[member->remarks_passed]);
	if (inner && inner->cut[0] != '\0') {
		struct dx_text text = dx_text_in(reader->cut, sizeof(reader->cut));

		dx_text_add(&text, "%s: %s", dx_excerpt(dx_file_stem(member->path)).chars,
			    inner->cut);
	}
	return !dx_failed(&member->error);
}

/* Channels may be deskewed, but those of one acquisition cover the same time. */
static bool
cover_same_time(const struct dx_reader *a, const struct dx_reader *b)
{
	double slack = ((double)a->end - (double)a->start) / 100 + 2 * (double)a->resolution;

	return a->end == DSIRX_NO_TIME || b->end == DSIRX_NO_TIME ||
	       (dx_distance((double)a->start, (double)b->start) <= slack &&
		dx_distance((double)a->end, (double)b->end) <= slack);
}

static bool
check_pair(struct dx_reader *reader, const struct dx_member *first, struct dx_member *second)
{
	const struct dx_reader *a = first->reader, *b = second->reader;

	/* Logic and analog channels have their own rates, and are never read together. */
	if (a->channels[0].kind != b->channels[0].kind)
		return true;
	if (a->period_fs > 0 && b->period_fs > 0 && !dx_periods_match(a->period_fs, b->period_fs))
		dx_fail(&second->error, 0,
			"its samples are %s apart and those of %s %s; give the files of one "
			"acquisition",
			dx_duration(b->resolution).chars, first->path,
			dx_duration(a->resolution).chars);
	else if (!cover_same_time(a, b))
		dx_fail(&second->error, 0,
			"it runs from %s to %s, and %s from %s to %s; give the files of one "
			"acquisition",
			dx_duration(b->start).chars, dx_duration(b->end).chars, first->path,
			dx_duration(a->start).chars, dx_duration(a->end).chars);
	return dx_set_listen(reader, second);
}

bool
dx_set_check_times(struct dx_reader *reader)
{
	struct dx_set *set = reader->state;

	for (size_t second = 1; second < set->count; second++) {
		for (size_t first = 0; first < second; first++) {
			if (!check_pair(reader, &set->members[first], &set->members[second]))
				return false;
		}
	}
	return true;
}

struct member_track {
	struct dx_track track;
	struct dx_reader *reader;
	struct dx_member *member;
	struct dx_pick picks[DX_MAX_TAPS];
	size_t count;
};

static void
note_progress(struct member_track *self)
{
	dx_set_listen(self->reader, self->member);
	self->track.end = self->member->reader->now;
}

static size_t
read_samples(struct dx_track *track, struct dx_sample *samples, size_t room)
{
	struct member_track *self = (struct member_track *)track;
	size_t count = dx_reader_samples(self->member->reader, samples, room);

	for (size_t i = 0; i < count; i++) {
		struct dx_sample own = samples[i];

		samples[i].one = samples[i].other = 0;
		for (size_t n = 0; n < self->count; n++) {
			samples[i].one |= (own.one >> n & 1) << self->picks[n].slot;
			samples[i].other |= (own.other >> n & 1) << self->picks[n].slot;
		}
	}
	note_progress(self);
	return count;
}

static bool
read_block(struct dx_track *track, struct dx_block *block)
{
	struct member_track *self = (struct member_track *)track;
	struct dx_block own;
	bool more = dx_reader_block(self->member->reader, &own);

	*block = own;
	memset(block->volts, 0, sizeof(block->volts));
	for (size_t n = 0; n < self->count; n++)
		block->volts[self->picks[n].slot] = own.volts[n];
	note_progress(self);
	return more;
}

static bool
watch_member(struct dx_reader *inner, const struct dx_pick *picks, size_t count)
{
	struct dx_tap taps[DX_MAX_TAPS];
	size_t channels[DX_MAX_TAPS];

	for (size_t n = 0; n < count; n++) {
		channels[n] = picks[n].bit;
		taps[n] = (struct dx_tap){ picks[n].bit, 0 };
	}
	if (inner->channels[picks[0].bit].kind == DX_ANALOG)
		return dx_reader_watch_analog(inner, channels, count);
	return dx_reader_watch(inner, taps, count);
}

struct dx_track *
dx_set_open_track(struct dx_reader *reader, const struct dx_part *part, const struct dx_pick *picks,
		  size_t count)
{
	struct dx_member *member = &((struct dx_set *)reader->state)->members[part->id];
	struct member_track *self;

	member->is_watched = (!reader->census || dx_census_begin(member->reader)) &&
			     watch_member(member->reader, picks, count);
	self = dx_set_listen(reader, member) ? dx_allocate(sizeof(*self), reader->error) : NULL;
	if (!self)
		return NULL;
	self->track = (struct dx_track){ .read_samples = read_samples, .read_block = read_block };
	self->reader = reader;
	self->member = member;
	self->count = count;
	memcpy(self->picks, picks, count * sizeof(*picks));
	return &self->track;
}

/* A table shows its length only when it has been read. A change list may stop at its last edge. */
static void
note_end(struct dx_reader *inner)
{
	if (inner->channels[0].kind == DX_ANALOG && inner->start != DSIRX_NO_TIME)
		inner->end = inner->now;
}

static bool
read_set_block(struct dx_reader *reader, struct dx_block *block)
{
	struct dx_set *set = reader->state;

	if (dx_parts_read_block(reader, block))
		return true;
	for (struct dx_member *member = set->members; member < set->members + set->count;
	     member++) {
		if (!member->is_watched || dx_failed(reader->error))
			continue;
		while (dx_reader_block(member->reader, block))
			continue;
		member->is_watched = false;
		note_end(member->reader);
		dx_set_listen(reader, member);
	}
	dx_set_check_times(reader);
	return false;
}

static bool
finish_census(struct dx_reader *reader)
{
	struct dx_set *set = reader->state;
	struct dx_tally *tallies = reader->census->tallies;

	for (struct dx_member *member = set->members; member < set->members + set->count;
	     member++) {
		struct dx_reader *inner = member->reader;

		if (!dx_census_begin(inner) || !dx_census_finish(inner))
			return dx_set_listen(reader, member);
		dx_set_listen(reader, member);
		note_end(inner);
		for (size_t i = 0; i < inner->channel_count; i++)
			*tallies++ = inner->census->tallies[inner->channels[i].signal];
		if (reader->start == DSIRX_NO_TIME)
			reader->start = inner->start;
		reader->now = member == set->members ? inner->now : DX_MAX(reader->now, inner->now);
	}
	reader->segment_count = set->members[0].reader->segment_count;
	reader->segment_length = set->members[0].reader->segment_length;
	return dx_set_check_times(reader);
}

static void
close_set(struct dx_reader *reader)
{
	struct dx_set *set = reader->state;

	dx_parts_close(reader);
	for (size_t i = 0; set && i < set->count; i++) {
		dx_reader_close(set->members[i].reader);
		free(set->members[i].path);
	}
	reader->stream = NULL;
	free(set);
}

const struct dx_format dx_set_format = {
	.name = "files",
	.title = "several files",
	.close = close_set,
	DX_READ_BY_PARTS,
	.read_block = read_set_block,
	.finish_census = finish_census,
};
