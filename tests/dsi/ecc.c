#include <string.h>

#include "base/util.h"
#include "support/log.h"
#include "support/suite.h"

/* The first two are published; the rest were worked out from the datasheet's parity equations. */
static const char *const headers[] = { "37 F0 01 3F", "08 0F 0F 01", "01 00 00 07", "21 00 00 12",
				       "05 11 00 36", "23 B0 04 0E", "3E A8 0C 22", "02 00 01 3A" };

/* The 24 data bits and the 6 parity bits. */
#define CODE_BITS 30

static void
flip(uint8_t *header, unsigned bit)
{
	header[bit / 8] ^= (uint8_t)(1U << bit % 8);
}

START_TEST(matches_the_vectors)
{
	for (size_t i = 0; i < DX_COUNT(headers); i++) {
		uint8_t header[4];

		bytes_from(headers[i], header);
		ck_assert_uint_eq(dsirx_ecc(header), header[3]);
		ck_assert_int_eq(dsirx_ecc_correct(header), DSIRX_ECC_OK);
	}
}
END_TEST

START_TEST(follows_the_parity_equations)
{
	/* The data bits in P0 to P5, from the ACX450AKN datasheet, 2.4.6.8. */
	static const uint32_t equations[6] = { 0xF12CB7, 0xF2555B, 0x749A6D,
					       0xB8E38E, 0xDF03F0, 0xEFFC00 };
	struct random random = { 1 };

	for (int round = 0; round < 2000; round++) {
		uint32_t data = random_below(&random, 1 << 24);
		uint8_t header[3] = { (uint8_t)data, (uint8_t)(data >> 8), (uint8_t)(data >> 16) };
		unsigned parity = 0;

		for (unsigned p = 0; p < 6; p++)
			parity |= (dx_count_ones(data & equations[p]) & 1) << p;
		ck_assert_uint_eq(dsirx_ecc(header), parity);
	}
}
END_TEST

START_TEST(corrects_all_30_single_errors)
{
	for (size_t i = 0; i < DX_COUNT(headers); i++) {
		for (unsigned bit = 0; bit < CODE_BITS; bit++) {
			uint8_t sent[4], received[4];

			bytes_from(headers[i], sent);
			memcpy(received, sent, 4);
			flip(received, bit);
			ck_assert_int_eq(dsirx_ecc_correct(received), DSIRX_ECC_CORRECTED);
			ck_assert_mem_eq(received, sent, 4);
		}
	}
}
END_TEST

START_TEST(detects_all_435_double_errors)
{
	unsigned detected = 0;

	for (unsigned first = 0; first < CODE_BITS; first++) {
		for (unsigned second = first + 1; second < CODE_BITS; second++) {
			uint8_t received[4], before[4];

			bytes_from(headers[(first + second) % DX_COUNT(headers)], received);
			flip(received, first);
			flip(received, second);
			memcpy(before, received, 4);
			detected += dsirx_ecc_correct(received) == DSIRX_ECC_BAD;
			ck_assert_mem_eq(received, before, 4);
		}
	}
	ck_assert_uint_eq(detected, 435);
}
END_TEST

START_TEST(ignores_the_top_two_bits)
{
	uint8_t header[4] = { 0x05, 0x11, 0x00, 0xF6 };

	ck_assert_int_eq(dsirx_ecc_correct(header), DSIRX_ECC_OK);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, matches_the_vectors);
	tcase_add_test(tests, follows_the_parity_equations);
	tcase_add_test(tests, corrects_all_30_single_errors);
	tcase_add_test(tests, detects_all_435_double_errors);
	tcase_add_test(tests, ignores_the_top_two_bits);
}
