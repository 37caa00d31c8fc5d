#include "forge.h"

#define SIGROK "[global]\nsigrok version=0.5.2\n[device 1]\ncapturefile=logic-1\n"
#define ONE_PROBE SIGROK "samplerate=1 GHz\nunitsize=1\nprobe1=a\n"

static void
begin_sigrok(struct zip *zip, const char *metadata)
{
	zip_begin(zip);
	zip_add_text(zip, "version", "2");
	zip_add_text(zip, "metadata", metadata);
}

/* Random runs in words of every size, in chunks that end anywhere and are stored backwards. */
START_TEST(sigrok_edges_match_a_plain_scan)
{
	enum { SAMPLES = 40000, CHUNKS = 12 };
	static uint8_t bytes[SAMPLES * 10];
	size_t size = (size_t)_i, chunk = SAMPLES * size / CHUNKS + 1;
	struct random random = { size };
	struct buffer expected;
	struct zip zip;
	char text[200];
	int last = -1;

	buffer_open(&expected);
	for (size_t i = 0; i < SAMPLES; i++) {
		uint8_t *word = bytes + i * size;
		int levels = i == 0 || random_below(&random, i % 999 < 50 ? 2 : 300) == 0
				     ? (int)random_below(&random, 4)
				     : last;

		random_fill(&random, word, size);
		word[0] = (uint8_t)((word[0] & ~2) | (levels & 2));
		word[size - 1] = (uint8_t)((word[size - 1] & 0x7F) | (levels & 1 ? 0x80 : 0));
		if (levels != last)
			fprintf(expected.file, "%llu:%d%d ", (i * 250000ULL + 1) / 3, levels >> 1,
				levels & 1);
		last = levels;
	}
	fflush(expected.file);
	snprintf(text, sizeof(text),
		 SIGROK "samplerate = 12 MHz\nunitsize=%zu\nprobe2=D0+\nprobe%zu=CS#\n", size,
		 8 * size);
	begin_sigrok(&zip, text);
	for (size_t k = CHUNKS; k > 0; k--) {
		snprintf(text, sizeof(text), "logic-1-%zu", k);
		zip_add(&zip, text, bytes + (k - 1) * chunk,
			DX_MIN(chunk, SAMPLES * size - (k - 1) * chunk));
	}
	assert_zip_gives(&zip, LACKING_FOR_INI, "D0+|CS#", expected.chars);
	buffer_close(&expected);
}
END_TEST

START_TEST(sigrok_analog_chunks_line_up)
{
	struct forge floats = { .size = 0 };
	struct zip zip;

	for (int i = 1; i <= 3; i++)
		add_real(&floats, 4, i / 2.0);
	begin_sigrok(&zip,
		     "[device 1]\nsamplerate=2.5 kHz\ntotal analog=2\nanalog1=A\nanalog2=B\n");
	zip_add(&zip, "analog-1-1-1", floats.bytes, 12);
	zip_add(&zip, "analog-1-2-1", floats.bytes + 8, 4);
	zip_add(&zip, "analog-1-2-2", floats.bytes, 8);
	assert_zip_gives(&zip, LACKING_FOR_INI, "A|B",
			 "0+400000000:0.5/1.5 400000000+400000000:1/0.5 1.5/1 ");
}
END_TEST

static const struct {
	const char *metadata, *member, *expected;
} sigrok_cases[] = {
	{ ONE_PROBE, "logic-1", "0:1 2000:0 " },
	{ SIGROK "unitsize=1\nprobe1=a\n", "logic-1",
	  "0:1 2000000:0 [remark: the session gives no*" },
	{ ONE_PROBE, "logic-1-2", "[error: in: the archive lacks logic-1-1;*" },
	{ ONE_PROBE, "other", "[error: in: the session holds no samples*" },
	{ SIGROK "unitsize=99999999999\n", "logic-1", "[error: in: the unitsize is*" },
};

START_TEST(sigrok_case_is_read)
{
	struct zip zip;

	begin_sigrok(&zip, sigrok_cases[_i].metadata);
	zip_add_text(&zip, sigrok_cases[_i].member, "\1\3\2");
	assert_zip_gives(&zip, LACKING_FOR_INI, NULL, sigrok_cases[_i].expected);
}
END_TEST

