/* The reader: each record adds its bytes to a queue, and then its items are played in order. */
#include "capture/trace/trace.h"

#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "capture/format.h"
#include "capture/parts/bytes.h"
#include "capture/trace/buffer.h"
#include "capture/trace/items.h"
#include "capture/trace/pcap.h"

struct record {
	unsigned kind, flags;
	uint32_t number;
	dsirx_time t;
	struct dx_span bytes, items;
	size_t packet_size;
};

struct trace {
	struct dx_pcap pcap;
	struct dx_provenance provenance;
	unsigned lanes; /* That the user gave. */
	struct record record;
	bool has_record; /* It has been read, but not played. */
	bool has_last, finished;
	uint32_t next_number;
	uint64_t last_line;

	bool is_sending;
	struct dsirx_event start;
	size_t claimed, size;
	struct dx_buffer queue, lanes_apart;
	struct dx_event_store store;
	struct dx_stated_frame frame; /* It follows the last record. */
};

static unsigned long long
frame_of(const struct dx_reader *reader)
{
	return ((const struct trace *)reader->state)->pcap.frame;
}

static bool
fail_damaged(struct dx_reader *reader)
{
	return dx_fail(reader->error, 0,
		       "frame %llu is damaged; copy the trace again, or convert the capture again",
		       frame_of(reader));
}

static bool
fail_foreign(struct dx_reader *reader)
{
	return dx_fail(reader->error, 0,
		       "this is a packet capture, but no DSI trace; 'dsirx convert' makes one from "
		       "a capture of the link");
}

static bool
parse_record(struct dx_reader *reader, struct dx_span frame, struct record *record)
{
	struct dx_bytes header = dx_little_endian(frame.at);
	size_t size = dx_span_size(frame), header_size, count;

	if (size <= DX_RECORD_VERSION_AT || !dx_has_magic(frame.at, size, 0, DX_TRACE_MAGIC))
		return record->items.at ? fail_damaged(reader) : fail_foreign(reader);
	if (dx_u8(header, DX_RECORD_VERSION_AT) > DX_TRACE_VERSION)
		return dx_fail(reader->error, 0,
			       "this trace has version %u of the format, and dsirx %s reads up to "
			       "version %d; use a newer dsirx",
			       dx_u8(header, DX_RECORD_VERSION_AT), dsirx_version(),
			       DX_TRACE_VERSION);
	if (size < DX_RECORD_HEADER_SIZE || dx_u8(header, DX_RECORD_VERSION_AT) == 0)
		return fail_damaged(reader);
	header_size = dx_u8(header, DX_RECORD_HEADER_SIZE_AT);
	count = dx_u32(header, DX_RECORD_BYTE_COUNT_AT);
	if (header_size < DX_RECORD_HEADER_SIZE || header_size > size || count > size - header_size)
		return fail_damaged(reader);
	*record = (struct record){
		.kind = dx_u8(header, DX_RECORD_KIND_AT),
		.flags = dx_u8(header, DX_RECORD_FLAGS_AT),
		.number = dx_u32(header, DX_RECORD_NUMBER_AT),
		.t = (dsirx_time)dx_u64(header, DX_RECORD_TIME_AT),
		.bytes = { frame.at + header_size, frame.at + header_size + count },
		.items = { frame.at + header_size + count, frame.end },
	};
	return record->t == DSIRX_NO_TIME ||
	       (record->t >= -DSIRX_TIME_LIMIT && record->t <= DSIRX_TIME_LIMIT) ||
	       fail_damaged(reader);
}

static bool
read_record(struct dx_reader *reader)
{
	struct trace *trace = reader->state;
	struct dx_span frame;

	return dx_pcap_next(&trace->pcap, &frame) && parse_record(reader, frame, &trace->record);
}

