#include "forge.h"

START_TEST(export_of_edges)
{
	struct forge forge = { .size = 0 };

	forge_saleae_digital(&forge, true, (const int[]){ 20, 50, 50, 70 }, 4);
	assert_forged(&forge, "in", "0:1 20000:0 70000:1 ");
	assert_every_cut_is_refused(&forge);
	put_real(&forge, forge.size - 8, 8, 1e-9);
	assert_forged(&forge, NULL, "0:1 20000:0 [error: in: time runs backwards*");
	put(&forge, 36, 8, UINT64_MAX / 4);
	assert_forged(&forge, NULL, "[error: in: the file ends at byte 76*");
	put(&forge, 8, 4, 2);
	assert_forged(&forge, NULL, "[error: in: only versions 0 and 1*");
	put(&forge, 12, 4, 100);
	assert_forged(&forge, NULL, "[error: in: this was taken out of a Saleae session*");
}
END_TEST

static void
begin_export(struct forge *forge, unsigned version, unsigned type)
{
	add_text(forge, "<SALEAE>");
	add(forge, 4, version);
	add(forge, 4, type);
}

START_TEST(export_is_unknown_between_chunks)
{
	struct forge forge = { .size = 0 };

	begin_export(&forge, 1, 0);
	add(&forge, 8, 2);
	for (int i = 0; i < 2; i++) {
		add(&forge, 4, 1);
		add_real(&forge, 8, 1e9);
		add_real(&forge, 8, i * 100e-9);
		add_real(&forge, 8, i * 100e-9 + 50e-9);
		add(&forge, 8, 1);
		add_real(&forge, 8, i * 100e-9 + 10e-9);
	}
	assert_forged(&forge, "in", "0:1 10000:0 50000:x 100000:1 110000:0 ");
	assert_every_cut_is_refused(&forge);
}
END_TEST

START_TEST(export_of_volts)
{
	struct forge forge = { .size = 0 };

	begin_export(&forge, (unsigned)_i, 1);
	if (_i == 1)
		add(&forge, 8, 2);
	for (int i = 0; i <= _i; i++) {
		add_real(&forge, 8, i * 1e-3);
		add(&forge, 8, 50000000);
		if (_i == 1)
			add_real(&forge, 8, 5e7);
		add(&forge, 8, 4);
		add(&forge, 8, 2);
		add_real(&forge, 4, 1.25);
		add_real(&forge, 4, i);
	}
	assert_forged(&forge, "in",
		      _i ? "0+80000:1.25 0 | 1000000000+80000:1.25 1 " : "0+80000:1.25 0 ");
	assert_every_cut_is_refused(&forge);
}
END_TEST

static void
add_chunk(struct forge *forge, unsigned version, uint64_t first, uint64_t end, bool level,
	  const char *runs)
{
	add(forge, 8, first);
	add(forge, 8, end);
	if (version == 1) {
		add(forge, 8, end - first);
		add(forge, 8, 1000000000);
		add(forge, 8, 1);
	} else {
		add(forge, 2, level);
	}
	add(forge, 8, strlen(runs));
	add_text(forge, runs);
	if (version == 1) {
		add(forge, 8, 2);
		put(forge, forge->size + 16, 4, level);
		put(forge, forge->size + 16, 4, !level);
	}
}

/* Runs of 13 and 13,861 samples; one of 6 that is no edge; one of 10 that is. */
static void
forge_member(struct forge *forge, unsigned version, bool trimmed)
{
	begin_export(forge, version, 100);
	add(forge, 1, 1);
	add_real(forge, 8, 1e9);
	put(forge, 41, 1, trimmed);
	if (trimmed)
		add(forge, 8, 20);
	add(forge, 1, trimmed);
	if (trimmed)
		add(forge, 8, 13880);
	add(forge, 8, 3);
	add_chunk(forge, version, 0, 13874, true, "\x0C\x40\xEC\x24");
	add_chunk(forge, version, 13874, 13880, false, "\x05");
	add_chunk(forge, version, 13880, 13890, true, "\x09");
}

