#include "transcript.h"

#define PLAIN "Time [ns],a\n"
#define PAIR "Time [ns],a,b\n"
#define SCOPE "x-axis,1\nsecond,Volt\n"

static const struct example examples[] = {
	{ PLAIN "0,0.000\n1,0.000\n", "0+1000:0 0 " },
	{ PLAIN "0,1.234567890123456789e-01\n1,0.50000000000000000000001\n2,.5\n3,\"1.5\"\n",
	  "0+1000:0.12346 0.5 0.5 1.5 " },
	{ "Time [ns],a,b\n0,1.5,0\n1,1.5,0\n", "0+1000:1.5/0 1.5/0 " },
	{ "Time [ns],a,D0\n0,1.5,0\n1,1.5,0\n", "0:0 " },
	{ "Time [ns];a\n\xE2\x88\x92"
	  "1;\xE2\x88\x92"
	  "0,5\n0;0,5\n",
	  "-1000+1000:-0.5 0.5 " },
	{ PLAIN "(1),0.5\n0,0.5\n", "[error: in:2: the time \"(1)\" is not*" },
	{ "Time,A\n(?s),(mV)\n0,0.5\n", "[error: in:1: the unit of \"(?s)\" is unknown*" },
	/* Volts without noise, and what only looks like them */
	{ PAIR "0,12,12\n1,12,0\n2,0,12\n3,12,12\n", "0+1000:12/12 12/0 0/12 12/12 " },
	{ PAIR "0,3,3\n1,3,3\n2,3,3\n", "[error: in:2: \"a\" is \"3\", not 0 or 1*" },
	{ PAIR "0,2,2\n1,2,2\n2,2,2\n", "[error: in:2: \"a\" is \"2\", not 0 or 1*" },
	{ PAIR "0,41,57\n1,5,17\n2,184,6\n", "[error: in:2: \"a\" is \"41\", not 0 or 1*" },
	{ PAIR "0,1,1\n1,12,12\n2,0,1\n", "0:11 [error: in:3: \"a\" is \"12\", not 0 or 1*" },
	/* A circuit simulator's steps */
	{ PLAIN "0,1.2\n10,1.2\n10,0.1\n11,0.2\n50,0.3\n",
	  "0:1.2 10000:1.2 10001:0.1 11000:0.2 50000:0.3 " },
	{ PLAIN "0,0.5\n1,0.6\n2,\n3,NaN\n4,0.7\n5,0.8\n", "0+1000:0.5 0.6 | 4000+1000:0.7 0.8 " },
	{ PLAIN "0,0.5\n1,\xE2\x88\x9E\n2,9.9E+37\n3,0.1\n",
	  "0+1000:0.5 0.5 0.5 0.1 "
	  "[remark: samples are out of the scope's range, first on line 3*" },
	{ PLAIN "0,9.9E+37\n1,0.5\n2,0.6\n", "1000+1000:0.5 0.6 [remark: samples are out of*" },
	{ PAIR "0,0.5,\n1,0.6,0.1\n2\n3,0.7,0.2\n", "1000+1000:0.6/0.1 | 3000+1000:0.7/0.2 " },
	{ PLAIN "0,0.5\n1,high\n", "0:0.5 [error: in:3: \"a\" is \"high\", which is not a plain*" },
	{ PLAIN "0,0.5\n1,\"1,200\"\n",
	  "0:0.5 [error: in:3: \"a\" is \"1,200\", which has another*" },
	{ PLAIN "0,0.5\n#VALUE!,0.5\n", "0:0.5 [error: in:3: the time \"#VALUE!\" is not*" },
	{ PLAIN "1,0.5\n0,0.5\n", "1000:0.5 [error: in:3: the time \"0\" is earlier*" },
	{ PLAIN "1,0.5\n1,0.6\n1,0.7\n", "[error: in: several rows have the time 1 ns*" },
};

START_TEST(example_is_read)
{
	assert_example(examples[_i], "csv");
}
END_TEST

static const struct {
	const char *format;
	double start, period; /* In seconds. */
} roundings[] = {
	{ "%.9f,0.5\n", 0, 1 / 625e6 },	     { "%.9f,0.5\n", 0.25, 1 / 3e9 },
	{ "%.5e,0.5\n", -1.00003e-3, 2e-9 }, { "%.2e,0.5\n", -4.03e-4, 2e-8 },
	{ "%g,0.5\n", -5.24e-8, 2.5e-11 },   { "%.9e,0.5\n", 1e-6, 1 / 256e9 },
	{ "%.12f,0.5\n", 0, 1.2345678e-9 },
};