/* The bytes as one block, for want of the items that describe theirs. */
static void
emit_merged(const struct trace *trace, const struct dsirx_sink *sink, const uint8_t *bytes,
	    size_t size)
{
	struct dsirx_event data = trace->start;

	data.type = DSIRX_EVENT_DATA;
	data.data = (struct dsirx_data){ .lanes = 1, .bytes = { bytes }, .size = { size } };
	if (size > 0)
		dx_emit(sink, &data);
}

/* End the open transmission as the end of a capture would. */
static void
cut_transmission(struct trace *trace, const struct dsirx_sink *sink)
{
	struct dsirx_event end = trace->start;

	if (trace->is_sending) {
		emit_merged(trace, sink, trace->queue.bytes + trace->claimed,
			    trace->size - trace->claimed);
		end.type = DSIRX_EVENT_END;
		end.end = (struct dsirx_end){ .start = end.t, .cut = true };
		dx_emit(sink, &end);
	}
	trace->is_sending = false;
	trace->claimed = trace->size = 0;
}

/* The beginning of the packet's transmission has been filtered out. */
static void
emit_lone_packet(struct trace *trace, const struct dsirx_sink *sink)
{
	const struct record *record = &trace->record;

	trace->start = (struct dsirx_event){
		.type = DSIRX_EVENT_START,
		.dir = record->flags & DX_FROM_PANEL ? DSIRX_PANEL : DSIRX_HOST,
		.mode = record->flags & DX_IN_HS ? DSIRX_HS : DSIRX_LP,
		.lane = DSIRX_NO_LANE,
		.t = record->t,
	};
	dx_emit(sink, &trace->start);
	trace->is_sending = true;
	trace->claimed = trace->size = 0;
	emit_merged(trace, sink, record->bytes.at, record->packet_size);
	cut_transmission(trace, sink);
}

/* Deal the next bytes of the queue to a block's lanes. */
static bool
claim_bytes(struct trace *trace, struct dsirx_data *data)
{
	const uint8_t *in = trace->queue.bytes + trace->claimed;
	size_t starts[DSIRX_MAX_LANES] = { 0 }, total = 0, longest = 0;

	for (unsigned i = 0; i < data->lanes; i++) {
		starts[i] = total;
		total += data->size[i];
		longest = DX_MAX(longest, data->size[i]);
	}
	if (total > trace->size - trace->claimed)
		return false;
	trace->claimed += total;
	for (unsigned i = 0; i < data->lanes; i++)
		data->bytes[i] = trace->lanes_apart.bytes + starts[i];
	for (size_t k = 0; k < longest; k++) {
		for (unsigned i = 0; i < data->lanes; i++) {
			if (k < data->size[i])
				trace->lanes_apart.bytes[starts[i] + k] = *in++;
		}
	}
	return true;
}

/* Only the lane decoder can judge a lane that sends no sync byte, and that has been run. */
static void
remark_on_lanes(struct dx_reader *reader, const struct dsirx_end *end)
{
	const struct trace *trace = reader->state;
	unsigned expected = (1U << trace->lanes) - 1, known = (1U << trace->provenance.lanes) - 1;
	unsigned unjudged = end->idle_lanes & expected & ~known;

	if (trace->lanes != trace->provenance.lanes &&
	    (unjudged != 0 || end->content == DSIRX_CONTENT_LOST))
		dx_reader_remark(
			reader,
			"some lanes send no sync byte, and which of them count was settled "
			"when the trace was made; convert the capture with --lanes %u",
			trace->lanes);
}

static bool
play_event(struct dx_reader *reader, const struct dsirx_sink *sink, struct dsirx_event *event)
{
	struct trace *trace = reader->state;

	if (event->type == DSIRX_EVENT_START) {
		if (trace->is_sending)
			return false;
		trace->is_sending = true;
		trace->start = *event;
		trace->record.packet_size = 0;
	} else if (event->type == DSIRX_EVENT_DATA || event->type == DSIRX_EVENT_END) {
		if (!trace->is_sending)
			return true;
		if (event->type == DSIRX_EVENT_DATA && !claim_bytes(trace, &event->data))
			return false;
	}
	if (event->type == DSIRX_EVENT_END) {
		remark_on_lanes(reader, &event->end);
		trace->is_sending = false;
		trace->claimed = trace->size = 0;
	}
	dx_emit(sink, event);
	return true;
}

