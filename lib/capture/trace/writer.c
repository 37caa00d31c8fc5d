/*
 * A record holds one packet's bytes, but the lane decoder's blocks end anywhere, and the parser
 * must get the same blocks again to find the same times and causes. So bytes and events wait in
 * two queues. A parser of the writer's own says where to cut the bytes, and each record takes along
 * the events whose bytes are all out by then.
 */
#include <dsirx/packet.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "bus/bus.h"
#include "capture/trace/buffer.h"
#include "capture/trace/items.h"
#include "capture/trace/pcap.h"
#include "capture/trace/trace.h"

/* LP data comes a byte at a time: room for the longest packet. */
#define MOST_WAITING ((size_t)DSIRX_MAX_PACKET + 1024)

/* Those among them that point to more. */
#define MOST_COPIES 64

/* What a record has beyond this goes into another. */
#define MOST_BYTES ((size_t)128 * 1024)

/* A start must fit into the record that has the first of its bytes. */
#define MOST_BEFORE_START 256

struct waiting {
	struct dsirx_event event;
	uint64_t needs; /* How many of the transmission's bytes must be out before it. */
	uint64_t line;
};

struct copy {
	struct dsirx_lane_tail tails[DSIRX_MAX_LANES];
	char message[DX_MESSAGE_SIZE];
	uint8_t transfer[DX_BUS_BYTES];
};

struct dx_trace_writer {
	struct dx_output *output;
	const struct dx_reader *source;
	const struct dx_provenance *provenance;
	struct dsirx_sink parser;
	bool has_failed;

	uint32_t number;
	dsirx_time origin, latest; /* Of the container's timestamps. */
	dsirx_time base;	   /* The time of the record being made. */
	uint64_t line;		   /* The one that this record last gave. */
	size_t size;
	uint8_t record[DX_MAX_RECORD];
	struct dx_item item;

	struct dsirx_event start; /* Of the latest transmission. */
	/* The latest packet is held back, so that a trail and an end can join it. */
	bool has_packet;
	struct dsirx_event packet;

	/* Offsets in the transmission: the first byte held, the first not written, the end. */
	uint64_t first, written, taken;
	struct dx_buffer held;

	size_t head, tail, copy_count;
	struct dx_buffer queue_memory;
	struct waiting *queue;
	struct copy copies[MOST_COPIES];

	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
};

static void
add_item(struct dx_trace_writer *writer)
{
	writer->size += dx_item_pack(&writer->item, writer->record + writer->size);
}

/* It takes its direction, mode and time from the subject, and the next count bytes. */
static void
begin_record(struct dx_trace_writer *writer, enum dx_record_kind kind,
	     const struct dsirx_event *subject, size_t count)
{
	uint8_t *header = writer->record;
	unsigned times = dx_code_of(&dx_timing_codes, (int)writer->provenance->times);

	memcpy(header, DX_TRACE_MAGIC, DX_RECORD_VERSION_AT);
	header[DX_RECORD_VERSION_AT] = DX_TRACE_VERSION;
	header[DX_RECORD_HEADER_SIZE_AT] = DX_RECORD_HEADER_SIZE;
	header[DX_RECORD_KIND_AT] = (uint8_t)kind;
	header[DX_RECORD_FLAGS_AT] =
		(uint8_t)((subject->dir == DSIRX_PANEL ? DX_FROM_PANEL : 0U) |
			  (subject->mode == DSIRX_HS ? DX_IN_HS : 0U) | times << DX_TIMING_SHIFT);
	dx_put_le(header + DX_RECORD_NUMBER_AT, writer->number++, 4);
	dx_put_le(header + DX_RECORD_BYTE_COUNT_AT, count, 4);
	dx_put_le(header + DX_RECORD_TIME_AT, (uint64_t)subject->t, 8);
	memcpy(header + DX_RECORD_HEADER_SIZE,
	       writer->held.bytes + (writer->written - writer->first), count);
	writer->written += count;
	writer->size = DX_RECORD_HEADER_SIZE + count;
	writer->base = subject->t;
	writer->line = 0;
}

