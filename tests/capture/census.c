#include "capture/census.h"

#include "forge.h"

/* Edges, or a range, for each channel. If a tap is given, its first sample is read before. */
static void
assert_census(const void *bytes, size_t size, const struct dx_tap *tap, const char *expected)
{
	struct dx_error error;
	struct dx_reader *reader = open_bytes(bytes, size, SIZE_MAX, NULL, &error);
	struct dx_sample sample;
	struct buffer out;

	ck_assert(reader && dx_census_begin(reader));
	if (tap)
		ck_assert(dx_reader_watch(reader, tap, 1) && dx_reader_samples(reader, &sample, 1));
	ck_assert_msg(dx_census_finish(reader), "%s", error.message);
	buffer_open(&out);
	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_tally *tally = &reader->census->tallies[reader->channels[i].signal];

		if (reader->channels[i].kind == DX_LOGIC)
			fprintf(out.file, "%llu ", (unsigned long long)tally->edges);
		else
			fprintf(out.file, "%g..%g ", tally->volts.min, tally->volts.max);
	}
	fclose(out.file);
	assert_transcript(out.chars, expected);
	dx_reader_close(reader);
}

static const struct example examples[] = {
	{ "$var wire 1 ! a $end $var wire 1 ! alias $end $var wire 4 # bus $end "
	  "$var real 64 % v $end $enddefinitions $end\n"
	  "#0 x! b1 # r1.2 % #1 1! b0001 # #2 z! bx # rNaN % #3 H! b10 # #4 0! r-0.25 % 1? #5 1!\n",
	  "2 2 1 -0.25..1.2 " },
	{ "Time [s],a,b,v\n0,1,0,0.5\n1,X,1,\n2,1,0,-1.5\n3,0,1,0.25\n", "1 3 -1.5..0.5 " },
};

START_TEST(a_stream_counts_all_channels_in_one_pass)
{
	const struct example *example = &examples[_i];

	assert_census(example->input, strlen(example->input), NULL, example->expected);
	assert_census(example->input, strlen(example->input), &(struct dx_tap){ 0, 0 },
		      example->expected);
}
END_TEST

START_TEST(an_array_gives_its_range)
{
	struct forge forge = { .size = 0 };

	forge_trc(&forge, 0, 3);
	assert_census(forge.bytes, forge.size, NULL, "-1.5..1.5 ");
}
END_TEST

#if defined(DSIRX_HAVE_LIBZIP) && defined(DSIRX_HAVE_INIH)
START_TEST(a_session_may_have_more_channels_than_a_sample_has_bits)
{
	enum { BYTES = 12 };
	uint8_t words[3][BYTES] = { { 0 }, { 0 }, { 0 } };
	struct buffer metadata, expected;
	struct zip zip;

	buffer_open(&metadata);
	buffer_open(&expected);
	fprintf(metadata.file, "capturefile=logic-1\nsamplerate=1 MHz\nunitsize=%d\n", BYTES);
	for (int bit = 0; bit < 8 * BYTES; bit++) {
		words[1][bit / 8] |= (bit % 3 > 0) << bit % 8;
		words[2][bit / 8] |= (bit % 3 == 1) << bit % 8;
		fprintf(metadata.file, "probe%d=D%d\n", bit + 1, bit);
		fprintf(expected.file, "%d ", bit % 3);
	}
	fflush(metadata.file);
	fflush(expected.file);
	zip_begin(&zip);
	zip_add_text(&zip, "version", "2");
	zip_add_text(&zip, "metadata", metadata.chars);
	zip_add(&zip, "logic-1", words, sizeof(words));
	zip_end(&zip);
	assert_census(zip.out.chars, zip.out.size, &(struct dx_tap){ 70, 0 }, expected.chars);
	buffer_close(&zip.out);
	buffer_close(&metadata);
	buffer_close(&expected);
}
END_TEST
#endif

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_stream_counts_all_channels_in_one_pass, 0, DX_COUNT(examples));
	tcase_add_test(tests, an_array_gives_its_range);
#if defined(DSIRX_HAVE_LIBZIP) && defined(DSIRX_HAVE_INIH)
	tcase_add_test(tests, a_session_may_have_more_channels_than_a_sample_has_bits);
#endif
}
