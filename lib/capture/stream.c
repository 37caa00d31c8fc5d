#include "capture/stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

/* Small enough that the bytes are still in the cache when they are scanned. */
#define READ_SIZE ((size_t)128 * 1024)

/* On some processors the kernel copies four times slower to an address that is not aligned. */
#define ALIGNMENT 64

/* A window that is not yet full always has room for one more read. */
#define BUFFER_SIZE (ALIGNMENT + DX_STREAM_WINDOW + READ_SIZE + DX_STREAM_PADDING)

static void
set_window(struct dx_stream *stream, uint8_t *at, size_t size)
{
	stream->at = at;
	stream->end = at + size;
	memset(at + size, 0, DX_STREAM_PADDING);
}

struct dx_stream *
dx_stream_open(struct dx_source *source, struct dx_error *error)
{
	struct dx_stream *stream = malloc(sizeof(*stream));
	uint8_t *buffer = malloc(BUFFER_SIZE);

	if (!stream || !buffer) {
		free(stream);
		free(buffer);
		dx_source_close(source);
		dx_fail_memory(error);
		return NULL;
	}
	*stream = (struct dx_stream){ .source = source, .error = error, .buffer = buffer };
	set_window(stream, buffer, 0);
	return stream;
}

void
dx_stream_close(struct dx_stream *stream)
{
	if (!stream)
		return;
	dx_source_close(stream->source);
	free(stream->buffer);
	free(stream->utf16_buffer);
	free(stream);
}

static size_t
read_utf16(struct dx_stream *stream, uint8_t *out)
{
	for (;;) {
		size_t size = dx_utf16_decode(&stream->utf16, stream->encoding == DX_UTF16_BE, out,
					      READ_SIZE);
		size_t kept = dx_span_size(stream->utf16);

		if (size > 0)
			return size;
		stream->utf16.at = memmove(stream->utf16_buffer, stream->utf16.at, kept);
		size = dx_source_read(stream->source, stream->utf16_buffer + kept, READ_SIZE);
		stream->utf16.end = stream->utf16.at + kept + size;
		if (size == 0)
			return 0;
	}
}

bool
dx_stream_more(struct dx_stream *stream)
{
	size_t kept = dx_stream_size(stream);
	uint8_t *at;
	size_t added;

	if (stream->ended || kept >= DX_STREAM_WINDOW)
		return false;
	/* A window that grows from its start stays, or a slow pipe would keep moving it. */
	if (kept > 0 && stream->at < stream->buffer + ALIGNMENT)
		at = stream->buffer + (stream->at - stream->buffer);
	else
		at = memmove(stream->buffer + (0 - ((uintptr_t)stream->buffer + kept)) % ALIGNMENT,
			     stream->at, kept);
	if (stream->encoding == DX_BYTES)
		added = dx_source_read(stream->source, at + kept, READ_SIZE);
	else
		added = read_utf16(stream, at + kept);
	set_window(stream, at, kept + added);
	if (added == 0) {
		stream->ended = true;
		stream->broken = dx_source_cut(stream->source) || dx_failed(stream->error);
	}
	return added > 0;
}

struct dx_span
dx_stream_peek(struct dx_stream *stream, size_t size)
{
	while (dx_stream_size(stream) < size && dx_stream_more(stream))
		continue;
	return (struct dx_span){ stream->at, stream->at + DX_MIN(size, dx_stream_size(stream)) };
}

static bool
take_mark(struct dx_stream *stream, const char *mark)
{
	size_t size = strlen(mark);

	/* One byte at a time, so as not to wait for bytes that cannot be part of a mark. */
	for (size_t i = 0; i < size; i++) {
		if (dx_span_size(dx_stream_peek(stream, i + 1)) <= i ||
		    stream->at[i] != (uint8_t)mark[i])
			return false;
	}
	stream->at += size;
	return true;
}

static enum dx_encoding
take_encoding(struct dx_stream *stream)
{
	struct dx_span first;

	if (take_mark(stream, "\xEF\xBB\xBF"))
		return DX_BYTES;
	if (take_mark(stream, "\xFF\xFE"))
		return DX_UTF16_LE;
	if (take_mark(stream, "\xFE\xFF"))
		return DX_UTF16_BE;

	/* Without a mark, UTF-16 shows by the zero in its first character. */
	first = dx_stream_peek(stream, 2);
	if (dx_span_size(first) < 2 || (first.at[0] == 0) == (first.at[1] == 0))
		return DX_BYTES;
	return first.at[0] == 0 ? DX_UTF16_BE : DX_UTF16_LE;
}

bool
dx_stream_decode_text(struct dx_stream *stream)
{
	enum dx_encoding encoding = take_encoding(stream);
	uint8_t *buffer;

	if (encoding == DX_BYTES)
		return true;
	buffer = malloc(BUFFER_SIZE);
	if (!buffer)
		return dx_fail_memory(stream->error);

	/* What was the window becomes the converter's input. */
	stream->encoding = encoding;
	stream->utf16 = (struct dx_span){ stream->at, stream->end };
	stream->utf16_buffer = stream->buffer;
	stream->buffer = buffer;
	stream->ended = stream->broken = false;
	set_window(stream, buffer, 0);
	return true;
}

enum dx_line_status
dx_stream_line(struct dx_stream *stream, size_t limit, struct dx_span *line)
{
	size_t size = 0;

	/* The byte after the line end is needed too, to tell CR from CRLF. */
	do {
		while (size < dx_stream_size(stream) && !dx_is_line_end(stream->at[size]))
			size++;
		if (size > limit)
			return DX_LINE_TOO_LONG;
	} while (size + 1 >= dx_stream_size(stream) && dx_stream_more(stream));

	*line = (struct dx_span){ stream->at, stream->at + size };
	stream->at += size;
	if (stream->at == stream->end)
		return size > 0 ? DX_LINE_UNENDED : DX_LINE_NONE;
	if (*stream->at++ == '\r' && stream->at < stream->end && *stream->at == '\n')
		stream->at++;
	return DX_LINE_WHOLE;
}
