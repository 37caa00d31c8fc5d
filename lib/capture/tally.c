#include "capture/tally.h"

#include "capture/scan.h"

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
