/*
 * A window that slides over a source. Scanners work in it directly, advance at past what they have
 * used, and ask for more when something reaches the end. Nothing seeks, so pipes work.
 */
#ifndef DX_CAPTURE_STREAM_H
#define DX_CAPTURE_STREAM_H

#include "base/span.h"
#include "capture/source.h"

/* The most that the window holds, and so the limit for a peek, a line or a word. */
#define DX_STREAM_WINDOW ((size_t)1024 * 1024)

/* This many zeros follow the window: they stop a scanner, which may also load words across end. */
#define DX_STREAM_PADDING 16

enum dx_encoding { DX_BYTES, DX_UTF16_LE, DX_UTF16_BE };

struct dx_stream {
	/* The bytes that have arrived and are not yet used. */
	const uint8_t *at, *end;
	/* Nothing will follow them. */
	bool ended;
	/* And that is because the source was cut or has failed: the last word may be cut too. */
	bool broken;

	struct dx_source *source;
	struct dx_error *error;
	uint8_t *buffer;
	enum dx_encoding encoding;
	uint8_t *utf16_buffer;
	struct dx_span utf16; /* Read but not yet converted. */
};

/* Takes over the source, also on failure. Returns NULL with the error set. */
struct dx_stream *
dx_stream_open(struct dx_source *source, struct dx_error *error);

/* stream may be NULL. */
void
dx_stream_close(struct dx_stream *stream);

/* A stream of just these bytes, without padding, to try a scanner on a peek. Needs no closing. */
static inline struct dx_stream
dx_stream_view(struct dx_span bytes)
{
	return (struct dx_stream){ .at = bytes.at, .end = bytes.end, .ended = true };
}

static inline size_t
dx_stream_size(const struct dx_stream *stream)
{
	return (size_t)(stream->end - stream->at);
}

/*
 * Add what has arrived, waiting only if that is nothing. The window may move, which ends the life
 * of all pointers into it. Returns false if the stream has ended or the window is full.
 */
bool
dx_stream_more(struct dx_stream *stream);

/* The next size bytes, left in place; fewer only if the stream ends. */
struct dx_span
dx_stream_peek(struct dx_stream *stream, size_t size);

/* Double the window, for a scanner that starts over: small pieces would make that quadratic. */
static inline void
dx_stream_grow(struct dx_stream *stream)
{
	dx_stream_peek(stream, 2 * dx_stream_size(stream) + 1);
}

/*
 * Treat the stream as text, before any of it is used: drop a byte-order mark and turn UTF-16 into
 * UTF-8. Waits for no more than the first character and the byte after it.
 */
bool
dx_stream_decode_text(struct dx_stream *stream);

enum dx_line_status {
	DX_LINE_NONE,
	DX_LINE_WHOLE,
	DX_LINE_UNENDED, /* The last one, if it has no line end. */
	DX_LINE_TOO_LONG,
};

/* Take a line of at most limit bytes, and drop its LF, CRLF or CR. limit is below the window. */
enum dx_line_status
dx_stream_line(struct dx_stream *stream, size_t limit, struct dx_span *line);

#endif
