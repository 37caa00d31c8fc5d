#include "diff/align.h"

#include "base/util.h"
#include "support/suite.h"

#define SHORT 40
#define LONG 60000

static uint64_t a[LONG], b[LONG];
static int32_t partners[LONG];

/* Returns the number of pairs, which must be of equal keys and in order. */
static int
check_pairs(int32_t a_count, int32_t b_count)
{
	int32_t last = -1;
	int pairs = 0;
	bool is_sound = true;

	ck_assert(dx_align_lists((struct dx_list){ a, a_count }, (struct dx_list){ b, b_count },
				 partners));
	for (int32_t i = 0; is_sound && i < a_count; i++) {
		if (partners[i] == DX_UNPAIRED)
			continue;
		is_sound = partners[i] > last && partners[i] < b_count && a[i] == b[partners[i]];
		last = partners[i];
		pairs++;
	}
	ck_assert(is_sound);
	return pairs;
}

static void
unpair(int32_t count)
{
	for (int32_t i = 0; i < count; i++)
		partners[i] = DX_UNPAIRED;
}

/* The textbook table. */
static int
longest_common(int32_t a_count, int32_t b_count)
{
	int table[SHORT + 1][SHORT + 1] = { { 0 } };

	for (int32_t i = 0; i < a_count; i++) {
		for (int32_t j = 0; j < b_count; j++)
			table[i + 1][j + 1] = a[i] == b[j]
						      ? table[i][j] + 1
						      : DX_MAX(table[i][j + 1], table[i + 1][j]);
	}
	return table[a_count][b_count];
}

static void
fill(struct random *random, uint64_t *keys, int32_t count, uint32_t different)
{
	for (int32_t i = 0; i < count; i++)
		keys[i] = random_below(random, different);
}

START_TEST(finds_as_many_pairs_as_there_can_be)
{
	struct random random = { 1 };

	for (int round = 0; round < 5000; round++) {
		int32_t a_count = (int32_t)random_below(&random, SHORT + 1);
		int32_t b_count = (int32_t)random_below(&random, SHORT + 1);
		uint32_t different = 1 + random_below(&random, 12);

		fill(&random, a, a_count, different);
		fill(&random, b, b_count, different);
		unpair(a_count);
		ck_assert_int_eq(check_pairs(a_count, b_count), longest_common(a_count, b_count));
	}
}
END_TEST

START_TEST(keeps_the_pairs_that_it_is_given)
{
	static const uint64_t first[] = { 1, 2, 3, 9, 4 }, second[] = { 9, 1, 2, 3, 4 };

	for (size_t i = 0; i < DX_COUNT(first); i++) {
		a[i] = first[i];
		b[i] = second[i];
	}
	unpair(5);
	partners[3] = 0;
	ck_assert_int_eq(check_pairs(5, 5), 2);
	ck_assert_int_eq(partners[4], 4);
}
END_TEST

START_TEST(looks_past_insertions_beyond_the_limit)
{
	struct random random = { 2 };

	/* A third of each is its own: the front of a, and the back of b. */
	fill(&random, a, LONG, 1000);
	for (int32_t i = 0; i < LONG; i++)
		b[i] = i < LONG * 2 / 3 ? a[i + LONG / 3] : 1000;
	unpair(LONG);
	ck_assert_int_eq(check_pairs(LONG, LONG), LONG * 2 / 3);
}
END_TEST

START_TEST(does_well_beyond_the_limit_without_landmarks)
{
	struct random random = { 3 };

	/* Two random rows of bits have about 81% in common (the Chvatal-Sankoff constant). */
	fill(&random, a, LONG / 2, 2);
	fill(&random, b, LONG / 2, 2);
	unpair(LONG / 2);
	ck_assert_int_gt(check_pairs(LONG / 2, LONG / 2), LONG / 2 * 78 / 100);
}
END_TEST

START_TEST(still_pairs_when_the_effort_is_used_up)
{
	struct random random = { 4 };

	/* Every 50th item is common to both, and no run of them is. */
	for (int32_t i = 0; i < LONG; i++) {
		a[i] = i % 50 == 0 ? 2 + random_below(&random, 1000) : 0;
		b[i] = i % 50 == 0 ? a[i] : 1;
	}
	unpair(LONG);
	ck_assert_int_eq(check_pairs(LONG, LONG), LONG / 50);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, finds_as_many_pairs_as_there_can_be);
	tcase_add_test(tests, keeps_the_pairs_that_it_is_given);
	tcase_add_test(tests, looks_past_insertions_beyond_the_limit);
	tcase_add_test(tests, does_well_beyond_the_limit_without_landmarks);
	tcase_add_test(tests, still_pairs_when_the_effort_is_used_up);
}