/* The timestamps never step back, so that sorting by them keeps the order. */
static void
end_record(struct dx_trace_writer *writer)
{
	writer->latest = DX_MAX(writer->latest, writer->base);
	dx_pcapng_write_record(writer->output, (uint64_t)(writer->latest - writer->origin) / 1000,
			       writer->record, writer->size);
}

/* The kind of record that an event is the subject of; 0 if it only goes along with others. */
static enum dx_record_kind
kind_of(const struct dsirx_event *event)
{
	static const uint8_t kinds[] = {
		[DSIRX_EVENT_END] = DX_RECORD_TRANSMISSION,
		[DSIRX_EVENT_TRIGGER] = DX_RECORD_TRIGGER,
		[DSIRX_EVENT_TURNAROUND] = DX_RECORD_TURNAROUND,
		[DSIRX_EVENT_ULPS] = DX_RECORD_ULPS,
		[DSIRX_EVENT_CLOCK] = DX_RECORD_CLOCK,
		[DSIRX_EVENT_FINDING] = DX_RECORD_FINDING,
		[DSIRX_EVENT_COMMAND] = DX_RECORD_SIDE_BUS,
		[DSIRX_EVENT_I2C] = DX_RECORD_SIDE_BUS,
		[DSIRX_EVENT_RESET] = DX_RECORD_SIDE_BUS,
	};

	return (enum dx_record_kind)((size_t)event->type < DX_COUNT(kinds) ? kinds[event->type]
									   : 0);
}

/* The first waiting event that is a subject, or whose bytes are not out yet. */
static size_t
end_of_followers(const struct dx_trace_writer *writer)
{
	size_t at = writer->head;

	while (at < writer->tail && writer->queue[at].needs <= writer->written &&
	       !kind_of(&writer->queue[at].event))
		at++;
	return at;
}

/* Add the waiting events up to that one, and end the record. */
static void
end_with_events(struct dx_trace_writer *writer, size_t end)
{
	for (; writer->head < end; writer->head++) {
		const struct waiting *waiting = &writer->queue[writer->head];

		if (writer->size + 2 * DX_PACKED_ITEM > DX_MAX_RECORD) {
			end_record(writer);
			begin_record(writer, DX_RECORD_OVERFLOW, &waiting->event, 0);
		}
		if (waiting->line != writer->line) {
			writer->line = waiting->line;
			dx_item_begin(&writer->item, DX_ITEM_LINE);
			dx_item_add(&writer->item, waiting->line);
			add_item(writer);
		}
		if (dx_item_of_event(&writer->item, &waiting->event, writer->base))
			add_item(writer);
	}
	end_record(writer);
	if (writer->head == writer->tail)
		writer->head = writer->tail = writer->copy_count = 0;
}

/* A record for each link event that nothing holds up any more. */
static void
write_link_events(struct dx_trace_writer *writer)
{
	size_t at;

	while ((at = end_of_followers(writer)) < writer->tail &&
	       writer->queue[at].needs <= writer->written) {
		struct dsirx_event subject = writer->queue[at].event;

		if (subject.type == DSIRX_EVENT_END && subject.end.start != DSIRX_NO_TIME)
			subject.t = subject.end.start;
		begin_record(writer, kind_of(&subject), &subject, 0);
		end_with_events(writer, at + 1);
	}
}

/* End a record of bytes, which also stands for the transmission's end if that is next. */
static void
end_bytes(struct dx_trace_writer *writer)
{
	size_t end = end_of_followers(writer);

	if (end < writer->tail && writer->queue[end].event.type == DSIRX_EVENT_END &&
	    writer->queue[end].needs <= writer->written)
		end++;
	end_with_events(writer, end);
	write_link_events(writer);
}

static void
describe_packet(struct dx_item *item, const struct dsirx_packet *packet, size_t size)
{
	dx_item_begin(item, DX_ITEM_PACKET);
	dx_item_add(item, size);
	dx_item_add(item, dx_code_of(&dx_framing_codes, (int)packet->framing));
	dx_item_add(item, dx_code_of(&dx_ecc_codes, (int)packet->ecc));
	dx_item_add(item, dx_code_of(&dx_crc_codes, (int)packet->crc));
	dx_item_add(item, packet->vc);
	dx_item_add(item, packet->dt);
	dx_item_add(item, packet->word);
}