#define ROW "{\"name\":\"D0+\",\"channel\":{\"type\":\"Digital\",\"deviceChannel\":4}}"
#define DIGITAL "{\"type\":\"Digital\",\"index\":4,\"file\":\"./digital-4.bin\"}"
#define ANALOG "{\"type\":\"Analog\",\"deviceChannel\":4,\"file\":\"./analog-4.bin\"}"
#define META(data, members) \
	"{\"data\":{" data "\"rowsSettings\":[" ROW "]},\"binData\":[" members "]}"
#define TRIGGERED "\"digitalTriggerTime\":1e-8,\"timeManager\":{\"t0\":{\"type\":\"trigger\"}},"

static const struct {
	unsigned version;
	bool trimmed;
	const char *meta, *names, *expected;
} sessions[] = {
	{ 1, false, META("", DIGITAL), "D0+", "0:1 13000:0 13880000:1 " },
	{ 2, false, META("", DIGITAL), "D0+", "0:1 13000:0 13880000:1 " },
	{ 1, true, META("", DIGITAL), "D0+", "20000:0 " },
	{ 2, false, META(TRIGGERED, DIGITAL), "D0+", "-10000:1 3000:0 13870000:1 " },
	{ 2, true, META("", ANALOG "," DIGITAL), "D0+|Channel 4 (analog)",
	  "20000:0 [remark: a Saleae*" },
	{ 2, false, META("", ANALOG), NULL, "[error: in: a Saleae session holds its analog*" },
	{ 5, false, META("", DIGITAL), NULL, "[error: in: the channels are stored in version 5*" },
	{ 2, false, "{\"data\":", NULL, "[error: in: meta.json is damaged*" },
};

static void
assert_session(const char *meta, const struct forge *member, const char *names,
	       const char *expected)
{
	struct zip zip;

	zip_begin(&zip);
	zip_add(&zip, "digital-4.bin", member->bytes, member->size);
	zip_add_text(&zip, "meta.json", meta);
	assert_zip_gives(&zip, LACKING_FOR_JSON, names, expected);
}

START_TEST(session_is_read)
{
	struct forge member = { .size = 0 };

	forge_member(&member, sessions[_i].version, sessions[_i].trimmed);
	assert_session(sessions[_i].meta, &member, sessions[_i].names, sessions[_i].expected);
}
END_TEST

START_TEST(settings_may_be_full_of_rows_and_keys)
{
	struct forge member = { .size = 0 };
	struct buffer meta;

	forge_member(&member, 2, false);
	buffer_open(&meta);
	fputs("{\"data\":{\"rowsSettings\":[", meta.file);
	repeat(meta.file, "0,", 100000);
	fputs("0]},\"binData\":[{", meta.file);
	repeat(meta.file, "\"\":0,", 50000);
	repeat(meta.file, "\"type\":\"Digital\",\"file\":\"digital-4.bin\"}]}", 1);
	assert_session(meta.chars, &member, "Channel 0", "0:1 13000:0 13880000:1 ");
	buffer_close(&meta);
}
END_TEST

START_TEST(runs_must_fill_their_chunk)
{
	struct forge member = { .size = 0 };

	forge_member(&member, 2, false);
	member.bytes[member.size - 1] += _i ? 1 : -1;
	assert_session(META("", DIGITAL), &member, NULL,
		       _i ? "0:1 13000:0 [error: in: a channel's data is damaged*"
			  : "0:1 13000:0 13880000:1 [error: in: a channel's data is damaged*");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, export_of_edges);
	tcase_add_test(tests, export_is_unknown_between_chunks);
	tcase_add_loop_test(tests, export_of_volts, 0, 2);
	tcase_add_loop_test(tests, session_is_read, 0, DX_COUNT(sessions));
	tcase_add_test(tests, settings_may_be_full_of_rows_and_keys);
	tcase_add_loop_test(tests, runs_must_fill_their_chunk, 0, 2);
}
