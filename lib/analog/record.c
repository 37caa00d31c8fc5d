#include "analog/record.h"

#include <stdlib.h>
#include <string.h>

#define MEMORY ((size_t)16 << 20)

/* Samples that are tested for rest together, in a few interleaved runs that can be vectorised. */
#define PIECE 256
#define RUNS 8

/* Until the levels are known, noise is told from traffic by its size against the voltage. */
#define BLIND_RIPPLE 0.12F

/* A step of this many periods, after this many steps of one period, is a gap. */
#define LEAP 8
#define EVEN_STEPS 64

/* Beyond any probe factor; sums of such values cannot overflow. */
#define MOST_VOLTS 1e9F

bool
dx_record_open(struct dx_record *record, struct dx_reader *reader, const struct dx_tap *taps,
	       size_t count)
{
	size_t channels[DX_MAX_ANALOG];
	size_t room = MEMORY / (sizeof(dsirx_time) + 1 + count * sizeof(float));
	bool has_memory;

	*record = (struct dx_record){ .reader = reader, .channels = count, .room = room };
	record->t = malloc(room * sizeof(dsirx_time));
	record->after_gap = malloc(room);
	has_memory = record->t && record->after_gap;
	for (size_t n = 0; n < count; n++) {
		channels[n] = taps[n].channel;
		record->volts[n] = malloc(room * sizeof(float));
		has_memory &= record->volts[n] != NULL;
	}
	if (!has_memory)
		return dx_fail_memory(reader->error);
	return dx_reader_watch_analog(reader, channels, count);
}

void
dx_record_close(struct dx_record *record)
{
	free(record->t);
	free(record->after_gap);
	for (size_t n = 0; n < record->channels; n++)
		free(record->volts[n]);
}

static float
bounded(float volts)
{
	volts = DX_MIN(volts, MOST_VOLTS);
	return DX_MAX(volts, -MOST_VOLTS);
}

static bool
is_at_rest(const struct dx_record *record, size_t channel, const float *volts, float *mean)
{
	const struct dx_rest *rest = &record->rest[channel];
	float least[RUNS], most[RUNS], sum[RUNS] = { 0 };

	memcpy(least, volts, sizeof(least));
	memcpy(most, volts, sizeof(most));
	for (size_t i = 0; i < PIECE; i += RUNS) {
		for (size_t run = 0; run < RUNS; run++) {
			least[run] = DX_MIN(least[run], volts[i + run]);
			most[run] = DX_MAX(most[run], volts[i + run]);
			sum[run] += volts[i + run];
		}
	}
	for (size_t run = 1; run < RUNS; run++) {
		least[0] = DX_MIN(least[0], least[run]);
		most[0] = DX_MAX(most[0], most[run]);
		sum[0] += sum[run];
	}
	*mean = sum[0] / PIECE;
	if (least[0] < -MOST_VOLTS || most[0] > MOST_VOLTS)
		return false;
	if (!record->knows_rest)
		return most[0] - least[0] <= BLIND_RIPPLE * dx_magnitude(least[0]);
	return least[0] > rest->floor || most[0] - least[0] <= rest->ripple;
}

static bool
add_rest(struct dx_record *record, const struct dx_block *block, size_t from)
{
	size_t at = record->count;

	for (size_t n = 0; n < record->channels; n++) {
		if (!is_at_rest(record, n, block->volts[n] + from, &record->volts[n][at]))
			return false;
		record->volts[n][at + 1] = record->volts[n][at];
	}
	record->t[at] = dx_block_time(block, from);
	record->t[at + 1] = dx_block_time(block, from + PIECE - 1);
	record->count += 2;
	return true;
}

static void
add_samples(struct dx_record *record, const struct dx_block *block, size_t from, size_t count)
{
	struct dx_block source = *block;
	dsirx_time *times = record->t + record->count;

	for (size_t n = 0; n < record->channels; n++) {
		float *volts = record->volts[n] + record->count;

		for (size_t i = 0; i < count; i++)
			volts[i] = bounded(source.volts[n][from + i]);
	}
	for (size_t i = 0; i < count; i++)
		times[i] = dx_block_time(&source, from + i);
	record->count += count;
}

/* A value that holds until the next becomes a line with an edge of one picosecond. */
static void
add_steps(struct dx_record *record, const struct dx_block *block)
{
	for (size_t i = 0; i < block->count; i++) {
		size_t at = record->count;

		if (at > 0 && dx_block_time(block, i) - record->t[at - 1] > 1) {
			for (size_t n = 0; n < record->channels; n++)
				record->volts[n][at] = record->volts[n][at - 1];
			record->t[record->count++] = dx_block_time(block, i) - 1;
		}
		add_samples(record, block, i, 1);
	}
}

