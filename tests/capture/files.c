/* Several files as one capture. Each test works in a folder of its own. */
#include <unistd.h>

#include "capture/census.h"
#include "capture/files.h"
#include "forge.h"

static char folder[32];
static const char *written[4];
static size_t written_count;

static void
enter_folder(void)
{
	snprintf(folder, sizeof(folder), "files-XXXXXX");
	ck_assert(mkdtemp(folder) && chdir(folder) == 0);
	written_count = 0;
}

static void
leave_folder(void)
{
	while (written_count > 0)
		unlink(written[--written_count]);
	ck_assert(chdir("..") == 0 && rmdir(folder) == 0);
}

static void
write_file(const char *name, const void *bytes, size_t size)
{
	FILE *file = fopen(name, "w");

	ck_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
	written[written_count++] = name;
}

static bool
names_a_wire(const char *name)
{
	return strstr(name, "d0") != NULL;
}

static struct dx_reader *
open_files(const char *const paths[], size_t count, struct dx_error *error)
{
	*error = (struct dx_error){ 0 };
	return dx_reader_open_files(&(struct dx_files){ paths, count, NULL, names_a_wire, NULL },
				    error);
}

static void
assert_files_give(const char *const paths[], size_t count, const char *names, const char *expected)
{
	struct dx_error error;
	struct dx_reader *reader = open_files(paths, count, &error);

	if (names)
		assert_names(reader, names);
	assert_transcript(transcribe_reader(reader, &error, 3), expected);
}

static void
write_saleae_folder(void)
{
	struct forge first = { .size = 0 }, second = { .size = 0 };

	forge_saleae_digital(&first, true, (const int[]){ 10, 30 }, 2);
	forge_saleae_digital(&second, false, (const int[]){ 20, 30, 40 }, 3);
	write_file("digital_10.bin", second.bytes, second.size);
	write_file("digital_2.bin", first.bytes, first.size);
}

START_TEST(a_saleae_folder_is_merged_by_time)
{
	write_saleae_folder();
	assert_files_give((const char *[]){ "." }, 1, "digital_2|digital_10",
			  "0:10 10000:00 20000:01 30000:10 40000:11 ");
}
END_TEST

START_TEST(the_census_covers_files_that_are_not_watched)
{
	struct dx_error error;
	struct dx_reader *reader;
	struct dx_sample sample;

	write_saleae_folder();
	reader = open_files((const char *[]){ "." }, 1, &error);
	ck_assert(dx_census_begin(reader) && dx_reader_watch(reader, &(struct dx_tap){ 1, 0 }, 1));
	ck_assert_uint_eq(dx_reader_samples(reader, &sample, 1), 1);
	ck_assert(dx_census_finish(reader));
	ck_assert_uint_eq(reader->census->tallies[0].edges, 2);
	ck_assert_uint_eq(reader->census->tallies[1].edges, 3);
	ck_assert_int_eq(reader->now, DSIRX_US);
	dx_reader_close(reader);
}
END_TEST

static const struct {
	const char *files[2];
	unsigned second_source;
	const char *names;
} namings[] = {
	{ { "a.trc", "b.trc" }, 2, "C2|C3" },
	{ { "a.trc", "b.trc" }, 1, "a|b" },
	{ { "d0p.trc", "C3--d0.n.trc" }, 2, "d0p|C3--d0.n" },
	{ { "a.trc", "a.dat" }, 1, "a.trc|a.dat" },
};

START_TEST(names_stay_distinct_and_keep_the_role)
{
	struct forge forge = { .size = 0 };

	forge_trc(&forge, 0, 2);
	write_file(namings[_i].files[0], forge.bytes, forge.size);
	put(&forge, 344, 2, namings[_i].second_source);
	put_real(&forge, 160, 4, 0);
	put_real(&forge, 180, 8, -1.6e-9);
	write_file(namings[_i].files[1], forge.bytes, forge.size);
	assert_files_give(namings[_i].files, 2, namings[_i].names,
			  "-2000+1000:1.5/2 -1.5/-1 -0.5/0 | 997900+1000:1.5/2 -1.5/-1 -0.5/0 ");
}
END_TEST

