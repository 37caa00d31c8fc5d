/* Each load is compared with itself one sample later; the bits that differ mark the edges. */
#include "capture/parts/edges.h"

#include "capture/scan.h"

void
dx_edges_prepare(struct dx_edge_finder *finder, unsigned size, const struct dx_pick *picks,
		 size_t count)
{
	finder->size = size;
	for (const struct dx_pick *pick = picks; pick < picks + count; pick++) {
		for (unsigned value = 0; value < 256; value++)
			finder->slots[pick->bit / 8][value] |=
				(uint64_t)(value >> pick->bit % 8 & 1) << pick->slot;
		for (unsigned i = 0; size > 0 && i < DX_MAX(8 / size, 1); i++)
			finder->watched |= UINT64_C(1) << (8 * size * i + pick->bit);
	}
}

static inline struct dx_sample
sample_at(const struct dx_stretch *stretch, size_t index, uint64_t levels)
{
	return (struct dx_sample){ dx_clock_time(stretch->clock, stretch->base + index), levels,
				   0 };
}

static size_t
find_in_bits(struct dx_edge_finder *finder, struct dx_stretch *place, struct dx_sample *samples,
	     size_t room)
{
	const struct dx_stretch stretch = *place;
	uint64_t last = finder->last;
	size_t at = stretch.next, count = 0;

	while (at < stretch.count && count < room) {
		size_t length = DX_MIN(64 - at % 8, stretch.count - at);
		uint64_t bits = dx_load8(stretch.bytes + at / 8) >> at % 8;
		uint64_t edges = (bits ^ (bits << 1 | last)) & dx_low_bits(length);

		for (; edges != 0; edges &= edges - 1) {
			unsigned index = dx_lowest_one(edges);

			last ^= 1;
			samples[count++] = sample_at(&stretch, at + index, finder->slots[0][last]);
			if (count == room) {
				length = index + 1;
				break;
			}
		}
		for (at += length; at + 64 < stretch.count && at % 8 == 0 &&
				   dx_load8(stretch.bytes + at / 8) == 0 - last;)
			at += 64;
	}
	finder->last = last;
	place->next = at;
	return count;
}

static inline uint64_t
slots_of(const struct dx_edge_finder *finder, uint64_t word, unsigned size)
{
	uint64_t slots = 0;

	for (unsigned byte = 0; byte < DX_MIN(size, 8); byte++)
		slots |= finder->slots[byte][word >> 8 * byte & 0xFF];
	return slots;
}

/* A bit for each of 64 one-byte samples that differs from the one before it. */
static inline uint64_t
changes_in_bytes(const uint8_t *bytes, uint64_t watched)
{
	const uint64_t low_sevens = UINT64_C(0x7F7F7F7F7F7F7F7F);
	uint64_t changes = 0;

	for (unsigned i = 0; i < 64; i += 8) {
		uint64_t differences = (dx_load8(bytes + i) ^ dx_load8(bytes + i - 1)) & watched;
		uint64_t tops =
			(((differences & low_sevens) + low_sevens) | differences) & ~low_sevens;

		/* The product gathers the top bit of each byte in the top byte. */
		changes |= tops * UINT64_C(0x0002040810204081) >> 56 << i;
	}
	return changes;
}

/* For as long as the traffic is dense, from a sample that has another before it. */
static size_t
find_in_busy_bytes(const struct dx_edge_finder *finder, const struct dx_stretch *place,
		   size_t *next, struct dx_sample *samples, size_t room)
{
	const struct dx_stretch stretch = *place;
	size_t at = *next, count = 0;

	for (uint64_t changes = 1; changes != 0 && stretch.count - at >= 64 && room - count >= 64;
	     at += 64) {
		changes = changes_in_bytes(stretch.bytes + at, finder->watched);
		for (uint64_t left = changes; left != 0; left &= left - 1) {
			size_t index = at + dx_lowest_one(left);

			samples[count++] =
				sample_at(&stretch, index, finder->slots[0][stretch.bytes[index]]);
		}
	}
	*next = at;
	return count;
}

/* Inlined with a constant size, this loses its multiplications and variable shifts. */
static inline size_t
find_in_words(struct dx_edge_finder *finder, struct dx_stretch *place, struct dx_sample *samples,
	      size_t room, unsigned size)
{
	const struct dx_stretch stretch = *place;
	const unsigned width = 8 * DX_MIN(size, 8), per_load = 64 / width;
	const uint64_t watched = finder->watched, one_word = dx_low_bits(width);
	uint64_t last = finder->last;
	size_t at = stretch.next, count = 0;

	while (at < stretch.count && count < room) {
		size_t length = DX_MIN(per_load, stretch.count - at);
		uint64_t words = dx_load8(stretch.bytes + at * size) & watched;
		/* In two steps, because a shift by 64 is undefined. */
		uint64_t edges =
			(words ^ (words << (width - 1) << 1 | last)) & dx_low_bits(length * width);

		/* Most of a capture is idle: pass over the loads that are like this one. */
		while (edges == 0 && stretch.count - at >= (size_t)2 * per_load &&
		       (dx_load8(stretch.bytes + (at + per_load) * size) & watched) == words)
			at += per_load;
		while (edges != 0) {
			unsigned index = dx_lowest_one(edges) / width;

			samples[count++] =
				sample_at(&stretch, at + index,
					  slots_of(finder, words >> index * width, size));
			edges &= ~(one_word << index * width);
			if (count == room) {
				length = index + 1;
				break;
			}
		}
		last = words >> (length - 1) * width & one_word;
		at += length;
		if (size == 1) {
			count += find_in_busy_bytes(finder, &stretch, &at, samples + count,
						    room - count);
			last = stretch.bytes[at - 1] & watched;
		}
	}
	finder->last = last;
	place->next = at;
	return count;
}

size_t
dx_edges_find(struct dx_edge_finder *finder, struct dx_stretch *stretch, struct dx_sample *samples,
	      size_t room)
{
	size_t next = stretch->next;

	/* The first sample is given as a change from its opposite. */
	if (!finder->begun && finder->size == 0)
		finder->last = (stretch->bytes[next / 8] >> next % 8 & 1) == 0;
	else if (!finder->begun)
		finder->last = ~dx_load8(stretch->bytes + next * finder->size) & finder->watched &
			       dx_low_bits((size_t)8 * finder->size);
	finder->begun = true;

	switch (finder->size) {
	case 0:
		return find_in_bits(finder, stretch, samples, room);
	case 1:
		return find_in_words(finder, stretch, samples, room, 1);
	case 2:
		return find_in_words(finder, stretch, samples, room, 2);
	default:
		return find_in_words(finder, stretch, samples, room, finder->size);
	}
}