START_TEST(a_damaged_member_fails_its_checksum)
{
	struct zip zip;

	begin_sigrok(&zip, ONE_PROBE);
	zip_add_text(&zip, "logic-1", "\1\3\2");
	fflush(zip.out.file);
	zip.out.chars[zip.out.size - 1] ^= 1;
	assert_zip_gives(&zip, LACKING_FOR_INI, NULL,
			 "[error: in: cannot read logic-1 (CRC error)*");
}
END_TEST

START_TEST(an_archive_must_be_a_session_within_the_limits)
{
	struct zip zip;

	zip_begin(&zip);
	zip_add_text(&zip, "xl/workbook.xml", "<a/>");
	assert_zip_gives(&zip, LACKING_FOR_ZIP, NULL,
			 "[error: in: this is a zip archive or a workbook*");

	zip_begin(&zip);
	zip_add_text(&zip, "logic-1", "\1");
	fflush(zip.directory.file);
	zip.directory.chars[27] = 0x7F; /* The top byte of its size. */
	assert_zip_gives(&zip, LACKING_FOR_ZIP, NULL, "[error: in: the archive announces more*");
}
END_TEST

#define DSVIEW "[version]\nversion = 3\n[header]\nsamplerate = 1 GHz\ntotal samples = 20\n"

START_TEST(dsview_names_go_to_the_stored_inputs)
{
	struct zip zip;

	zip_begin(&zip);
	zip_add_text(&zip, "header",
		     _i ? DSVIEW "probe0 = P\nprobe1 = N\n" : DSVIEW "probe2 = P\nprobe5 = N\n");
	zip_add_text(&zip, "L-5/0", "\xFF\x7F\xF0");
	zip_add_text(&zip, "L-2/1", "\x01\xF8");
	zip_add_text(&zip, "L-2/0", "\x83");
	assert_zip_gives(&zip, LACKING_FOR_INI, "P|N",
			 "0:11 2000:01 7000:11 9000:01 15000:00 19000:10 ");
}
END_TEST

START_TEST(dsview_scope_mode_is_refused)
{
	struct zip zip;

	zip_begin(&zip);
	zip_add_text(&zip, "header", DSVIEW "device mode = 1\n");
	assert_zip_gives(&zip, LACKING_FOR_INI, NULL, "[error: in: only DSView's logic captures*");
}
END_TEST

/*
 * Block 0 is left out and high, block 1 is stored, and block 64 is left out and high. The capture
 * begins 11 samples in, so sample 8,388,597 is the first of block 1.
 */
START_TEST(alientek_fills_in_constant_blocks)
{
	static uint8_t block[1024 * 1024];
	struct zip zip;

	block[0] = 0x07;
	block[500000] = 0x10;
	zip_begin(&zip);
	zip_add_text(&zip, "channel.ini",
		     "SamplingFrequency=1000000\r\nSamplingDepth=540000000\r\n");
	zip_add_text(&zip, "0/channel.ini", "off\r\n0\r\n0\r\n0,0\r\n");
	zip_add_text(&zip, "3/channel.ini", "D0+\r\n11\r\n540000128\r\n2,1\r\n0,1\r\n");
	zip_add(&zip, "3/0-1.bin", block, sizeof(block));
	assert_zip_gives(&zip, LACKING_FOR_INI, "D0+",
			 "0:1 8388600000:0 12388601000:1 12388602000:0 536870901000:1 ");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, sigrok_edges_match_a_plain_scan, 1, 11);
	tcase_add_test(tests, sigrok_analog_chunks_line_up);
	tcase_add_loop_test(tests, sigrok_case_is_read, 0, DX_COUNT(sigrok_cases));
	tcase_add_test(tests, a_damaged_member_fails_its_checksum);
	tcase_add_test(tests, an_archive_must_be_a_session_within_the_limits);
	tcase_add_loop_test(tests, dsview_names_go_to_the_stored_inputs, 0, 2);
	tcase_add_test(tests, dsview_scope_mode_is_refused);
	tcase_add_test(tests, alientek_fills_in_constant_blocks);
}
