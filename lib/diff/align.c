/*
 * The linear-space search of E. Myers, "An O(ND) Difference Algorithm and Its Variations". Its time
 * grows with the number of differences, so it gives up at a limit. Long lists are therefore first
 * pinned together where a run of items occurs just once in each.
 */
#include "diff/align.h"

#include <stdlib.h>

#include "base/util.h"

#define MOST_STEPS (DX_ALIGN_EXACT / 2)
#define RUN 4

/*
 * Each item of two unlike lists costs as many advances as the limit has steps. So after several
 * times the work of the hardest exact search, the limit drops.
 */
#define FULL_EFFORT (8 * MOST_STEPS * MOST_STEPS)
#define HURRIED_STEPS 64

/* The items from a to a_end, and from b to b_end. */
struct stretch {
	int32_t a, a_end, b, b_end;
};

struct point {
	int32_t a, b;
};

struct aligner {
	const uint64_t *a, *b;
	int32_t *partners;
	int32_t effort; /* The advances so far, up to a little over FULL_EFFORT. */
	/* From the front and from the back: how far into a each diagonal has got; -1 if nowhere. */
	int32_t reach[2][2 * MOST_STEPS + 3];
};

static int32_t
size_of(struct stretch stretch)
{
	return stretch.a_end - stretch.a + stretch.b_end - stretch.b;
}

static int32_t
step_limit(const struct aligner *aligner)
{
	return aligner->effort < FULL_EFFORT ? MOST_STEPS : HURRIED_STEPS;
}

/* Pair the equal items at both ends. Returns whether both lists have some left. */
static bool
trim(struct aligner *aligner, struct stretch *s)
{
	while (s->a < s->a_end && s->b < s->b_end && aligner->a[s->a] == aligner->b[s->b])
		aligner->partners[s->a++] = s->b++;
	while (s->a < s->a_end && s->b < s->b_end &&
	       aligner->a[s->a_end - 1] == aligner->b[s->b_end - 1])
		aligner->partners[--s->a_end] = --s->b_end;
	return s->a < s->a_end && s->b < s->b_end;
}

/* Take diagonal k one difference further, and then along the equal items. */
static int32_t
advance(struct aligner *aligner, struct stretch s, bool backward, int32_t step, int32_t k)
{
	int32_t *reach = aligner->reach[backward] + MOST_STEPS + 1;
	int32_t width = s.a_end - s.a, height = s.b_end - s.b;
	const uint64_t *a = aligner->a + (backward ? s.a_end - 1 : s.a);
	const uint64_t *b = aligner->b + (backward ? s.b_end - 1 : s.b);
	ptrdiff_t way = backward ? -1 : 1;
	int32_t x = step == 0 ? 0 : -1;

	if (k < step && reach[k + 1] >= 0 && reach[k + 1] - k <= height)
		x = reach[k + 1];
	if (k > -step && reach[k - 1] >= 0 && reach[k - 1] < width)
		x = DX_MAX(x, reach[k - 1] + 1);
	while (x >= 0 && x < width && x - k < height && a[way * x] == b[way * (x - k)])
		x++;
	reach[k] = x;
	return x;
}

/* A point inside the stretch on a best path; past the limit, the furthest one reached. */
static bool
find_middle(struct aligner *aligner, struct stretch s, struct point *middle)
{
	int32_t width = s.a_end - s.a, slant = width - (s.b_end - s.b), furthest = 0;
	int32_t limit = step_limit(aligner);

	for (int32_t turn = 0; turn <= 2 * limit + 1; turn++) {
		bool backward = turn % 2;
		int32_t step = turn / 2, other_step = backward ? step : step - 1;
		const int32_t *other = aligner->reach[!backward] + MOST_STEPS + 1;

		if (aligner->effort < FULL_EFFORT)
			aligner->effort += step + 1;
		for (int32_t k = -step; k <= step; k += 2) {
			int32_t x = advance(aligner, s, backward, step, k);
			bool meets = x >= 0 && abs(slant - k) <= other_step &&
				     (slant - k + other_step) % 2 == 0 && other[slant - k] >= 0 &&
				     x + other[slant - k] >= width;

			/* Among equals, the last with k <= 0 keeps the lists most in step. */
			if (meets || (x >= 0 && 2 * x - k + (k <= 0) > furthest)) {
				furthest = 2 * x - k;
				*middle = backward ? (struct point){ s.a_end - x, s.b_end - x + k }
						   : (struct point){ s.a + x, s.b + x - k };
			}
			if (meets)
				return true;
		}
	}
	return false;
}

