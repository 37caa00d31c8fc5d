/* Builds binary files field by field, and zip archives of them, without the library's help. */
#ifndef TESTS_CAPTURE_FORGE_H
#define TESTS_CAPTURE_FORGE_H

#include "transcript.h"

/* Zero it to begin. */
struct forge {
	uint8_t bytes[8192];
	size_t size;
	bool big_endian;
};

static inline void
put(struct forge *forge, size_t at, size_t size, uint64_t value)
{
	ck_assert_uint_le(at + size, sizeof(forge->bytes));
	for (size_t i = 0; i < size; i++, value >>= 8)
		forge->bytes[at + (forge->big_endian ? size - 1 - i : i)] = (uint8_t)value;
	forge->size = DX_MAX(forge->size, at + size);
}

static inline void
put_real(struct forge *forge, size_t at, size_t size, double value)
{
	union {
		double wide;
		uint64_t bits;
	} as_64 = { value };
	union {
		float narrow;
		uint32_t bits;
	} as_32 = { (float)value };

	put(forge, at, size, size == 8 ? as_64.bits : as_32.bits);
}

static inline void
put_text(struct forge *forge, size_t at, const char *text)
{
	for (; *text != '\0'; text++)
		put(forge, at++, 1, (uint8_t)*text);
}

static inline void
add(struct forge *forge, size_t size, uint64_t value)
{
	put(forge, forge->size, size, value);
}

static inline void
add_real(struct forge *forge, size_t size, double value)
{
	put_real(forge, forge->size, size, value);
}

static inline void
add_text(struct forge *forge, const char *text)
{
	put_text(forge, forge->size, text);
}

/* Plain or gzipped, at once or byte by byte. names may be NULL. */
static inline void
assert_file_gives(const void *bytes, size_t size, const char *names, const char *expected)
{
	struct buffer packed;

	if (names) {
		struct dx_error error;
		struct dx_reader *reader = open_bytes(bytes, size, SIZE_MAX, NULL, &error);

		ck_assert_msg(reader != NULL, "%s", error.message);
		assert_names(reader, names);
		dx_reader_close(reader);
	}
	assert_bytes_give(bytes, size, NULL, expected);
	buffer_open(&packed);
	add_gzip(packed.file, bytes, size, 1);
	assert_transcript(transcribe(packed.chars, packed.size, 1, NULL), expected);
	buffer_close(&packed);
}

static inline void
assert_forged(const struct forge *forge, const char *names, const char *expected)
{
	assert_file_gives(forge->bytes, forge->size, names, expected);
}

static inline void
assert_every_cut_is_refused(const struct forge *forge)
{
	for (size_t size = 0; size < forge->size; size++) {
		char *got = transcribe(forge->bytes, size, SIZE_MAX, NULL);

		ck_assert_msg(strstr(got, "[error: in"), "%zu bytes give \"%s\"", size, got);
		free(got);
	}
}

/* An archive of stored members (APPNOTE.TXT, 4.3). */
struct zip {
	struct buffer out, directory;
	unsigned count;
};

static inline void
zip_begin(struct zip *zip)
{
	buffer_open(&zip->out);
	buffer_open(&zip->directory);
	zip->count = 0;
}

/* The fields that the local header and the directory share. */
static inline void
add_zip_entry(struct forge *forge, const char *name, const void *bytes, size_t size)
{
	add(forge, 2, 10);
	add(forge, 8, 0);
	add(forge, 4, crc32(0, bytes, (uInt)size));
	add(forge, 4, size);
	add(forge, 4, size);
	add(forge, 4, strlen(name));
}

static inline void
zip_add(struct zip *zip, const char *name, const void *bytes, size_t size)
{
	struct forge local = { .size = 0 }, central = { .size = 0 };

	add_text(&central, "PK\1\2");
	add(&central, 2, 10);
	add_zip_entry(&central, name, bytes, size);
	put(&central, 42, 4, (uint64_t)ftell(zip->out.file));
	add_text(&central, name);
	fwrite(central.bytes, 1, central.size, zip->directory.file);

	add_text(&local, "PK\3\4");
	add_zip_entry(&local, name, bytes, size);
	add_text(&local, name);
	fwrite(local.bytes, 1, local.size, zip->out.file);
	fwrite(bytes, 1, size, zip->out.file);
	zip->count++;
}