/* Write the packet that is held, and all other bytes before that offset. */
static void
write_bytes(struct dx_trace_writer *writer, uint64_t end)
{
	while (writer->written < end) {
		size_t count = (size_t)DX_MIN(end - writer->written, MOST_BYTES);

		if (writer->has_packet) {
			begin_record(writer, DX_RECORD_PACKET, &writer->packet, count);
			describe_packet(&writer->item, &writer->packet.packet,
					DX_MIN(writer->packet.packet.size, count));
			add_item(writer);
		} else {
			begin_record(writer, DX_RECORD_OVERFLOW, &writer->start, count);
		}
		writer->has_packet = false;
		end_bytes(writer);
	}
}

static void
take_parsed(void *context, const struct dsirx_event *event)
{
	struct dx_trace_writer *writer = context;

	if (event->type != DSIRX_EVENT_PACKET || event->packet.offset >= writer->taken)
		return;
	write_bytes(writer, event->packet.offset);
	writer->has_packet = writer->written == event->packet.offset;
	writer->packet = *event;
}

/* Empty both queues, even if that cuts a packet in two. */
static void
flush(struct dx_trace_writer *writer)
{
	write_bytes(writer, writer->taken);
	write_link_events(writer);
	if (writer->tail > 0) {
		begin_record(writer, DX_RECORD_OVERFLOW, &writer->queue[writer->head].event, 0);
		end_with_events(writer, writer->tail);
	}
}

/* Round the lanes, leaving out those that have run out. */
static bool
take_bytes(struct dx_trace_writer *writer, const struct dsirx_data *data)
{
	size_t total = 0, longest = 0;
	uint8_t *out;

	for (unsigned i = 0; i < data->lanes; i++) {
		total += data->size[i];
		longest = DX_MAX(longest, data->size[i]);
	}
	if (writer->taken - writer->written > 2 * MOST_BYTES)
		flush(writer);
	/* The rest of the limit is for what came before the block. */
	if (total > DX_MAX_UNCLAIMED - 4 * MOST_BYTES ||
	    !dx_buffer_reserve(&writer->held, (size_t)(writer->taken - writer->written) + total))
		return false;
	if (writer->taken - writer->first + total > writer->held.room) {
		memmove(writer->held.bytes, writer->held.bytes + (writer->written - writer->first),
			(size_t)(writer->taken - writer->written));
		writer->first = writer->written;
	}
	out = writer->held.bytes + (writer->taken - writer->first);
	for (size_t k = 0; k < longest; k++) {
		for (unsigned i = 0; i < data->lanes; i++) {
			if (k < data->size[i])
				*out++ = data->bytes[i][k];
		}
	}
	writer->taken += total;
	return true;
}

static bool
make_room(struct dx_trace_writer *writer)
{
	if (writer->tail == MOST_WAITING && writer->head > 0) {
		writer->tail -= writer->head;
		memmove(writer->queue, writer->queue + writer->head,
			writer->tail * sizeof(writer->queue[0]));
		writer->head = 0;
	}
	if (writer->tail == MOST_WAITING || writer->copy_count == MOST_COPIES)
		flush(writer);
	if (!dx_buffer_reserve(&writer->queue_memory, (writer->tail + 1) * sizeof(struct waiting)))
		return false;
	writer->queue = (void *)writer->queue_memory.bytes;
	return true;
}

static void
enqueue(struct dx_trace_writer *writer, const struct dsirx_event *event)
{
	struct waiting *waiting = &writer->queue[writer->tail++];
	struct copy *copy = &writer->copies[writer->copy_count];

	*waiting = (struct waiting){ *event, writer->taken, writer->source->line };
	if (event->type == DSIRX_EVENT_FINDING) {
		struct dx_text text = dx_text_in(copy->message, sizeof(copy->message));

		dx_text_add(&text, "%s", event->finding.message);
		waiting->event.finding.message = copy->message;
		writer->copy_count++;
	} else if (event->type == DSIRX_EVENT_COMMAND || event->type == DSIRX_EVENT_I2C) {
		if (event->transfer.size > 0)
			memcpy(copy->transfer, event->transfer.bytes, event->transfer.size);
		waiting->event.transfer.bytes = copy->transfer;
		writer->copy_count++;
	} else if (event->type == DSIRX_EVENT_END && event->end.tails) {
		waiting->event.end.tails = memcpy(copy->tails, event->end.tails,
						  event->end.lanes * sizeof(copy->tails[0]));
		writer->copy_count++;
	}
}

