/*
 * A format that streams counts all its channels itself, in whichever pass is made. One that seeks
 * is watched again and again, until every channel has had its turn.
 */
#include "capture/census.h"

#include <stdlib.h>

bool
dx_census_begin(struct dx_reader *reader)
{
	if (!reader->census)
		reader->census = calloc(1, sizeof(struct dx_census) +
						   reader->channel_count * sizeof(struct dx_tally));
	return reader->census || dx_fail_memory(reader->error);
}

static bool
finish_pass(struct dx_reader *reader)
{
	struct dx_sample samples[1024];
	struct dx_block block;

	while (reader->census->kind == DX_ANALOG
		       ? dx_reader_block(reader, &block)
		       : dx_reader_samples(reader, samples, DX_COUNT(samples)) > 0)
		continue;
	return !dx_failed(reader->error);
}

static size_t
find_untaken(const struct dx_reader *reader, enum dx_channel_kind kind, struct dx_tap *taps)
{
	size_t count = 0;

	for (size_t i = 0; i < reader->channel_count && count < DX_MAX_TAPS; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		if (channel->kind == kind && channel->signal == i && !channel->is_opaque &&
		    !reader->census->tallies[i].is_taken)
			taps[count++] = (struct dx_tap){ i, 0 };
	}
	return count;
}

/* Analog channels go one by one, because they need not share a sample rate. */
static bool
begin_pass(struct dx_reader *reader)
{
	struct dx_tap taps[DX_MAX_TAPS];
	size_t count = find_untaken(reader, DX_LOGIC, taps);

	if (count > 0)
		return dx_reader_watch(reader, taps, count);
	return find_untaken(reader, DX_ANALOG, taps) > 0 &&
	       dx_reader_watch_analog(reader, &taps[0].channel, 1);
}

bool
dx_census_finish(struct dx_reader *reader)
{
	if (reader->format->finish_census)
		return reader->format->finish_census(reader);
	if (reader->census->has_pass || begin_pass(reader)) {
		while (finish_pass(reader) && reader->format->seeks && begin_pass(reader))
			continue;
	}
	return !dx_failed(reader->error);
}