static inline void
zip_add_text(struct zip *zip, const char *name, const char *text)
{
	zip_add(zip, name, text, strlen(text));
}

/* The archive is then in zip->out. */
static inline void
zip_end(struct zip *zip)
{
	struct forge end = { .size = 0 };

	fflush(zip->directory.file);
	add_text(&end, "PK\5\6");
	put(&end, 8, 2, zip->count);
	add(&end, 2, zip->count);
	add(&end, 4, zip->directory.size);
	add(&end, 4, (uint64_t)ftell(zip->out.file));
	add(&end, 2, 0);
	fwrite(zip->directory.chars, 1, zip->directory.size, zip->out.file);
	fwrite(end.bytes, 1, end.size, zip->out.file);
	fflush(zip->out.file);
	buffer_close(&zip->directory);
}

/* Ends and frees the archive. A build without a library must name it instead. */
static inline void
assert_zip_gives(struct zip *zip, const char *lacking, const char *names, const char *expected)
{
	char refusal[80];

	zip_end(zip);
	snprintf(refusal, sizeof(refusal), "[error: in: this dsirx was built without %s,*",
		 lacking ? lacking : "");
	assert_file_gives(zip->out.chars, zip->out.size, lacking ? NULL : names,
			  lacking ? refusal : expected);
	buffer_close(&zip->out);
}

/* The first library that a build lacks for a session with such settings, or NULL. */
#ifndef DSIRX_HAVE_LIBZIP
#define LACKING_FOR_ZIP "libzip"
#define LACKING_FOR_INI "libzip"
#define LACKING_FOR_JSON "libzip"
#else
#define LACKING_FOR_ZIP NULL
#ifdef DSIRX_HAVE_INIH
#define LACKING_FOR_INI NULL
#else
#define LACKING_FOR_INI "inih"
#endif
#ifdef DSIRX_HAVE_CJSON
#define LACKING_FOR_JSON NULL
#else
#define LACKING_FOR_JSON "cJSON"
#endif
#endif

/* A LeCroy trace of C2 with the samples 400, -200 and 0, which are 1.5, -1.5 and -0.5 V. */
static inline void
forge_trc(struct forge *forge, size_t base, unsigned segments)
{
	put_text(forge, base, "WAVEDESC");
	put_text(forge, base + 16, "LECROY_2_3");
	put(forge, base + 32, 2, 1);
	put(forge, base + 34, 2, !forge->big_endian);
	put(forge, base + 36, 4, 346);
	put(forge, base + 40, 4, 6); /* User text */
	put(forge, base + 48, 4, segments > 1 ? 16 * segments : 0);
	put(forge, base + 60, 4, 6 * segments);
	put(forge, base + 116, 4, 3 * segments);
	put(forge, base + 144, 4, segments);
	put_real(forge, base + 156, 4, 0.005);
	put_real(forge, base + 160, 4, 0.5);
	put_real(forge, base + 176, 4, 1e-9);
	put_real(forge, base + 180, 8, -2e-9);
	put_text(forge, base + 244, "S");
	put(forge, base + 344, 2, 1);
	add_text(forge, "a note");
	for (unsigned i = 0; segments > 1 && i < segments; i++) {
		add_real(forge, 8, i * 1e-6);
		add_real(forge, 8, -2e-9 - i * 1e-10);
	}
	for (unsigned i = 0; i < segments; i++) {
		add(forge, 2, 400);
		add(forge, 2, (uint16_t)-200);
		add(forge, 2, 0);
	}
}

/* A digital Saleae export of version 0, from 0 to 1 us, with edges at so many ns. */
static inline void
forge_saleae_digital(struct forge *forge, bool level, const int *edges, size_t count)
{
	add_text(forge, "<SALEAE>");
	put(forge, 16, 4, level);
	put_real(forge, 28, 8, 1e-6);
	put(forge, 36, 8, count);
	for (size_t i = 0; i < count; i++)
		add_real(forge, 8, edges[i] * 1e-9);
}

#endif
