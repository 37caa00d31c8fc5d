/*
 * A format that streams counts all its channels itself, in whichever pass is made. One that seeks
 * is watched again and again, until every channel has had its turn.
 */
#include "capture/census.h"

#include <stdlib.h>

#include "capture/scan.h"

bool
dx_census_begin(struct dx_reader *reader)
{
	if (!reader->census)
		reader->census = calloc(1, sizeof(struct dx_census) +
						   reader->channel_count * sizeof(struct dx_tally));
	return reader->census || dx_fail_memory(reader->error);
}

void
dx_census_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct dx_census *census = reader->census;

	census->has_pass = true;
	census->kind = count > 0 ? reader->channels[taps[0].channel].kind : DX_LOGIC;
	census->count = reader->format->seeks ? count : 0;
	census->last = (struct dx_sample){ .one = UINT64_MAX, .other = UINT64_MAX };
	for (size_t i = 0; i < census->count; i++) {
		census->channels[i] = taps[i].channel;
		census->tallies[taps[i].channel].is_taken = true;
	}
}

void
dx_census_samples(struct dx_census *census, const struct dx_sample *samples, size_t count)
{
	uint64_t counted = dx_low_bits(census->count);

	for (const struct dx_sample *sample = samples; sample < samples + count; sample++) {
		uint64_t changed = ((sample->one ^ census->last.one) | census->last.other) &
				   ~sample->other & counted;

		for (; changed != 0; changed &= changed - 1) {
			unsigned tap = dx_lowest_one(changed);

			dx_tally_level(&census->tallies[census->channels[tap]],
				       sample->one >> tap & 1);
		}
		census->last = *sample;
	}
}

void
dx_census_block(struct dx_census *census, const struct dx_block *block)
{
	for (size_t n = 0; n < census->count; n++) {
		struct dx_tally tally = census->tallies[census->channels[n]];

		for (size_t i = 0; i < block->count; i++)
			dx_tally_volts(&tally, block->volts[n][i]);
		census->tallies[census->channels[n]] = tally;
	}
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
