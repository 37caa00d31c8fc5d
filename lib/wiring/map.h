/* The words of --map ROLE=CHANNEL,..., and the channel that a name in it means. */
#ifndef DX_WIRING_MAP_H
#define DX_WIRING_MAP_H

#include "base/span.h"
#include "capture/reader.h"

#define DX_NO_CHANNEL SIZE_MAX

struct dx_map_entry {
	struct dx_span whole, role, channel;
	bool has_equals; /* If not, the role and the channel are empty. */
};

/* Step over the next entry. Returns false at the end. */
bool
dx_map_take(const char **map, struct dx_map_entry *entry);

/* DX_NO_CHANNEL if there is none. *bit is negative unless the name gives one. */
size_t
dx_map_channel(const struct dx_reader *reader, struct dx_span name, int *bit);

/* The index that a file gives to a bit of a vector. */
static inline int64_t
dx_bit_index(const struct dx_channel *channel, unsigned bit)
{
	if (!channel->indexed)
		return bit;
	return channel->left >= channel->right ? channel->right + (int64_t)bit
					       : channel->right - (int64_t)bit;
}

#endif
