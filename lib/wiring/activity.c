#include "wiring/activity.h"

struct dx_activity *
dx_activity_new(const struct dx_sample *samples, size_t count, struct dx_error *error)
{
	size_t row_size = count / 64 + 1;
	struct dx_activity *activity =
		dx_allocate(sizeof(*activity) + DX_MAX_TAPS * row_size * sizeof(uint64_t), error);

	if (!activity)
		return NULL;
	activity->samples = samples;
	activity->count = count;
	activity->row_size = row_size;
	for (size_t i = 1; i < count; i++) {
		uint64_t changed = (samples[i].one ^ samples[i - 1].one) |
				   (samples[i].other ^ samples[i - 1].other);

		for (; changed != 0; changed &= changed - 1) {
			unsigned tap = dx_lowest_one(changed);

			activity->edges[tap]++;
			activity->rows[tap * row_size + i / 64] |= UINT64_C(1) << i % 64;
		}
	}
	return activity;
}

size_t
dx_activity_pick(const struct dx_activity *activity, size_t at, uint64_t taps,
		 struct dx_sample picked[DX_ACTIVITY_BLOCK])
{
	uint64_t wanted[DX_ACTIVITY_BLOCK / 64] = { 1 };
	size_t last = DX_MIN(DX_ACTIVITY_BLOCK, activity->count - at) - 1, count = 0;

	wanted[last / 64] |= UINT64_C(1) << last % 64;
	for (; taps != 0; taps &= taps - 1) {
		const uint64_t *row =
			activity->rows + dx_lowest_one(taps) * activity->row_size + at / 64;

		for (size_t word = 0; word <= last / 64; word++)
			wanted[word] |= row[word];
	}
	for (size_t word = 0; word <= last / 64; word++) {
		for (uint64_t bits = wanted[word]; bits != 0; bits &= bits - 1)
			picked[count++] = activity->samples[at + 64 * word + dx_lowest_one(bits)];
	}
	return count;
}