static dsirx_time
period_of(const struct dx_record *record, const struct dx_block *block)
{
	float steps[DX_BLOCK_SIZE];

	if (block->is_stepped)
		return record->reader->resolution;
	if (!block->times)
		return (block->period_fs + 999) / 1000;
	for (size_t i = 1; i < block->count; i++)
		steps[i - 1] = (float)(block->times[i] - block->times[i - 1]);
	return (dsirx_time)dx_quantile(steps, block->count - 1, 0.5F);
}

/* Where a file gives only times, a gap is a leap among steps that were all alike. */
static size_t
find_gap(struct dx_record *record, const struct dx_block *block, size_t from, size_t count)
{
	for (size_t i = from; block->times && i < from + count; i++) {
		dsirx_time step = 0;
		bool was_even = record->even_steps >= EVEN_STEPS;

		if (i > 0 || record->count > 0)
			step = block->times[i] -
			       (i > 0 ? block->times[i - 1] : record->t[record->count - 1]);
		if (step - record->period <= 1 && record->period - step <= 1)
			record->even_steps++;
		else
			record->even_steps = 0;
		if (was_even && step / LEAP > record->period)
			return i;
	}
	return SIZE_MAX;
}

static void
add_pieces(struct dx_record *record, const struct dx_block *block)
{
	if (!block->times)
		record->even_steps = EVEN_STEPS;
	for (size_t from = 0, count; from < block->count; from += count) {
		size_t gap = find_gap(record, block, from, DX_MIN(PIECE, block->count - from));

		count = gap != SIZE_MAX ? gap + 1 - from : DX_MIN(PIECE, block->count - from);
		if (count < PIECE || gap != SIZE_MAX || !add_rest(record, block, from))
			add_samples(record, block, from, count);
		record->after_gap[record->count - 1] = gap != SIZE_MAX;
	}
}

static void
add_block(struct dx_record *record, const struct dx_block *block)
{
	size_t first = record->count;

	record->taken += block->count;
	record->is_stepped = block->is_stepped;
	if (record->period == 0) {
		record->period = period_of(record, block);
		record->period = DX_MIN(record->period, DSIRX_SECOND);
	}
	memset(record->after_gap + first, 0, 2 * block->count);
	if (block->is_stepped)
		add_steps(record, block);
	else
		add_pieces(record, block);
	record->after_gap[first] |= block->after_gap;
}

/* A simulator's last values hold until the dump ends. */
static void
hold_to_end(struct dx_record *record)
{
	size_t at = record->count;

	if (!record->is_stepped || at == 0 || record->reader->now <= record->t[at - 1])
		return;
	for (size_t n = 0; n < record->channels; n++)
		record->volts[n][at] = record->volts[n][at - 1];
	record->after_gap[at] = false;
	record->t[record->count++] = record->reader->now;
}

void
dx_record_fill(struct dx_record *record, size_t wanted)
{
	while (!record->ended && record->count < DX_MIN(wanted, record->room - 2 * DX_BLOCK_SIZE)) {
		struct dx_block block;

		record->ended = !dx_reader_block(record->reader, &block);
		if (record->ended)
			hold_to_end(record);
		else
			add_block(record, &block);
	}
}

void
dx_record_drop(struct dx_record *record, size_t count)
{
	record->count -= count;
	memmove(record->t, record->t + count, record->count * sizeof(dsirx_time));
	memmove(record->after_gap, record->after_gap + count, record->count);
	for (size_t n = 0; n < record->channels; n++)
		memmove(record->volts[n], record->volts[n] + count, record->count * sizeof(float));
}

size_t
dx_record_find(const struct dx_record *record, dsirx_time t)
{
	size_t first = 0, last = record->count - 1;

	while (first < last) {
		size_t middle = first + (last - first) / 2;

		if (record->t[middle] < t)
			first = middle + 1;
		else
			last = middle;
	}
	return first;
}

float
dx_record_mean(const struct dx_record *record, size_t channel, size_t from, size_t to)
{
	const float *volts = record->volts[channel];
	double area = 0;

	if (record->t[to] <= record->t[from])
		return volts[from];
	for (size_t i = from; i < to; i++)
		area += (double)(volts[i] + volts[i + 1]) *
			(double)(record->t[i + 1] - record->t[i]);
	return (float)(area / 2 / (double)(record->t[to] - record->t[from]));
}

static int
compare_values(const void *a, const void *b)
{
	float left = *(const float *)a, right = *(const float *)b;

	return (left > right) - (left < right);
}

float
dx_quantile(float *values, size_t count, float fraction)
{
	if (count == 0)
		return 0;
	qsort(values, count, sizeof(values[0]), compare_values);
	return values[(size_t)(fraction * (float)(count - 1))];
}
