/* An array of numbers, as a track of volts. */
#include "capture/parts/array_tracks.h"

struct volts {
	struct dx_track track;
	struct dx_walk walk;
	unsigned slot;
	uint64_t taken; /* Of the segment. */
	float last;
	float plane[DX_BLOCK_SIZE];
};

/* Inlined with a constant size and byte order, this becomes a vector loop. */
static inline void
convert_integers(const struct dx_part *part, struct dx_bytes bytes, unsigned size,
		 float *restrict out, size_t count)
{
	int32_t sign = part->coding == DX_SIGNED ? 1 << (8 * size - 1) : 0;
	float gain = (float)part->gain, bias = (float)part->bias;

	for (size_t i = 0; i < count; i++) {
		int32_t bits = size == 1 ? dx_u8(bytes, i) : dx_u16(bytes, 2 * i);

		out[i] = (float)((bits ^ sign) - sign) * gain + bias;
	}
}

/* Returns false if one of them is no voltage. */
static bool
copy_floats(const uint8_t *at, float *restrict out, size_t count)
{
	unsigned good = 1;

	for (size_t i = 0; i < count; i++) {
		out[i] = dx_f32(dx_little_endian(at), 4 * i);
		good &= (out[i] > (float)-DX_MAX_VOLTS) & (out[i] < (float)DX_MAX_VOLTS);
	}
	return good;
}

static double
wide_number(const struct dx_part *part, struct dx_bytes bytes, size_t offset)
{
	int64_t sign = part->coding == DX_SIGNED ? INT64_C(1) << 31 : 0;

	if (part->coding != DX_FLOAT)
		return (double)((dx_u32(bytes, offset) ^ sign) - sign);
	return part->size == 4 ? dx_f32(bytes, offset) : dx_f64(bytes, offset);
}

/* A mark for "out of range" or "no value" repeats the sample before. */
static void
convert_wide(struct volts *volts, const uint8_t *at, size_t count)
{
	const struct dx_part *part = volts->walk.part;
	struct dx_bytes bytes = { at, part->big_endian };

	if (part->coding == DX_FLOAT && part->size == 4 && !part->big_endian && part->gain == 1 &&
	    part->bias == 0 && copy_floats(at, volts->plane, count))
		return;
	for (size_t i = 0; i < count; i++) {
		dx_volts_from(wide_number(part, bytes, i * part->size) * part->gain + part->bias,
			      &volts->last);
		volts->plane[i] = volts->last;
	}
}

static void
convert(struct volts *volts, const uint8_t *at, size_t count)
{
	const struct dx_part *part = volts->walk.part;

	if (part->size == 1)
		convert_integers(part, dx_little_endian(at), 1, volts->plane, count);
	else if (part->size == 2 && part->big_endian)
		convert_integers(part, (struct dx_bytes){ at, true }, 2, volts->plane, count);
	else if (part->size == 2)
		convert_integers(part, dx_little_endian(at), 2, volts->plane, count);
	else
		convert_wide(volts, at, count);
	volts->last = volts->plane[count - 1];
}

static bool
read_block(struct dx_track *track, struct dx_block *block)
{
	struct volts *volts = (struct volts *)track;
	struct dx_walk *walk = &volts->walk;
	size_t available;

	while (volts->taken == walk->segment.count) {
		block->after_gap = walk->feed != NULL;
		if (!dx_walk_on(walk))
			return false;
		volts->taken = 0;
		track->end = dx_segment_end(&walk->segment);
	}
	available = dx_walk_fill(walk);
	if (available == 0)
		return false;
	block->count = (size_t)DX_MIN(DX_MIN(available, DX_BLOCK_SIZE),
				      walk->segment.count - volts->taken);
	block->t = dx_clock_time(walk->segment.clock, volts->taken);
	block->period_fs = dx_nearest(walk->segment.clock.period * 1000);
	block->volts[volts->slot] = volts->plane;
	convert(volts, walk->feed->at, block->count);
	walk->feed->at += block->count * walk->part->size;
	volts->taken += block->count;
	return true;
}

static void
release(struct dx_track *track)
{
	dx_feed_close(((struct volts *)track)->walk.feed);
}

struct dx_track *
dx_array_open_volts(struct dx_reader *reader, const struct dx_part *part,
		    const struct dx_pick *picks, size_t count)
{
	struct volts *volts = dx_allocate(sizeof(*volts), reader->error);

	if (!volts)
		return NULL;
	volts->track = (struct dx_track){ .read_block = read_block, .release = release };
	volts->walk = (struct dx_walk){ .reader = reader, .part = part };
	volts->slot = picks[count - 1].slot;
	return &volts->track;
}