/* Not before the first event, since only reading shows when a capture begins. */
static void
write_first_record(struct dx_trace_writer *writer)
{
	const struct dx_provenance *provenance = writer->provenance;
	struct dsirx_event subject = { .t = writer->source->start };

	writer->origin = writer->latest = subject.t == DSIRX_NO_TIME ? 0 : DX_MIN(subject.t, 0);
	dx_pcapng_write_head(writer->output);
	begin_record(writer, DX_RECORD_CAPTURE, &subject, 0);
	dx_item_of_source(&writer->item, provenance);
	add_item(writer);
	if (dx_item_of_video(&writer->item, &provenance->video))
		add_item(writer);
	end_record(writer);
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dx_trace_writer *writer = context;

	if (writer->latest == DSIRX_NO_TIME)
		write_first_record(writer);
	if (event->type == DSIRX_EVENT_START) {
		dsirx_parser_end(writer->parser.context);
		write_bytes(writer, writer->taken);
		if (writer->tail - writer->head > MOST_BEFORE_START)
			flush(writer);
		writer->first = writer->written = writer->taken = 0;
		for (size_t i = writer->head; i < writer->tail; i++)
			writer->queue[i].needs = 0;
		writer->start = *event;
	}
	writer->has_failed = writer->has_failed || !make_room(writer) ||
			     (event->type == DSIRX_EVENT_DATA && !take_bytes(writer, &event->data));
	if (writer->has_failed)
		return;
	enqueue(writer, event);
	dx_emit(&writer->parser, event);
	if (event->type == DSIRX_EVENT_END)
		write_bytes(writer, writer->taken);
	if (kind_of(event))
		write_link_events(writer);
}

struct dx_trace_writer *
dx_trace_writer_new(struct dx_output *output, const struct dx_reader *source,
		    const struct dx_provenance *provenance)
{
	struct dx_trace_writer *writer = calloc(1, sizeof(*writer));

	if (!writer || !dx_buffer_reserve(&writer->held, 0)) {
		free(writer);
		return NULL;
	}
	writer->output = output;
	writer->source = source;
	writer->provenance = provenance;
	writer->latest = DSIRX_NO_TIME;
	writer->parser = dsirx_parser_sink(
		dsirx_parser_init(writer->parser_memory, sizeof(writer->parser_memory), NULL,
				  (struct dsirx_sink){ take_parsed, writer }));
	return writer;
}

struct dsirx_sink
dx_trace_writer_sink(struct dx_trace_writer *writer)
{
	return (struct dsirx_sink){ take_event, writer };
}

bool
dx_trace_writer_finish(struct dx_trace_writer *writer)
{
	const struct dx_reader *source = writer->source;
	bool is_whole = !writer->has_failed;

	if (writer->latest == DSIRX_NO_TIME)
		write_first_record(writer);
	write_bytes(writer, writer->taken);
	begin_record(writer, DX_RECORD_LAST, &(struct dsirx_event){ .t = source->now }, 0);
	for (size_t i = 0; i < source->remark_count; i++) {
		dx_item_begin(&writer->item, DX_ITEM_REMARK);
		dx_item_add_text(&writer->item, source->remarks[i]);
		add_item(writer);
	}
	dx_item_begin(&writer->item, DX_ITEM_FINISH);
	dx_item_add(&writer->item, source->line);
	dx_item_add_text(&writer->item, source->cut);
	add_item(writer);
	end_with_events(writer, writer->tail);
	free(writer->held.bytes);
	free(writer->queue_memory.bytes);
	free(writer);
	return is_whole;
}
