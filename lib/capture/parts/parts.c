#include "capture/parts/parts.h"

#include <stdlib.h>

#include "base/unicode.h"
#include "system/system.h"

struct place {
	size_t part;
	unsigned bit;
};

struct dx_parts {
	struct dx_part parts[DX_MAX_PART_CHANNELS];
	size_t part_count;
	struct place places[DX_MAX_PART_CHANNELS]; /* By channel. */

	struct dx_track *tracks[DX_MAX_TAPS];
	size_t track_count;
	struct dx_track *merger; /* NULL if there is just one track. */
	struct dx_track *output; /* NULL at the end. */
};

static bool
fail_too_many(struct dx_reader *reader)
{
	return dx_fail(reader->error, 0, "more than %d channels; save only the link's",
		       DX_MAX_PART_CHANNELS);
}

bool
dx_part_add(struct dx_reader *reader, const struct dx_part *part)
{
	if (!reader->parts)
		reader->parts = dx_allocate(sizeof(*reader->parts), reader->error);
	if (!reader->parts)
		return false;
	if (reader->parts->part_count == DX_MAX_PART_CHANNELS)
		return fail_too_many(reader);
	reader->parts->parts[reader->parts->part_count++] = *part;
	return true;
}

struct dx_span
dx_file_stem(const char *path)
{
	struct dx_span stem = dx_span_of(dx_path_leaf(path));

	if (dx_span_size(stem) > 3 && dx_span_is((struct dx_span){ stem.end - 3, stem.end }, ".gz"))
		stem.end -= 3;
	/* One letter is a wire, as in "d0.p". */
	for (size_t length = 3; length <= 4 && length + 1 < dx_span_size(stem); length++) {
		if (*(stem.end - length - 1) == '.')
			return (struct dx_span){ stem.at, stem.end - length - 1 };
	}
	return stem;
}

bool
dx_part_add_channel(struct dx_reader *reader, enum dx_channel_kind kind, struct dx_span name,
		    unsigned bit)
{
	char clean[DX_MAX_NAME + 1];
	struct dx_text text = dx_text_in(clean, sizeof(clean));
	struct dx_channel *channel;

	if (reader->channel_count == DX_MAX_PART_CHANNELS)
		return fail_too_many(reader);
	if (dx_span_empty(name))
		name = dx_file_stem(reader->error->file ? reader->error->file : "input");
	dx_text_add_clean(&text, name);
	reader->parts->places[reader->channel_count] =
		(struct place){ reader->parts->part_count - 1, bit };
	channel = dx_channel_add(reader, 0, clean, "");
	if (channel)
		channel->kind = kind;
	return channel != NULL;
}

static void
close_tracks(struct dx_parts *parts)
{
	while (parts->track_count > 0) {
		struct dx_track *track = parts->tracks[--parts->track_count];

		if (track->release)
			track->release(track);
		free(track);
	}
	free(parts->merger);
	parts->merger = parts->output = NULL;
}

static bool
open_track(struct dx_reader *reader, size_t index, const struct dx_tap *taps, size_t tap_count)
{
	struct dx_parts *parts = reader->parts;
	struct dx_pick picks[DX_MAX_TAPS];
	struct dx_track *track;
	uint64_t slots = 0;
	size_t count = 0;

	for (unsigned slot = 0; slot < tap_count; slot++) {
		const struct place *place = &parts->places[taps[slot].channel];

		if (place->part == index) {
			picks[count++] = (struct dx_pick){ place->bit, slot };
			slots |= UINT64_C(1) << slot;
		}
	}
	if (count == 0)
		return true;
	track = parts->parts[index].open(reader, &parts->parts[index], picks, count);
	if (track) {
		track->slots = slots;
		track->end = DSIRX_NO_TIME;
		parts->tracks[parts->track_count++] = track;
	}
	return track && !dx_failed(reader->error);
}

bool
dx_parts_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct dx_parts *parts = reader->parts;

	close_tracks(parts);
	for (size_t i = 0; i < parts->part_count; i++) {
		if (!open_track(reader, i, taps, count))
			return false;
	}
	if (parts->track_count > 1 && reader->channels[taps[0].channel].kind == DX_ANALOG)
		parts->merger = dx_merge_volts(parts->tracks, parts->track_count, reader->error);
	else if (parts->track_count != 1)
		parts->merger = dx_merge_levels(parts->tracks, parts->track_count, reader->error);
	parts->output = parts->track_count == 1 ? parts->tracks[0] : parts->merger;
	return parts->output != NULL;
}

static void
finish(struct dx_reader *reader)
{
	if (!dx_failed(reader->error))
		reader->now = DX_MAX(reader->now, reader->parts->output->end);
	reader->parts->output = NULL;
}

size_t
dx_parts_read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct dx_track *output = reader->parts->output;
	size_t count = output ? output->read_samples(output, samples, room) : 0;

	if (count > 0)
		reader->now = samples[count - 1].t;
	else if (output)
		finish(reader);
	return count;
}

bool
dx_parts_read_block(struct dx_reader *reader, struct dx_block *block)
{
	struct dx_track *output = reader->parts->output;
	bool more = output && output->read_block(output, block);

	if (more)
		reader->now = dx_block_time(block, block->count - 1);
	else if (output)
		finish(reader);
	return more;
}

void
dx_parts_close(struct dx_reader *reader)
{
	if (reader->parts)
		close_tracks(reader->parts);
	free(reader->parts);
}
