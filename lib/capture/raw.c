/* A bare stream of host packets, with no times and no marks between transmissions. */
#include <stdlib.h>

#include "base/report.h"
#include "base/unicode.h"
#include "capture/format.h"
#include "dsi/types.h"

/*
 * Evidence is counted in bytes that came out as they must: one for an ECC, two for a checksum.
 * Random data gathers this much in fewer than one file in ten million.
 */
#define CONVINCING 3

struct raw {
	bool started, finished;
};

static bool
checksum_matches(const uint8_t *payload, size_t size)
{
	return dsirx_crc(DSIRX_CRC_INIT, payload, size) == dx_le16(payload + size);
}

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	unsigned evidence = 0;
	size_t at = 0;

	/* Text that repeats itself could form a chain by chance; packets are full of low bytes. */
	if (dx_is_text((struct dx_span){ head, head + size }))
		return false;
	while (at + DSIRX_HEADER_SIZE <= size && evidence < CONVINCING) {
		const uint8_t *header = head + at;
		const struct dx_type *type = dx_type_find(DSIRX_HOST, header[0] & 0x3FU);
		size_t words = dx_le16(header + 1);

		if (!type || dsirx_ecc(header) != header[3])
			return false;
		evidence++;
		at += DSIRX_HEADER_SIZE + (type->is_long ? words + DSIRX_CHECKSUM_SIZE : 0);
		if (type->is_long && at <= size &&
		    checksum_matches(header + DSIRX_HEADER_SIZE, words))
			evidence += DSIRX_CHECKSUM_SIZE;
	}
	/* The chain is unbroken. A lone packet counts only if it is exactly the file. */
	return evidence >= 2 || (evidence == 1 && whole && at == size);
}

static bool
open_raw(struct dx_reader *reader)
{
	reader->now = DSIRX_NO_TIME;
	reader->state = calloc(1, sizeof(struct raw));
	return reader->state || dx_fail_memory(reader->error);
}

static void
close_raw(struct dx_reader *reader)
{
	free(reader->state);
}

static struct dsirx_event
event_of(enum dsirx_event_type type)
{
	return (struct dsirx_event){
		.type = type,
		.dir = DSIRX_HOST,
		.mode = DSIRX_HS,
		.lane = DSIRX_NO_LANE,
		.t = DSIRX_NO_TIME,
	};
}

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct raw *raw = reader->state;
	struct dx_stream *stream = reader->stream;
	struct dsirx_event event;

	if (raw->finished)
		return false;
	if (!raw->started) {
		raw->started = true;
		event = event_of(DSIRX_EVENT_START);
		event.start.endless = true;
	} else if (dx_stream_size(stream) > 0 || dx_stream_more(stream)) {
		event = event_of(DSIRX_EVENT_DATA);
		event.data = (struct dsirx_data){
			.lanes = 1,
			.bytes = { stream->at },
			.size = { dx_stream_size(stream) },
		};
		stream->at = stream->end;
	} else {
		raw->finished = true;
		event = event_of(DSIRX_EVENT_END);
		event.end = (struct dsirx_end){ .start = DSIRX_NO_TIME, .cut = true };
	}
	dx_emit(sink, &event);
	return true;
}

const struct dx_format dx_raw_format = {
	.name = "raw",
	.title = "raw packets",
	.recognise = recognise,
	.open = open_raw,
	.close = close_raw,
	.read_events = read_events,
};