static void
search(struct aligner *aligner, struct stretch whole)
{
	/* The smaller half is taken first, so the depth is at most the logarithm of the size. */
	struct stretch stack[40] = { whole };

	for (size_t depth = 1; depth > 0;) {
		struct stretch s = stack[--depth], front, back;
		struct point middle = { s.a_end, s.b };

		if (!trim(aligner, &s))
			continue;
		find_middle(aligner, s, &middle);
		front = (struct stretch){ s.a, middle.a, s.b, middle.b };
		back = (struct stretch){ middle.a, s.a_end, middle.b, s.b_end };
		stack[depth++] = size_of(front) > size_of(back) ? front : back;
		stack[depth++] = size_of(front) > size_of(back) ? back : front;
	}
}

struct run {
	uint64_t key;
	int32_t at;
	bool is_in_b;
};

static int
compare_runs(const void *one, const void *other)
{
	const struct run *first = one, *second = other;

	if (first->key != second->key)
		return first->key < second->key ? -1 : 1;
	return first->is_in_b - second->is_in_b;
}

static size_t
list_runs(struct run *runs, const uint64_t *keys, int32_t from, int32_t to, bool is_in_b)
{
	size_t count = 0;

	for (int32_t at = from; at + RUN <= to; at++) {
		runs[count] = (struct run){ 0, at, is_in_b };
		for (int32_t i = 0; i < RUN; i++)
			runs[count].key = dx_mix(runs[count].key, keys[at + i]);
		count++;
	}
	return count;
}

/* Pair the first items of the runs that each list has once, whatever their order. */
static bool
pair_unique_runs(struct aligner *aligner, struct stretch s)
{
	struct run *runs = calloc((size_t)size_of(s), sizeof(*runs));
	size_t count;

	if (!runs)
		return false;
	count = list_runs(runs, aligner->a, s.a, s.a_end, false);
	count += list_runs(runs + count, aligner->b, s.b, s.b_end, true);
	qsort(runs, count, sizeof(*runs), compare_runs);
	for (size_t i = 0, end = 0; i < count; i = end) {
		while (end < count && runs[end].key == runs[i].key)
			end++;
		if (end == i + 2 && !runs[i].is_in_b && runs[i + 1].is_in_b &&
		    aligner->a[runs[i].at] == aligner->b[runs[i + 1].at])
			aligner->partners[runs[i].at] = runs[i + 1].at;
	}
	free(runs);
	return true;
}

/* Keep the longest chain of pairs that do not cross. */
static bool
untangle(int32_t *partners, int32_t count)
{
	/* ends[n] is the lowest end of a chain of n + 1 pairs. */
	int32_t *ends = calloc(2 * (size_t)count, sizeof(*ends)), *before;
	int32_t longest = 0, kept;

	if (!ends)
		return false;
	before = ends + count;
	for (int32_t i = 0; i < count; i++) {
		int32_t low = 0, high = longest;

		if (partners[i] == DX_UNPAIRED)
			continue;
		while (low < high) {
			int32_t half = (low + high) / 2;

			if (partners[ends[half]] < partners[i])
				low = half + 1;
			else
				high = half;
		}
		before[i] = low > 0 ? ends[low - 1] : -1;
		ends[low] = i;
		longest = DX_MAX(longest, low + 1);
	}
	kept = longest > 0 ? ends[longest - 1] : -1;
	for (int32_t i = count - 1; i >= 0; i--) {
		if (i == kept)
			kept = before[i];
		else
			partners[i] = DX_UNPAIRED;
	}
	free(ends);
	return true;
}

static bool
pin(struct aligner *aligner, struct stretch s)
{
	struct point middle;

	if (!trim(aligner, &s) || size_of(s) <= 2 * step_limit(aligner) ||
	    find_middle(aligner, s, &middle))
		return true;
	return pair_unique_runs(aligner, s) && untangle(aligner->partners + s.a, s.a_end - s.a);
}

/* Move on to the items between the next two pairs; begin with a_end and b_end at -1. */
static bool
next_gap(struct stretch *gap, struct dx_list a, struct dx_list b, const int32_t *partners)
{
	gap->a = gap->a_end + 1;
	gap->b = gap->b_end + 1;
	for (gap->a_end = gap->a; gap->a_end < a.count && partners[gap->a_end] == DX_UNPAIRED;)
		gap->a_end++;
	gap->b_end = gap->a_end < a.count ? partners[gap->a_end] : b.count;
	return gap->a < a.count;
}

bool
dx_align_lists(struct dx_list a, struct dx_list b, int32_t *partners)
{
	struct aligner *aligner = malloc(sizeof(*aligner));
	struct stretch gap = { .a_end = -1, .b_end = -1 };
	bool has_memory = true;

	if (!aligner)
		return false;
	aligner->a = a.keys;
	aligner->b = b.keys;
	aligner->partners = partners;
	aligner->effort = 0;
	while (has_memory && next_gap(&gap, a, b, partners))
		has_memory = pin(aligner, gap);
	gap = (struct stretch){ .a_end = -1, .b_end = -1 };
	while (has_memory && next_gap(&gap, a, b, partners))
		search(aligner, gap);
	free(aligner);
	return has_memory;
}