#define VOLTS "t [ns],p\n0,0.5\n1,1.5\n2,2.5\n3,3.5\n"
#define OTHER "t [ns],n\n"

static const struct {
	const char *first, *second, *expected;
} pairs[] = {
	{ VOLTS, OTHER "1,0.1\n2,0.2\n3,0.3\n4,0.4\n", "1000+1000:1.5/0.1 2.5/0.2 3.5/0.3 " },
	{ "t [ns],p\n0,1\n2,0\n", OTHER "1,1\n3,0\n", "0:1x 1000:11 2000:01 3000:00 " },
	{ "t [ns],p\n0,0.5\n1,1.5\n9,2.5\n", OTHER "0,0.1\n1,0.2\n9,0.3\n",
	  "0:0.5/0.1 1000:1.5/0.2 9000:2.5/0.3 " },
	{ "t [ns],p\n0,0.5\n1,1.5\n9,2.5\n", OTHER "0,0.1\n2,0.2\n9,0.3\n",
	  "0:0.5/0.1 [error: a: the channels were not sampled at the same times*" },
	{ VOLTS, OTHER "0,0.1\n2,0.2\n",
	  "[error: b: its samples are 2 ns apart and those of a 1 ns*" },
	{ VOLTS, OTHER "100,0.1\n101,0.2\n",
	  "[error: b: it runs from 100 ns to 101 ns, and a from 0 ns to 3 ns*" },
	{ VOLTS, OTHER "0,0.1\n1,0.2\n2,oops\n", "0+1000:0.5/0.1 1.5/0.2 [error: b:4: \"n\" is*" },
	{ "t [s],p,n\n0,1,1\n", "t [s],p,n\n0,1,1\n", "[error: a: b has a channel \"p\" too*" },
	{ VOLTS, ":WFMP:BYT_N 1;YMU 1;XIN 1e-9;:CURV #11a",
	  "[error: b: it is Tektronix .isf and a is CSV*" },
	{ "05 11 00 36\n", VOLTS, "[error: a: this is a whole capture (hex text)*" },
};

START_TEST(pair_is_merged_or_refused)
{
	write_file("a", pairs[_i].first, strlen(pairs[_i].first));
	write_file("b", pairs[_i].second, strlen(pairs[_i].second));
	assert_files_give((const char *[]){ "a", "b" }, 2, NULL, pairs[_i].expected);
}
END_TEST

START_TEST(damage_after_the_other_file_has_ended_is_reported)
{
	static const char other[] = OTHER "0,0.1\n1,0.2\n";
	struct buffer in;

	buffer_open(&in);
	fputs("t [ns],p\n", in.file);
	for (int i = 0; i < 5000; i++)
		fprintf(in.file, "%d,0.5\n", i);
	repeat(in.file, "5000,oops\n", 1);
	write_file("a", in.chars, in.size);
	write_file("b", other, strlen(other));
	assert_files_give((const char *[]){ "a", "b" }, 2, NULL,
			  "0+1000:0.5/0.1 0.5/0.2 [error: a:5002: *");
	buffer_close(&in);
}
END_TEST

START_TEST(wrong_paths_are_refused)
{
	write_file("a", VOLTS, strlen(VOLTS));
	assert_files_give((const char *[]){ "a", "./a" }, 2, NULL,
			  "[error: a: ./a is given twice*");
	assert_files_give((const char *[]){ "a", "b" }, 2, NULL, "[error: b: no such file*");
	assert_files_give((const char *[]){ "." }, 1, NULL, "[error: .: this is a directory*");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, enter_folder, leave_folder);
	tcase_add_test(tests, a_saleae_folder_is_merged_by_time);
	tcase_add_test(tests, the_census_covers_files_that_are_not_watched);
	tcase_add_loop_test(tests, names_stay_distinct_and_keep_the_role, 0, DX_COUNT(namings));
	tcase_add_loop_test(tests, pair_is_merged_or_refused, 0, DX_COUNT(pairs));
	tcase_add_test(tests, damage_after_the_other_file_has_ended_is_reported);
	tcase_add_test(tests, wrong_paths_are_refused);
}
