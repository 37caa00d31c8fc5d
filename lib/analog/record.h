/* A sliding stretch of a capture's voltages, to be joined by straight lines. */
#ifndef DX_ANALOG_RECORD_H
#define DX_ANALOG_RECORD_H

#include "base/util.h"
#include "capture/reader.h"

/* A channel is at rest while it stays above the floor, or moves by no more than the ripple. */
struct dx_rest {
	float floor, ripple;
};

struct dx_record {
	struct dx_reader *reader;
	size_t channels;
	size_t count, room;
	uint64_t taken; /* The samples read so far. */
	dsirx_time *t;
	float *volts[DX_MAX_ANALOG];
	uint8_t *after_gap;

	/* Where all channels are at rest, only the two ends are kept. */
	struct dx_rest rest[DX_MAX_ANALOG];
	bool knows_rest;

	dsirx_time period; /* The usual time between samples; a simulator's tick. */
	size_t even_steps; /* How many of the latest steps were that long. */
	bool is_stepped;
	bool ended;
};

/* Watch these channels of the reader. Returns false with its error set. */
bool
dx_record_open(struct dx_record *record, struct dx_reader *reader, const struct dx_tap *taps,
	       size_t count);

/* Read until it holds this many samples, or is full, or the capture ends. */
void
dx_record_fill(struct dx_record *record, size_t wanted);

/* Forget the first samples. */
void
dx_record_drop(struct dx_record *record, size_t count);

void
dx_record_close(struct dx_record *record);

/* The first sample at or after time t; the last if there is none. */
size_t
dx_record_find(const struct dx_record *record, dsirx_time t);

/* The mean of a channel over time, from one sample to another. */
float
dx_record_mean(const struct dx_record *record, size_t channel, size_t from, size_t to);

/* When a line that is `before` at sample i - 1 and `after` at sample i passes through zero. */
static inline dsirx_time
dx_record_zero(const struct dx_record *record, size_t i, float before, float after)
{
	float part = before != after ? before / (before - after) : 0;

	if (i == 0 || !(part > 0 && part < 1))
		return record->t[i > 0 && part <= 0 ? i - 1 : i];
	return record->t[i - 1] +
	       (dsirx_time)((double)part * (double)(record->t[i] - record->t[i - 1]) + 0.5);
}

/* When a channel passes a level between samples i - 1 and i. */
static inline dsirx_time
dx_record_crossing(const struct dx_record *record, size_t channel, size_t i, float level)
{
	const float *volts = record->volts[channel];

	return dx_record_zero(record, i, volts[i - (i > 0)] - level, volts[i] - level);
}

static inline float
dx_magnitude(float value)
{
	return value < 0 ? -value : value;
}

/* Sorts the values. A fraction of 0.5 gives their median; 0 if there are none. */
float
dx_quantile(float *values, size_t count, float fraction);

#endif
