/* Pairs the equal items of two lists, in order. */
#ifndef DX_DIFF_ALIGN_H
#define DX_DIFF_ALIGN_H

#include <dsirx/base.h>

#define DX_UNPAIRED (-1)

/* Up to this many unpaired items, no pairing has more pairs. */
#define DX_ALIGN_EXACT 4096

struct dx_list {
	const uint64_t *keys;
	int32_t count;
};

/*
 * partners has an index in b, or DX_UNPAIRED, for each item of a. Pairs that it has already are
 * kept, and more are found between them. Returns false when out of memory.
 */
bool
dx_align_lists(struct dx_list a, struct dx_list b, int32_t *partners);

/* For making keys. */
static inline uint64_t
dx_mix(uint64_t key, uint64_t value)
{
	key = (key ^ value) * UINT64_C(0x9E3779B97F4A7C15);
	return (key ^ key >> 29) + 1;
}

#endif
