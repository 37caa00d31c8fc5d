#include "capture/analyzers/archive.h"

#include <errno.h>
#include <stdlib.h>
#include <zip.h>

#include "capture/parts/bytes.h"
#include "capture/stream.h"

/* libzip keeps the directory in memory, at up to ten times its size. This is 50,000 members. */
#define MAX_DIRECTORY ((uint64_t)3 * 1024 * 1024)
#define MAX_TEXT ((uint64_t)512 * 1024)

/* APPNOTE.TXT, 4.3.12 and 4.3.14 to 4.3.16 */
#define SMALLEST_ENTRY 46
#define ZIP64_TAIL_SIZE (56 + 20 + 22)
#define ZIP64_ENTRY_COUNT 32

struct archive {
	struct dx_source *source;
	zip_t *zip;
	zip_error_t error;
	uint64_t position;
	uint64_t allowance; /* What libzip may still read. */
};

static zip_int64_t
serve_read(struct archive *archive, void *out, uint64_t room)
{
	uint64_t size = DX_MIN(room, dx_source_size(archive->source) - archive->position);

	archive->allowance -= DX_MIN(size, archive->allowance);
	if (archive->allowance == 0 ||
	    !dx_source_read_at(archive->source, archive->position, out, (size_t)size)) {
		zip_error_set(&archive->error, ZIP_ER_READ, 0);
		return -1;
	}
	archive->position += size;
	return (zip_int64_t)size;
}

/* libzip reads through the source, which may be memory or a saved pipe. */
static zip_int64_t
serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
	struct archive *archive = context;
	zip_int64_t offset;

	switch (command) {
	case ZIP_SOURCE_SUPPORTS:
		return ZIP_SOURCE_SUPPORTS_SEEKABLE;
	case ZIP_SOURCE_READ:
		return serve_read(archive, data, size);
	case ZIP_SOURCE_SEEK:
		offset = zip_source_seek_compute_offset(archive->position,
							dx_source_size(archive->source), data, size,
							&archive->error);
		archive->position = offset < 0 ? archive->position : (uint64_t)offset;
		return offset < 0 ? -1 : 0;
	case ZIP_SOURCE_TELL:
		return (zip_int64_t)archive->position;
	case ZIP_SOURCE_STAT:
		zip_stat_init(data);
		((zip_stat_t *)data)->size = dx_source_size(archive->source);
		((zip_stat_t *)data)->valid = ZIP_STAT_SIZE;
		return sizeof(zip_stat_t);
	case ZIP_SOURCE_ERROR:
		return zip_error_to_data(&archive->error, data, size);
	default:
		return 0;
	}
}

static bool
fail_zip(struct dx_reader *reader, const char *what, const char *reason)
{
	/* libzip has several names for this, and it must not be taken for damage. */
	if (errno == ENOMEM)
		return dx_fail_memory(reader->error);
	return dx_fail(reader->error, 0,
		       "cannot read %s (%s); the file is cut short or damaged, so copy or save it "
		       "again",
		       what, reason);
}

static bool
fail_too_many(struct dx_reader *reader)
{
	return dx_fail(reader->error, 0,
		       "the archive's directory is larger than %u MiB; save a shorter capture",
		       (unsigned)(MAX_DIRECTORY >> 20));
}

/* libzip allocates for the announced members before it reads any. */
static bool
announces_too_many(struct dx_reader *reader)
{
	uint8_t tail[ZIP64_TAIL_SIZE];

	return dx_file_size(reader) >= sizeof(tail) &&
	       dx_file_read(reader, dx_file_size(reader) - sizeof(tail), tail, sizeof(tail)) &&
	       dx_has_magic(tail, sizeof(tail), 0, "PK\6\6") &&
	       dx_u64(dx_little_endian(tail), ZIP64_ENTRY_COUNT) > MAX_DIRECTORY / SMALLEST_ENTRY;
}

/* Deflate gives at most 1,032 bytes for one. Other methods and shared data know no such bound. */
static bool
check_members(struct dx_reader *reader, zip_t *zip)
{
	uint64_t left = dx_file_size(reader);
	zip_stat_t status;

	for (uint64_t i = 0; zip_stat_index(zip, i, 0, &status) == 0; i++) {
		if (status.comp_method != ZIP_CM_STORE && status.comp_method != ZIP_CM_DEFLATE)
			return dx_fail(reader->error, 0,
				       "the archive is not compressed with deflate; give the "
				       "analyzer's own file");
		if (status.comp_size > left || status.size / 1032 > status.comp_size)
			return dx_fail_damaged(reader, "the archive announces more than it holds");
		left -= status.comp_size;
	}
	return true;
}

static bool
open_zip(struct dx_reader *reader, struct archive *archive, zip_error_t *error)
{
	zip_source_t *source = zip_source_function_create(serve, archive, error);

	archive->zip = source ? zip_open_from_source(source, ZIP_RDONLY, error) : NULL;
	if (archive->zip)
		return true;
	zip_source_free(source);
	if (archive->allowance == 0)
		return fail_too_many(reader);
	return fail_zip(reader, "the archive", zip_error_strerror(error));
}

bool
dx_archive_open(struct dx_reader *reader)
{
	struct archive *archive = dx_allocate(sizeof(*archive), reader->error);
	zip_error_t error;
	bool ok;

	reader->state = archive;
	if (!archive)
		return false;
	archive->source = reader->stream->source;
	archive->allowance = MAX_DIRECTORY;
	zip_error_init(&archive->error);
	if (announces_too_many(reader))
		return fail_too_many(reader);
	zip_error_init(&error);
	errno = 0;
	ok = open_zip(reader, archive, &error);
	zip_error_fini(&error);
	archive->allowance = UINT64_MAX;
	return ok && check_members(reader, archive->zip);
}