static bool
play_item(struct dx_reader *reader, const struct dsirx_sink *sink, uint64_t tag,
	  struct dx_values *values)
{
	struct trace *trace = reader->state;
	struct record *record = &trace->record;
	struct dsirx_event event;
	char remark[sizeof(reader->remarks[0])];

	if (tag == DX_ITEM_LINE) {
		reader->line = dx_take_number(values, UINT64_MAX);
	} else if (tag == DX_ITEM_PACKET && !trace->is_sending) {
		record->packet_size = (size_t)dx_take_number(values, dx_span_size(record->bytes));
	} else if (tag == DX_ITEM_REMARK) {
		dx_take_text(values, remark, sizeof(remark));
		dx_reader_remark(reader, "%s", remark);
	} else if (tag == DX_ITEM_FINISH) {
		trace->has_last = true;
		trace->last_line = dx_take_number(values, UINT64_MAX);
		dx_take_text(values, reader->cut, sizeof(reader->cut));
		reader->now = record->t;
	} else if (dx_event_of_item(&event, tag, values, record->t, &trace->store)) {
		return play_event(reader, sink, &event);
	}
	return !values->is_damaged;
}

static bool
next_item(struct dx_values *items, uint64_t *tag, struct dx_values *values)
{
	if (dx_span_empty(items->rest))
		return false;
	*tag = dx_take_number(items, UINT64_MAX);
	*values = (struct dx_values){ .rest = dx_take_span(items) };
	return !items->is_damaged;
}

static bool
queue_bytes(struct dx_reader *reader, struct dx_span bytes)
{
	struct trace *trace = reader->state;
	size_t count = dx_span_size(bytes), needed = trace->size - trace->claimed + count;

	if (needed > DX_MAX_UNCLAIMED)
		return fail_damaged(reader);
	/* With twice the room, moving the queue costs no more than filling it. */
	if (!dx_buffer_reserve(&trace->queue, 2 * needed) ||
	    !dx_buffer_reserve(&trace->lanes_apart, needed))
		return dx_fail_memory(reader->error);
	if (trace->size + count > trace->queue.room) {
		trace->size -= trace->claimed;
		memmove(trace->queue.bytes, trace->queue.bytes + trace->claimed, trace->size);
		trace->claimed = 0;
	}
	memcpy(trace->queue.bytes + trace->size, bytes.at, count);
	trace->size += count;
	return true;
}

/* Wireshark can leave records out, and can join files. */
static bool
check_number(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct trace *trace = reader->state;
	uint32_t missing = trace->record.number - trace->next_number;

	if (trace->has_last || missing > INT32_MAX)
		return dx_fail(reader->error, 0,
			       "frame %llu is out of order, as when traces are merged; give one "
			       "trace at a time",
			       frame_of(reader));
	if (missing > 0) {
		cut_transmission(trace, sink);
		dx_reader_remark(reader, "records have been left out of this trace, so findings "
					 "may be due to the gaps");
	}
	trace->next_number = trace->record.number + 1;
	return true;
}

