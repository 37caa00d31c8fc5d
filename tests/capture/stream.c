#include "capture/stream.h"
#include "base/unicode.h"
#include "transcript.h"

#define BYTES(string) string, sizeof(string) - 1

START_TEST(gzip_members_are_joined)
{
	struct buffer in;

	buffer_open(&in);
	add_gzip(in.file, BYTES("05 1"), 9);
	add_gzip(in.file, BYTES(""), 9);
	add_gzip(in.file, BYTES("1\n"), 9);
	fwrite("\0\0\0", 1, 3, in.file);
	fflush(in.file);
	assert_bytes_give(in.chars, in.size, NULL, "host-LP(0511) ");
	buffer_close(&in);
}
END_TEST

/* Each is cut before its last two bytes. */
static const struct example cuts[] = {
	{ "01\n02 03 0405\n", "host-LP(01) host-LP(0203...) [cut: the gzip data ends early]" },
	{ "01\nWAIT 5ms\n", "host-LP(01)@0 [cut: the gzip data ends early]" },
	{ "Time [ps],a\n0,1\n5,0\n7,1.5\n", "0:1 5:0 [cut: the gzip data ends early]" },
	{ "$timescale 1ps $end $var reg 1 ! a $end $enddefinitions $end #0 1! #5 0! #600\n",
	  "0:1 5:0 [cut: the gzip data ends early]" },
};

START_TEST(cut_gzip_gives_what_came_before)
{
	size_t size = strlen(cuts[_i].input);
	struct buffer in;

	buffer_open(&in);
	add_gzip(in.file, cuts[_i].input, size, 0);
	assert_bytes_give(in.chars, GZIP_STORED_OFFSET + size - 2, NULL, cuts[_i].expected);
	buffer_close(&in);
}
END_TEST

START_TEST(damaged_gzip_is_an_error)
{
	struct buffer in;

	buffer_open(&in);
	add_gzip(in.file, BYTES("Time [ps],a\n0,1\n"), 0);
	in.chars[GZIP_STORED_OFFSET + strlen("Time [ps],")] = 'b';
	assert_bytes_give(in.chars, in.size, NULL, "[error: in: the gzip data is damaged*");
	buffer_close(&in);
}
END_TEST

static const struct {
	const char *bytes;
	size_t size;
	const char *expected;
} encodings[] = {
	{ BYTES("\xEF\xBB\xBFok"), "ok" },
	{ BYTES("\xEF\xBBok"), "\xEF\xBBok" },
	{ BYTES("\xFF\xFEo\0\xB5\0\x1A\x90"), "o\xC2\xB5\xE9\x80\x9A" },
	{ BYTES("\xFE\xFF\xD8\x3D\xDE\x00\0k"), "\xF0\x9F\x98\x80k" },
	{ BYTES("o\0k\0"), "ok" },
	{ BYTES("\0o\0k\0"), "ok" },
	{ BYTES("\xFF\xFE\x3D\xD8k\0\x00\xDE"), "\xEF\xBF\xBDk\xEF\xBF\xBD" },
};

START_TEST(text_becomes_utf8)
{
	for (size_t piece = 1; piece <= encodings[_i].size; piece++) {
		struct dx_error error = { 0 };
		struct dx_stream *stream = dx_stream_open(
			dx_source_in_memory(encodings[_i].bytes, encodings[_i].size, piece, &error),
			&error);

		ck_assert(dx_stream_decode_text(stream));
		ck_assert_str_eq((const char *)dx_stream_peek(stream, 100).at,
				 encodings[_i].expected);
		dx_stream_close(stream);
	}
}
END_TEST

START_TEST(lines_end_in_any_way)
{
	static const char *const lines[] = { "a", "b", "", "c", "", "d" };
	struct dx_stream view = dx_stream_view(dx_span_of("a\nb\r\n\rc\r\r\nd"));
	struct dx_span line;

	for (size_t i = 0; i < DX_COUNT(lines); i++) {
		ck_assert_int_eq(dx_stream_line(&view, 1, &line),
				 i + 1 < DX_COUNT(lines) ? DX_LINE_WHOLE : DX_LINE_UNENDED);
		ck_assert(dx_span_is(line, lines[i]));
	}
	ck_assert_int_eq(dx_stream_line(&view, 1, &line), DX_LINE_NONE);
}
END_TEST

START_TEST(excerpts_are_short_and_valid)
{
	static const struct example cases[] = {
		{ "a\tb\x1B\xC2\x85", "a b??" },
		{ "\xC0\xAF", "\xC3\x80\xC2\xAF" },
		{ "\xED\xA0\xA0", "\xC3\xAD\xC2\xA0\xC2\xA0" },
		{ "\xE9\xA0", "\xC3\xA9\xC2\xA0" },
		{ "0123456789012345678901234567890123456789012\xC2\xB5",
		  "0123456789012345678901234567890123456789012..." },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		struct dx_excerpt excerpt = dx_excerpt(dx_span_of(cases[i].input));

		ck_assert_str_eq(excerpt.chars, cases[i].expected);
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, gzip_members_are_joined);
	tcase_add_loop_test(tests, cut_gzip_gives_what_came_before, 0, DX_COUNT(cuts));
	tcase_add_test(tests, damaged_gzip_is_an_error);
	tcase_add_loop_test(tests, text_becomes_utf8, 0, DX_COUNT(encodings));
	tcase_add_test(tests, lines_end_in_any_way);
	tcase_add_test(tests, excerpts_are_short_and_valid);
}
