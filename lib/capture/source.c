#include "capture/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "capture/spool.h"
#include "system/system.h"

#define PACKED_SIZE ((size_t)64 * 1024)

/* RFC 1952, 2.3.1 */
#define GZIP_ID1 0x1F
#define GZIP_ID2 0x8B
/* Added to the window size, this makes zlib expect a gzip header. */
#define GZIP_WRAPPER 16

struct dx_source {
	struct dx_error *error;
	struct dx_budget *budget;
	enum dx_cost byte_cost;
	int fd; /* Negative for memory. */
	bool can_seek, is_spooled;
	const uint8_t *memory;
	size_t piece;
	uint64_t size, position; /* As stored; size is 0 if unknown. */

	bool begun, ended, gzipped, in_member, cut;
	z_stream zlib;
	uint8_t packed[PACKED_SIZE];
};

static struct dx_source *
new_source(struct dx_error *error)
{
	struct dx_source *source = calloc(1, sizeof(*source));

	if (!source) {
		dx_fail_memory(error);
		return NULL;
	}
	source->error = error;
	source->byte_cost = DX_COST_INFLATED_BYTE;
	source->fd = -1;
	return source;
}

static bool
open_file(struct dx_source *source, const char *path)
{
	if (dx_path_kind(path) == DX_FOLDER)
		return dx_fail(source->error, 0, "this is a directory; name a capture file in it");
	source->fd = dx_fd_open(path);
	if (source->fd < 0 && errno == ENOENT)
		return dx_fail(source->error, 0, "no such file; check the name and the directory");
	if (source->fd < 0)
		return dx_fail(source->error, 0, "cannot open it: %s", strerror(errno));
	source->size = dx_fd_size(source->fd);
	source->can_seek = source->size > 0 && dx_fd_is_at_start(source->fd);
	return true;
}

struct dx_source *
dx_source_open(const char *path, struct dx_error *error)
{
	struct dx_source *source = new_source(error);

	if (source && !open_file(source, path)) {
		dx_source_close(source);
		return NULL;
	}
	return source;
}

struct dx_source *
dx_source_in_memory(const void *bytes, size_t size, size_t piece, struct dx_error *error)
{
	struct dx_source *source = new_source(error);

	if (source) {
		source->memory = bytes;
		source->size = size;
		source->piece = piece;
		source->can_seek = true;
	}
	return source;
}

void
dx_source_close(struct dx_source *source)
{
	if (!source)
		return;
	if (source->gzipped)
		inflateEnd(&source->zlib);
	if (source->fd >= 0)
		dx_fd_close(source->fd);
	free(source);
}

void
dx_source_set_budget(struct dx_source *source, struct dx_budget *budget)
{
	source->budget = budget;
}

struct dx_budget *
dx_source_budget(const struct dx_source *source)
{
	return source->budget;
}

void
dx_source_expect_text(struct dx_source *source)
{
	source->byte_cost = DX_COST_TEXT_BYTE;
}

/* A temporary copy was counted while it was made. */
static void
count_stored(struct dx_source *source, size_t size)
{
	source->position += size;
	if (source->budget && !source->is_spooled)
		source->budget->stored += size;
}

static size_t
read_file(struct dx_source *source, uint8_t *out, size_t room)
{
	ptrdiff_t size = dx_fd_read(source->fd, out, room);

	if (size < 0)
		dx_fail(source->error, 0, "cannot read it: %s", strerror(errno));
	return (size_t)DX_MAX(size, 0);
}

static size_t
read_memory(const struct dx_source *source, uint8_t *out, size_t room)
{
	size_t left = (size_t)(source->size - source->position);
	size_t size = DX_MIN(left, DX_MIN(room, source->piece));

	if (size > 0)
		memcpy(out, source->memory + source->position, size);
	return size;
}

static size_t
read_stored(struct dx_source *source, uint8_t *out, size_t room)
{
	size_t size;

	/* A terminal reports its end only once. */
	if (source->ended)
		return 0;
	size = source->fd < 0 ? read_memory(source, out, room) : read_file(source, out, room);
	count_stored(source, size);
	source->ended = size == 0;
	return size;
}

/* Find the next member, past the zeros with which tapes and some writers pad a file. */
static bool
enter_member(struct dx_source *source)
{
	z_stream *zlib = &source->zlib;

	for (; zlib->avail_in > 0 && *zlib->next_in == 0; zlib->avail_in--)
		zlib->next_in++;
	source->in_member = zlib->avail_in > 0 && inflateReset(zlib) == Z_OK;
	return source->in_member;
}

