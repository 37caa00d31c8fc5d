#include "base/util.h"
#include "dsi/crc_fold.h"
#include "support/log.h"
#include "support/suite.h"

typedef uint16_t (*crc_function)(uint16_t crc, const uint8_t *data, size_t size);

/* Those that this processor can run. */
static crc_function versions[5] = { dsirx_crc, dsirx_crc_table, dsirx_crc_slice8 };
static size_t version_count = 3;

/* The shift register, a bit at a time. */
static uint16_t
reference(uint16_t crc, const uint8_t *data, size_t size)
{
	for (size_t bit = 0; bit < 8 * size; bit++)
		crc = (uint16_t)(crc >> 1 ^ ((crc ^ data[bit / 8] >> bit % 8) & 1 ? 0x8408 : 0));
	return crc;
}

START_TEST(matches_the_published_vectors)
{
	static const struct {
		const char *payload;
		uint16_t crc;
	} vectors[] = {
		{ "", 0xFFFF },
		{ "00", 0x0F87 },
		{ "01", 0x1E0E },
		{ "FF 00 00 00 1E F0 1E C7 4F 82 78 C5 82 E0 8C 70 D2 3C 78 E9 FF 00 00 01",
		  0xE569 },
		{ "FF 00 00 02 B9 DC F3 72 BB D4 B8 5A C8 75 C2 7C 81 F8 05 DF FF 00 00 01",
		  0x00F0 },
		{ "31 32 33 34 35 36 37 38 39", 0x6F91 },
	};

	for (size_t i = 0; i < DX_COUNT(vectors); i++) {
		uint8_t payload[32];
		size_t size = bytes_from(vectors[i].payload, payload);

		ck_assert_uint_eq(reference(DSIRX_CRC_INIT, payload, size), vectors[i].crc);
		for (size_t v = 0; v < version_count; v++)
			ck_assert_uint_eq(versions[v](DSIRX_CRC_INIT, payload, size),
					  vectors[i].crc);
	}
}
END_TEST

START_TEST(every_version_matches_the_reference)
{
	static uint8_t data[DSIRX_MAX_PAYLOAD];
	struct random random = { 2 };

	random_fill(&random, data, sizeof(data));
	for (size_t v = 0; v < version_count; v++) {
		unsigned wrong = 0;

		for (size_t size = 0; size <= 600; size++) {
			for (size_t offset = 0; offset < 32; offset++) {
				uint16_t seed = (uint16_t)random_below(&random, 0x10000);

				wrong += versions[v](seed, data + offset, size) !=
					 reference(seed, data + offset, size);
			}
		}
		ck_assert_uint_eq(wrong, 0);
		ck_assert_uint_eq(versions[v](0xFFFF, data, sizeof(data)),
				  reference(0xFFFF, data, sizeof(data)));
		ck_assert_uint_eq(versions[v](0x1234, NULL, 0), 0x1234);
	}
}
END_TEST

void
add_tests(TCase *tests)
{
#if DX_X86
	if (dx_cpu_has(DX_CPU_CLMUL))
		versions[version_count++] = dx_crc_pclmul;
	if (dx_cpu_has(DX_CPU_WIDE_CLMUL))
		versions[version_count++] = dx_crc_vpclmul;
#elif DX_ARM64
	if (dx_cpu_has(DX_CPU_CLMUL))
		versions[version_count++] = dx_crc_pmull;
#endif
	tcase_add_test(tests, matches_the_published_vectors);
	tcase_add_test(tests, every_version_matches_the_reference);
}