START_TEST(period_is_found_in_rounded_times)
{
	enum { ROWS = 30000 };
	double period = roundings[_i].period * 1e12, start = roundings[_i].start * 1e12;
	struct dx_reader *reader;
	struct dx_error error;
	struct dx_block block;
	struct buffer in;
	size_t rows = 0;

	buffer_open(&in);
	fputs(SCOPE, in.file);
	for (int i = 0; i < ROWS; i++)
		fprintf(in.file, roundings[_i].format,
			roundings[_i].start + i * roundings[_i].period);
	fflush(in.file);
	reader = open_text(in.chars, &error);
	watch_analog_channels(reader);
	for (; dx_reader_block(reader, &block); rows += block.count) {
		ck_assert(!block.after_gap);
		ck_assert_double_eq_tol((double)block.period_fs, period * 1000, 1 + period / 100);
		ck_assert_double_eq_tol((double)block.t, start + (double)rows * period,
					1 + period / 10);
	}
	ck_assert_uint_eq(rows, ROWS);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

/* Also where a block of the reader ends. */
static const int rows_before_gap[] = { 20, 4095, 4096, 4097, 4100, 9000 };

START_TEST(a_missing_row_is_a_gap)
{
	int missing = rows_before_gap[_i], row = 0, gaps = 0;
	struct dx_reader *reader;
	struct dx_error error;
	struct dx_block block;
	struct buffer in;

	buffer_open(&in);
	fputs(SCOPE, in.file);
	for (int i = 0; i < 10000; i++) {
		if (i != missing)
			fprintf(in.file, "%de-9,%d.5\n", i, i);
	}
	fflush(in.file);
	reader = open_text(in.chars, &error);
	watch_analog_channels(reader);
	for (; dx_reader_block(reader, &block); row += (int)block.count) {
		ck_assert_int_eq(block.after_gap, row == missing);
		gaps += block.after_gap;
		row += block.after_gap;
		ck_assert_int_eq(block.t, row * DSIRX_NS);
		ck_assert_int_eq(block.period_fs, 1000000);
		ck_assert_float_eq(block.volts[0][0], (float)row + 0.5F);
	}
	ck_assert_int_eq(gaps, 1);
	ck_assert_int_eq(row, 10000);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

/* Beyond the head, a row that arrives in pieces is scanned before it is whole. */
START_TEST(half_a_mark_for_out_of_range_is_no_sample)
{
	struct buffer in;

	buffer_open(&in);
	fputs(PLAIN "0,0.5\n", in.file);
	repeat(in.file, "\n", 300000);
	repeat(in.file, "1,0.5\n2,9.9E+37\n3,9.9E+37\n4,9.9E+37\n5,9.9E+37\n", 1);
	for (size_t piece = 1; piece <= 8; piece++)
		assert_transcript(transcribe(in.chars, in.size, piece, "csv"),
				  "0+1000:0.5 0.5 0.5 0.5 0.5 0.5 [remark*");
	buffer_close(&in);
}
END_TEST

START_TEST(volts_may_begin_like_levels)
{
	struct dx_reader *reader;
	struct dx_error error;
	struct dx_block block;
	struct buffer in;

	buffer_open(&in);
	fputs(PAIR, in.file);
	for (int i = 0; i < 1000; i++)
		fprintf(in.file, "%d,%s\n", i, i < 500 ? "0,0" : i < 990 ? "1,1" : "1.2,1.2");
	fflush(in.file);
	reader = open_text(in.chars, &error);
	watch_analog_channels(reader);
	ck_assert(dx_reader_block(reader, &block));
	ck_assert_uint_eq(block.count, 1000);
	ck_assert_float_eq(block.volts[0][500], 1);
	ck_assert_float_eq(block.volts[1][999], 1.2F);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

START_TEST(lecroy_segments_lie_at_their_triggers)
{
	struct dx_reader *reader;
	struct dx_error error;
	struct dx_block block;
	struct buffer in;

	buffer_open(&in);
	fputs("LECROY,1,Waveform\n#1,today,0\n#2,today,0.002\nTime,Ampl\n", in.file);
	for (int i = 0; i < 200; i++)
		fprintf(in.file, "%de-9,0.5\n", i % 100 - 10);
	fflush(in.file);
	reader = open_text(in.chars, &error);
	watch_analog_channels(reader);
	for (int segment = 0; segment < 2; segment++) {
		ck_assert(dx_reader_block(reader, &block));
		ck_assert_uint_eq(block.count, 100);
		ck_assert_int_eq(block.after_gap, segment);
		ck_assert_int_eq(block.t, 2 * DSIRX_MS * segment - 10 * DSIRX_NS);
	}
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, example_is_read, 0, DX_COUNT(examples));
	tcase_add_loop_test(tests, period_is_found_in_rounded_times, 0, DX_COUNT(roundings));
	tcase_add_loop_test(tests, a_missing_row_is_a_gap, 0, DX_COUNT(rows_before_gap));
	tcase_add_test(tests, half_a_mark_for_out_of_range_is_no_sample);
	tcase_add_test(tests, volts_may_begin_like_levels);
	tcase_add_test(tests, lecroy_segments_lie_at_their_triggers);
}