static bool
fail_inflating(struct dx_source *source, int status)
{
	if (status == Z_MEM_ERROR)
		return dx_fail_memory(source->error);
	return dx_fail(
		source->error, 0,
		"the gzip data is damaged before byte %s (%s); copy or compress the file again",
		dx_grouped(source->position - source->zlib.avail_in).chars,
		source->zlib.msg ? source->zlib.msg : zError(status));
}

static size_t
read_inflated(struct dx_source *source, uint8_t *out, size_t room)
{
	z_stream *zlib = &source->zlib;

	if (!dx_budget_allows(source->budget, source->error))
		return 0;
	zlib->next_out = out;
	zlib->avail_out = (uInt)room;
	for (;;) {
		int status = Z_OK;

		if (source->in_member || enter_member(source))
			status = inflate(zlib, Z_NO_FLUSH);
		if (status == Z_STREAM_END)
			source->in_member = false;
		dx_budget_spend(source->budget,
				(uint64_t)(zlib->next_out - out) * source->byte_cost);
		/* What precedes damage is given first: zlib will repeat its verdict. */
		if (zlib->next_out != out)
			return (size_t)(zlib->next_out - out);
		if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
			fail_inflating(source, status);
			return 0;
		}
		if (zlib->avail_in > 0)
			continue;
		zlib->next_in = source->packed;
		zlib->avail_in = (uInt)read_stored(source, source->packed, PACKED_SIZE);
		if (zlib->avail_in == 0) {
			source->cut = source->in_member;
			return 0;
		}
	}
}

static size_t
read_first(struct dx_source *source, uint8_t *out, size_t room)
{
	size_t size = read_stored(source, out, DX_MIN(room, PACKED_SIZE));

	source->begun = true;
	if (size == 1 && out[0] == GZIP_ID1)
		size += read_stored(source, out + 1, 1);
	if (size < 2 || out[0] != GZIP_ID1 || out[1] != GZIP_ID2)
		return size;

	source->zlib.next_in = memcpy(source->packed, out, size);
	source->zlib.avail_in = (uInt)size;
	if (inflateInit2(&source->zlib, MAX_WBITS + GZIP_WRAPPER) != Z_OK) {
		dx_fail_memory(source->error);
		return 0;
	}
	source->gzipped = true;
	return read_inflated(source, out, room);
}

size_t
dx_source_read(struct dx_source *source, uint8_t *out, size_t room)
{
	if (!source->begun)
		return read_first(source, out, room);
	return source->gzipped ? read_inflated(source, out, room) : read_stored(source, out, room);
}

static bool
spool_the_rest(struct dx_source *source, struct dx_spool *spool)
{
	uint8_t bytes[PACKED_SIZE];
	size_t size;

	while ((size = dx_source_read(source, bytes, sizeof(bytes))) > 0) {
		if (!dx_spool_write(spool, bytes, size))
			return false;
	}
	if (source->cut)
		dx_fail(source->error, 0, "the gzip data ends early; copy the file again");
	return !dx_failed(source->error);
}

bool
dx_source_make_seekable(struct dx_source *source, const uint8_t *head, size_t size)
{
	struct dx_spool spool;
	bool ok = true;

	if (!source->can_seek || source->gzipped) {
		if (!dx_spool_open(&spool, source->error))
			return false;
		ok = dx_spool_write(&spool, head, size) && spool_the_rest(source, &spool);
		if (source->fd >= 0)
			dx_fd_close(source->fd);
		source->fd = spool.fd;
		source->is_spooled = true;
		source->size = spool.size;
	}
	source->position = source->zlib.avail_in = 0;
	return ok;
}

uint64_t
dx_source_size(const struct dx_source *source)
{
	return source->size;
}

bool
dx_source_read_at(struct dx_source *source, uint64_t offset, uint8_t *out, size_t size)
{
	count_stored(source, size);
	if (source->fd < 0) {
		memcpy(out, source->memory + offset, size);
		return true;
	}
	for (size_t done = 0; done < size;) {
		ptrdiff_t got = dx_fd_read_at(source->fd, offset + done, out + done, size - done);

		if (got <= 0)
			return dx_fail(source->error, 0, "cannot read it: %s",
				       got == 0 ? "it has become shorter" : strerror(errno));
		done += (size_t)got;
	}
	return true;
}

bool
dx_source_gzipped(const struct dx_source *source)
{
	return source->gzipped;
}

bool
dx_source_cut(const struct dx_source *source)
{
	return source->cut;
}

double
dx_source_progress(const struct dx_source *source)
{
	uint64_t used = source->position - source->zlib.avail_in;

	if (source->size == 0)
		return -1;
	/* A simulator may still be adding to the file. */
	return (double)DX_MIN(used, source->size) / (double)source->size;
}
