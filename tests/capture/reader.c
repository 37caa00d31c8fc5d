#include <unistd.h>

#include "transcript.h"

static void
assert_path_refused(const char *path, const char *reason)
{
	struct dx_error error = { 0 };

	ck_assert_ptr_null(dx_reader_open(path, NULL, &error));
	assert_contains(error.message, path);
	assert_contains(error.message, reason);
}

START_TEST(each_unusable_path_has_its_reason)
{
	assert_path_refused("missing/capture.vcd", "no such file");
	assert_path_refused(".", "is a directory");
	assert_path_refused("/dev/null", "is empty");
}
END_TEST

static const struct {
	const char *input, *format, *expected;
} refusals[] = {
	{ "Dear colleague,\nthe capture is attached.\n", NULL,
	  "[error: in: the content is not recognised as an instrument's file, nor as *" },
	{ "05", "wav", "[error: in: unknown input format \"wav\"; --input takes vcd, *" },
	{ "05 11\n", "vcd", "[error: in: there are no VCD declarations*" },
	{ "05 11\n", "csv", "[error: in: no row with a time*" },
	{ "\xEF\xBB\xBF", NULL, "[error: in: the file is empty*" },
	{ "", "raw", "[error: in: the file is empty*" },
	{ "\x1F\x8B", NULL, "[error: in: the gzip data ends before its first byte*" },
	{ "\x28\xB5\x2F\xFD....", NULL, "[error: in: this is compressed with zstd*" },
};

START_TEST(refusal_says_what_to_do)
{
	assert_bytes_give(refusals[_i].input, strlen(refusals[_i].input), refusals[_i].format,
			  refusals[_i].expected);
}
END_TEST

START_TEST(a_file_is_described_and_its_progress_known)
{
	char path[] = "reader-XXXXXX";
	char words[64];
	struct dx_text text = dx_text_in(words, sizeof(words));
	FILE *file = fdopen(mkstemp(path), "w");
	struct dx_error error = { 0 };
	struct dx_reader *reader;
	struct dx_sample sample;
	struct buffer in;

	buffer_open(&in);
	fputs("$var wire 1 ! a $end $enddefinitions $end\n", in.file);
	repeat(in.file, "1!\n", 500000);
	add_gzip(file, in.chars, in.size, 0);
	fclose(file);
	reader = dx_reader_open(path, NULL, &error);
	unlink(path);
	ck_assert_ptr_nonnull(reader);
	dx_reader_describe(reader, &text);
	ck_assert_str_eq(words, "VCD, gzipped");
	ck_assert(dx_reader_progress(reader) > 0 && dx_reader_progress(reader) < 0.5);
	ck_assert_uint_eq(dx_reader_samples(reader, &sample, 1), 1);
	ck_assert(dx_reader_progress(reader) == 1);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

START_TEST(a_tap_must_exist)
{
	struct dx_error error;
	struct dx_reader *reader = open_text("Time [s],a\n0,1\n", &error);

	ck_assert(!dx_reader_watch(reader, &(struct dx_tap){ 0, 1 }, 1));
	assert_contains(error.message, "channel 0 has no logic bit 1");
	dx_reader_close(reader);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, each_unusable_path_has_its_reason);
	tcase_add_loop_test(tests, refusal_says_what_to_do, 0, DX_COUNT(refusals));
	tcase_add_test(tests, a_file_is_described_and_its_progress_known);
	tcase_add_test(tests, a_tap_must_exist);
}
