#include <string.h>

#include "support/log.h"
#include "support/suite.h"

START_TEST(byte_k_goes_on_lane_k_mod_n)
{
	enum { MOST = 300 };
	struct random random = { 3 };
	uint8_t in[MOST], out[MOST], lanes[4][MOST];
	uint8_t *const lane[4] = { lanes[0], lanes[1], lanes[2], lanes[3] };
	size_t size[4];

	for (unsigned count = 1; count <= 4; count++) {
		for (size_t total = 0; total <= MOST; total++) {
			unsigned misplaced = 0;

			random_fill(&random, in, total);
			dsirx_lanes_split(lane, size, count, in, total);
			for (size_t k = 0; k < total; k++)
				misplaced += lanes[k % count][k / count] != in[k];
			ck_assert_uint_eq(misplaced, 0);
			ck_assert_uint_eq(size[count - 1], total / count);
			ck_assert_uint_eq(size[0], (total + count - 1) / count);
			ck_assert_uint_eq(
				dsirx_lanes_merge(out, (const uint8_t *const *)lane, size, count),
				total);
			ck_assert_mem_eq(out, in, total);
		}
	}
}
END_TEST

START_TEST(merging_at_any_alignment_writes_nothing_else)
{
	enum { MOST = 700, SLACK = 64 };
	struct random random = { 5 };
	uint8_t in[4][MOST + SLACK], out[MOST + SLACK];
	unsigned wrong = 0;

	random_fill(&random, (uint8_t *)in, sizeof(in));
	for (size_t n = 0; n < (size_t)4 * 32 * MOST; n += 3) {
		unsigned count = 1 + n % 4;
		size_t offset = n / 4 % 32, total = n / 4 / 32, size[4];
		const uint8_t *lane[4];

		for (unsigned i = 0; i < count; i++) {
			lane[i] = in[i] + random_below(&random, 32);
			size[i] = (total + count - 1 - i) / count;
		}
		memset(out, 0xA5, sizeof(out));
		wrong += dsirx_lanes_merge(out + offset, lane, size, count) != total;
		for (size_t k = 0; k < total; k++)
			wrong += out[offset + k] != lane[k % count][k / count];
		for (size_t k = total; offset + k < sizeof(out); k++)
			wrong += out[offset + k] != 0xA5;
	}
	ck_assert_uint_eq(wrong, 0);
}
END_TEST

START_TEST(merging_stops_at_the_first_lane_to_run_out)
{
	const uint8_t *const lane[3] = { (const uint8_t *)"adg", (const uint8_t *)"b",
					 (const uint8_t *)"cfi" };
	uint8_t out[7];

	ck_assert_uint_eq(dsirx_lanes_merge(out, lane, (size_t[]){ 3, 1, 3 }, 3), 4);
	ck_assert_mem_eq(out, "abcd", 4);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, byte_k_goes_on_lane_k_mod_n);
	tcase_add_test(tests, merging_at_any_alignment_writes_nothing_else);
	tcase_add_test(tests, merging_stops_at_the_first_lane_to_run_out);
}