static bool
play_record(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct trace *trace = reader->state;
	const struct record *record = &trace->record;
	struct dx_values items = { .rest = record->items }, values;
	uint64_t tag;

	if (!check_number(reader, sink))
		return false;
	if (record->kind < DX_RECORD_CAPTURE || record->kind > DX_RECORD_SIDE_BUS)
		return true;
	if (!queue_bytes(reader, record->bytes))
		return false;
	reader->now = DX_MAX(reader->now, record->t);
	while (next_item(&items, &tag, &values)) {
		if (!play_item(reader, sink, tag, &values))
			return fail_damaged(reader);
	}
	if (items.is_damaged)
		return fail_damaged(reader);
	if (!trace->is_sending && record->packet_size > 0)
		emit_lone_packet(trace, sink);
	if (!trace->is_sending)
		trace->claimed = trace->size = 0;
	return true;
}

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct trace *trace = reader->state;
	bool has_record = trace->has_record;

	if (trace->finished)
		return dx_stated_frame_send(&trace->frame, sink);
	trace->has_record = false;
	if ((has_record || read_record(reader)) && play_record(reader, sink))
		return true;
	trace->finished = true;
	cut_transmission(trace, sink);
	if (!trace->has_last) {
		struct dx_text text = dx_text_in(reader->cut, sizeof(reader->cut));

		dx_text_add(&text, "the trace ends early, after frame %llu", frame_of(reader));
		trace->frame.is_owed = trace->frame.has_wrong_lanes = false;
		return false;
	}
	reader->line = trace->last_line;
	trace->frame.is_owed &= reader->now != DSIRX_NO_TIME;
	return !dx_failed(reader->error) && dx_stated_frame_send(&trace->frame, sink);
}

static bool
describe_capture(struct dx_reader *reader)
{
	struct trace *trace = reader->state;
	const struct record *record = &trace->record;
	struct dx_values items = { .rest = record->items }, values;
	unsigned times = record->flags >> DX_TIMING_SHIFT & 3;
	uint64_t tag;

	if (times < dx_timing_codes.count)
		trace->provenance.times = (enum dx_times)dx_timing_codes.values[times];
	reader->start = record->t;
	while (record->kind == DX_RECORD_CAPTURE && next_item(&items, &tag, &values)) {
		if (tag == DX_ITEM_SOURCE)
			dx_take_source(&trace->provenance, &values);
		else if (tag == DX_ITEM_VIDEO)
			dx_take_video(&trace->provenance.video, &values);
		if (values.is_damaged)
			return fail_damaged(reader);
	}
	reader->resolution = trace->provenance.resolution;
	return true;
}

static bool
open_trace(struct dx_reader *reader)
{
	struct trace *trace = dx_allocate(sizeof(*trace), reader->error);

	reader->state = trace;
	if (!trace)
		return false;
	reader->now = DSIRX_NO_TIME;
	trace->pcap.stream = reader->stream;
	trace->has_record = read_record(reader);
	if (trace->has_record)
		return describe_capture(reader);
	if (trace->pcap.is_cut || reader->stream->broken)
		return dx_fail(reader->error, 0,
			       "the file ends before its first record; copy it again");
	return fail_foreign(reader);
}

static void
close_trace(struct dx_reader *reader)
{
	struct trace *trace = reader->state;

	if (trace) {
		free(trace->queue.bytes);
		free(trace->lanes_apart.bytes);
	}
	free(trace);
}

const struct dx_provenance *
dx_trace_provenance(const struct dx_reader *reader)
{
	const struct trace *trace = reader->state;

	return reader->format == &dx_trace_format ? &trace->provenance : NULL;
}

unsigned
dx_trace_settle_lanes(struct dx_reader *reader, unsigned lanes)
{
	struct trace *trace = reader->state;

	if (reader->format != &dx_trace_format)
		return lanes;
	trace->lanes = lanes ? lanes : trace->provenance.lanes;
	return trace->lanes;
}

void
dx_trace_add_video(struct dx_reader *reader, int64_t byte_fs, uint64_t lanes)
{
	struct trace *trace = reader->state;

	if (reader->format == &dx_trace_format)
		dx_stated_frame_plan(&trace->frame, reader, &trace->provenance.video, byte_fs,
				     lanes);
}

const struct dx_format dx_trace_format = {
	.name = "trace",
	.title = "pcapng trace",
	.recognise = dx_pcap_recognise,
	.open = open_trace,
	.close = close_trace,
	.read_events = read_events,
};
