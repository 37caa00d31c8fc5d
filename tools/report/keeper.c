#include "report/keeper.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

bool
keeper_init(struct keeper *keeper, struct keeper_limits limits)
{
	size_t room = limits.beginning + limits.surroundings + limits.reach;

	*keeper = (struct keeper){ .limits = limits,
				   .numbers = calloc(room, sizeof(uint64_t)),
				   .is_near_place = calloc(room, sizeof(bool)),
				   .items = calloc(room, limits.item_size),
				   .recent = calloc(limits.reach, limits.item_size) };
	return keeper->numbers && keeper->is_near_place && keeper->items && keeper->recent;
}

void
keeper_release(struct keeper *keeper)
{
	free(keeper->numbers);
	free(keeper->is_near_place);
	free(keeper->items);
	free(keeper->recent);
}

static unsigned char *
recent_item(const struct keeper *keeper, uint64_t number)
{
	return keeper->recent + number % keeper->limits.reach * keeper->limits.item_size;
}

static void
keep(struct keeper *keeper, uint64_t number, bool is_near_place)
{
	size_t size = keeper->limits.item_size;

	memcpy(keeper->items + keeper->count * size, recent_item(keeper, number), size);
	keeper->is_near_place[keeper->count] = is_near_place;
	keeper->numbers[keeper->count++] = number;
}

void
keeper_add(struct keeper *keeper, const void *item, bool is_wanted)
{
	uint64_t number = keeper->seen++;
	bool is_beginning = is_wanted && keeper->beginning_used < keeper->limits.beginning;

	memcpy(recent_item(keeper, number), item, keeper->limits.item_size);
	keeper->beginning_used += is_beginning;
	if (is_beginning || number < keeper->keep_until)
		keep(keeper, number, number < keeper->keep_until);
}

static void
keep_recent(struct keeper *keeper)
{
	uint64_t first = keeper->seen - DX_MIN(keeper->seen, keeper->limits.reach);

	/* Some of them may be kept already, with holes between. */
	while (keeper->count > 0 && keeper->numbers[keeper->count - 1] >= first)
		keeper->count--;
	for (uint64_t number = first; number < keeper->seen; number++)
		keep(keeper, number, true);
}

void
keeper_mark_place(struct keeper *keeper)
{
	const struct keeper_limits *limits = &keeper->limits;

	if (keeper->count + 2 * limits->reach > keeper->beginning_used + limits->surroundings)
		return;
	keep_recent(keeper);
	keeper->keep_until = keeper->seen + limits->reach;
}

void
keeper_finish(struct keeper *keeper)
{
	keep_recent(keeper);
}

const void *
keeper_item(const struct keeper *keeper, size_t index)
{
	return keeper->items + index * keeper->limits.item_size;
}
