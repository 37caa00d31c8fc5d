/* The counts of a census, kept by whoever reads the samples. */
#ifndef DX_CAPTURE_TALLY_H
#define DX_CAPTURE_TALLY_H

#include "capture/reader.h"

struct dx_tally {
	/* Changes from one known level, or value of a bus, to another; x and z are passed over. */
	uint64_t edges;
	union {
		uint64_t level;
		struct {
			float min, max;
		} volts;
	};
	bool has_value;
	bool is_taken; /* A pass has been begun that counts this channel. */
};

struct dx_census {
	/* The pass in hand. */
	bool has_pass;
	enum dx_channel_kind kind;
	size_t channels[DX_MAX_TAPS];
	size_t count;
	struct dx_sample last;

	/* By channel. That of an alias stays empty: see dx_channel.signal. */
	struct dx_tally tallies[];
};

/* For the reader, which reports what it watches and what it delivers. */
void
dx_census_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

void
dx_census_samples(struct dx_census *census, const struct dx_sample *samples, size_t count);

void
dx_census_block(struct dx_census *census, const struct dx_block *block);

static inline void
dx_tally_level(struct dx_tally *tally, uint64_t level)
{
	tally->edges += tally->has_value && level != tally->level;
	tally->level = level;
	tally->has_value = true;
}

static inline void
dx_tally_volts(struct dx_tally *tally, float volts)
{
	if (!tally->has_value || volts < tally->volts.min)
		tally->volts.min = volts;
	if (!tally->has_value || volts > tally->volts.max)
		tally->volts.max = volts;
	tally->has_value = true;
}

#endif