void
dx_archive_close(struct dx_reader *reader)
{
	struct archive *archive = reader->state;

	if (archive) {
		zip_discard(archive->zip);
		zip_error_fini(&archive->error);
	}
	free(archive);
}

static zip_t *
zip_of(const struct dx_reader *reader)
{
	return ((struct archive *)reader->state)->zip;
}

uint64_t
dx_archive_find(const struct dx_reader *reader, const char *format, ...)
{
	char name[256];
	struct dx_text text = dx_text_in(name, sizeof(name));
	va_list arguments;
	zip_int64_t index;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	index = zip_name_locate(zip_of(reader), name, 0);
	return index < 0 ? DX_NO_MEMBER : (uint64_t)index;
}

uint64_t
dx_archive_size(const struct dx_reader *reader, uint64_t member)
{
	zip_stat_t status;

	return zip_stat_index(zip_of(reader), member, 0, &status) == 0 ? status.size : 0;
}

struct members {
	struct dx_feed feed;
	struct dx_reader *reader;
	struct dx_series series; /* Those that follow; without a prefix, none. */
	uint64_t member, left;
	zip_file_t *file;
};

static void
leave_member(struct dx_feed *feed)
{
	struct members *members = (struct members *)feed;

	if (members->file)
		zip_fclose(members->file);
	members->file = NULL;
}

static bool
fail_member(struct members *members, const char *reason)
{
	const char *name = zip_get_name(zip_of(members->reader), members->member, 0);

	fail_zip(members->reader, name ? name : "a member", reason);
	leave_member(&members->feed);
	members->series.prefix[0] = '\0';
	return false;
}

static bool
enter_member(struct members *members, uint64_t member)
{
	zip_t *zip = zip_of(members->reader);

	members->member = member;
	members->left = dx_archive_size(members->reader, member);
	members->file = zip_fopen_index(zip, member, 0);
	return members->file || fail_member(members, zip_strerror(zip));
}

static bool
enter_next_member(struct members *members)
{
	struct dx_series *series = &members->series;
	uint64_t member = dx_archive_find(members->reader, "%s%u", series->prefix, series->first++);

	return series->prefix[0] != '\0' && member != DX_NO_MEMBER && enter_member(members, member);
}

static bool
read_exactly(struct members *members, uint8_t *out, size_t room, size_t expected)
{
	zip_int64_t size = zip_fread(members->file, out, room);

	return size == (zip_int64_t)expected ||
	       fail_member(members, size < 0 ? zip_file_strerror(members->file) : "wrong size");
}

static size_t
read_members(struct dx_feed *feed, uint8_t *out, size_t room)
{
	struct members *members = (struct members *)feed;
	struct dx_budget *budget = dx_reader_budget(members->reader);
	size_t size = 0;

	if (!dx_budget_allows(budget, members->reader->error))
		return 0;
	while (size == 0 && (members->file || enter_next_member(members))) {
		uint8_t beyond;

		size = (size_t)DX_MIN(room, members->left);
		members->left -= size;
		/* libzip compares the checksum only when it is asked for more than there is. */
		if (!read_exactly(members, out, size, size) ||
		    (members->left == 0 && !read_exactly(members, &beyond, 1, 0)))
			return 0;
		if (members->left == 0)
			leave_member(feed);
	}
	dx_budget_spend(budget, size * DX_COST_INFLATED_BYTE);
	return size;
}

struct dx_feed *
dx_archive_series_feed(struct dx_reader *reader, const struct dx_series *series)
{
	struct members *members = dx_feed_new(sizeof(*members), read_members, reader->error);

	if (!members)
		return NULL;
	members->feed.release = leave_member;
	members->reader = reader;
	members->series = *series;
	return &members->feed;
}

struct dx_feed *
dx_archive_feed(struct dx_reader *reader, uint64_t member)
{
	struct dx_feed *feed = dx_archive_series_feed(reader, &(struct dx_series){ .first = 0 });

	if (feed && !enter_member((struct members *)feed, member)) {
		dx_feed_close(feed);
		return NULL;
	}
	return feed;
}

char *
dx_archive_text(struct dx_reader *reader, uint64_t member)
{
	uint64_t size = dx_archive_size(reader, member);
	struct dx_feed *feed;
	char *text;

	if (size > MAX_TEXT) {
		dx_fail(reader->error, 0,
			"the session's settings are larger than %u KiB; export the channels "
			"instead",
			(unsigned)(MAX_TEXT >> 10));
		return NULL;
	}
	feed = dx_archive_feed(reader, member);
	text = feed ? dx_allocate((size_t)size + 1, reader->error) : NULL;
	if (text && read_members(feed, (uint8_t *)text, (size_t)size + 1) != size) {
		free(text);
		text = NULL;
	}
	dx_feed_close(feed);
	return text;
}

bool
dx_archive_measure(struct dx_reader *reader, const struct dx_series *series, uint64_t *size)
{
	size_t length = strlen(series->prefix);
	unsigned number = series->first, named = 0;
	uint64_t member;
	const char *name;

	for (*size = 0;
	     (member = dx_archive_find(reader, "%s%u", series->prefix, number)) != DX_NO_MEMBER;
	     number++)
		*size += dx_archive_size(reader, member);
	for (member = 0; (name = zip_get_name(zip_of(reader), member, 0)) != NULL; member++)
		named += strncmp(name, series->prefix, length) == 0 &&
			 dx_is_digit((uint8_t)name[length]);
	return named <= number - series->first ||
	       dx_fail(reader->error, 0, "the archive lacks %s%u; save the capture again",
		       series->prefix, number);
}
