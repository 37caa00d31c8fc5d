/*
 * The streaming packet parser.
 *
 *   HEADER --long type--> BODY --last byte--> HEADER
 *   HEADER --bad ECC or reserved type--> UNFRAMED, to the end of the transmission
 *   HEADER --00 or FF after an HS packet--> TRAIL, likewise
 */
#include <string.h>

#include "base/report.h"
#include "dsi/lanes.h"
#include "dsi/packet_findings.h"
#include "dsi/trail.h"
#include "dsi/types.h"

#define MERGE_BYTES_PER_LANE 256
#define NOWHERE UINT64_MAX

enum state { IDLE, HEADER, BODY, UNFRAMED, TRAIL };

struct transmission {
	enum dsirx_dir dir;
	enum dsirx_mode mode;
	dsirx_time start;
	bool endless;
	unsigned lanes;	       /* That are merged; 0 before the first block. */
	uint64_t offset;       /* Bytes taken so far. */
	uint64_t packet_bytes; /* Where the last whole packet ended. */
	uint64_t trail_offset; /* Where the wire suggests that the trail begins. */
	uint64_t surplus;      /* Bytes in the trail that are not filler. */
	/* The latest block, from which the times of bytes are worked out. */
	dsirx_time block_time;
	uint64_t block_offset;
	int64_t ui_fs;
	struct dx_diagnosis diagnosis;
};

struct dsirx_parser {
	struct dsirx_sink sink;
	struct dsirx_parser_options options;
	enum state state;
	struct transmission transmission;

	/* The packet being read. */
	struct dx_packet_facts facts;
	const struct dx_type *type;
	enum dsirx_ecc ecc;
	dsirx_time packet_time;
	uint8_t window[DSIRX_HEADER_SIZE]; /* The last four bytes, while UNFRAMED. */

	uint8_t last_long[DSIRX_HEADER_SIZE];
	/* Clean headers less failed ones, by mode. A mistake in the design spoils nearly all. */
	int header_balance[2];

	size_t room;
	uint8_t buffer[];
};

_Static_assert(sizeof(struct dsirx_parser) + 16 <= DSIRX_PARSER_SIZE(0), "the published size");

struct dsirx_parser *
dsirx_parser_init(void *memory, size_t size, const struct dsirx_parser_options *options,
		  struct dsirx_sink sink)
{
	struct dsirx_parser *parser;

	if (!memory || size < DSIRX_PARSER_SIZE(DSIRX_HEADER_SIZE) || !sink.emit ||
	    (options && options->lanes > DSIRX_MAX_LANES))
		return NULL;
	parser = dx_align(memory);
	*parser = (struct dsirx_parser){ .sink = sink, .room = size - DSIRX_PARSER_SIZE(0) };
	if (options)
		parser->options = *options;
	return parser;
}

static dsirx_time
time_at(const struct transmission *transmission, uint64_t offset)
{
	uint64_t bytes = (offset - transmission->block_offset) / DX_MAX(transmission->lanes, 1);

	if (transmission->block_time == DSIRX_NO_TIME)
		return DSIRX_NO_TIME;
	return transmission->block_time + dx_bits_time(bytes * 8, transmission->ui_fs);
}

static uint64_t
packet_offset(const struct dsirx_parser *parser)
{
	return parser->transmission.offset - parser->facts.length;
}

/* bytes holds the packet from its start; length is how many of those received belong to it. */
static void
emit_packet(struct dsirx_parser *parser, const uint8_t *bytes, uint64_t length,
	    enum dsirx_framing framing)
{
	const struct transmission *transmission = &parser->transmission;
	struct dx_packet_facts *facts = &parser->facts;
	struct dsirx_event event = {
		.type = DSIRX_EVENT_PACKET,
		.dir = transmission->dir,
		.mode = transmission->mode,
		.lane = DSIRX_NO_LANE,
		.t = parser->packet_time,
		.packet = { .bytes = bytes,
			    .size = (size_t)DX_MIN(length, parser->room),
			    .offset = packet_offset(parser),
			    .framing = framing,
			    .ecc = DSIRX_ECC_BAD,
			    .vc = (uint8_t)(bytes[0] >> DX_VC_SHIFT),
			    .dt = bytes[0] & DX_TYPE_MASK },
	};
	struct dsirx_packet *packet = &event.packet;

	if (length >= DSIRX_HEADER_SIZE) {
		packet->ecc = parser->ecc;
		packet->vc = (uint8_t)(facts->header[0] >> DX_VC_SHIFT);
		packet->dt = facts->header[0] & DX_TYPE_MASK;
		packet->word = dx_le16(facts->header + 1);
	}
	if (length >= DSIRX_HEADER_SIZE && parser->type) {
		packet->is_long = parser->type->is_long;
		packet->payload = packet->is_long ? bytes + DSIRX_HEADER_SIZE : facts->header + 1;
		packet->payload_size =
			packet->is_long ? DX_MIN(packet->word, packet->size - DSIRX_HEADER_SIZE)
					: parser->type->used;
	}
	if (framing == DSIRX_WHOLE && packet->is_long)
		packet->crc =
			facts->received_crc == facts->computed_crc ? DSIRX_CRC_OK : DSIRX_CRC_BAD;
	if (event.t != DSIRX_NO_TIME && transmission->block_time != DSIRX_NO_TIME)
		packet->duration = DX_MAX(time_at(transmission, transmission->offset) - event.t, 0);

	dx_emit(&parser->sink, &event);
	facts->length = length;
	facts->diagnosis = &transmission->diagnosis;
	dx_report_packet(&parser->sink, &event, facts);
	facts->length = 0;
	parser->transmission.packet_bytes = framing == DSIRX_WHOLE ? transmission->offset : 0;
	parser->state = HEADER;
}

/* The bytes of the current packet that came before the trail. */
static uint64_t
length_on_wire(const struct dsirx_parser *parser)
{
	uint64_t trail = parser->transmission.trail_offset;

	if (trail <= packet_offset(parser) || trail >= parser->transmission.offset)
		return parser->facts.length;
	return trail - packet_offset(parser);
}

static void
keep(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	if (parser->facts.length < parser->room)
		memcpy(parser->buffer + parser->facts.length, bytes,
		       DX_MIN(size, parser->room - (size_t)parser->facts.length));
}

static void
advance(struct dsirx_parser *parser, size_t size)
{
	parser->facts.length += size;
	parser->transmission.offset += size;
}

static bool
may_be_trail(const struct dsirx_parser *parser)
{
	return parser->transmission.mode == DSIRX_HS && !parser->transmission.endless &&
	       parser->transmission.packet_bytes > 0 && dx_is_filler(parser->buffer[0]);
}

static size_t
count_non_filler(const uint8_t *bytes, size_t size)
{
	size_t count = 0;

	for (size_t i = 0; i < size; i++)
		count += !dx_is_filler(bytes[i]);
	return count;
}

static void
weigh_header(struct dsirx_parser *parser)
{
	struct transmission *transmission = &parser->transmission;
	int *balance = &parser->header_balance[transmission->mode == DSIRX_HS];

	if (parser->ecc == DSIRX_ECC_OK && parser->type) {
		*balance = DX_MIN(*balance + 1, 8);
		return;
	}
	if (*balance <= 0 && !transmission->diagnosis.cause)
		dx_diagnose_header(&transmission->diagnosis, transmission->dir, parser->buffer);
	*balance = DX_MAX(*balance - 1, -8);
}

static void
finish_header(struct dsirx_parser *parser)
{
	uint8_t *header = parser->facts.header;

	memcpy(header, parser->buffer, DSIRX_HEADER_SIZE);
	parser->ecc = dsirx_ecc_correct(header);
	parser->type = parser->ecc == DSIRX_ECC_BAD
			       ? NULL
			       : dx_type_find(parser->transmission.dir, header[0] & DX_TYPE_MASK);

	/* One wrong bit can turn a data type into 00; then the ECC restores it. */
	if (may_be_trail(parser)) {
		size_t others = count_non_filler(parser->buffer, DSIRX_HEADER_SIZE);

		if (others == 0 || !parser->type) {
			parser->transmission.surplus = others;
			parser->state = TRAIL;
			return;
		}
	}
	weigh_header(parser);
	if (!parser->type) {
		memcpy(parser->window, parser->buffer, DSIRX_HEADER_SIZE);
		parser->state = UNFRAMED;
	} else if (parser->type->is_long) {
		memcpy(parser->last_long, header, DSIRX_HEADER_SIZE);
		parser->facts.computed_crc = DSIRX_CRC_INIT;
		parser->state = BODY;
	} else {
		emit_packet(parser, parser->buffer, DSIRX_HEADER_SIZE, DSIRX_WHOLE);
	}
}

static size_t
take_header(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	size = DX_MIN(size, DSIRX_HEADER_SIZE - (size_t)parser->facts.length);
	if (parser->facts.length == 0)
		parser->packet_time = time_at(&parser->transmission, parser->transmission.offset);
	keep(parser, bytes, size);
	advance(parser, size);
	if (parser->facts.length == DSIRX_HEADER_SIZE)
		finish_header(parser);
	return size;
}

static void
finish_body(struct dsirx_parser *parser, const uint8_t *bytes)
{
	const struct dx_packet_facts *facts = &parser->facts;
	uint64_t missing = facts->length - length_on_wire(parser);

	/*
	 * A burst that stops a little early lets its trail fill up the packet. A checksum of 0000
	 * followed by a trail that was not inverted looks alike, and is the commoner mistake.
	 */
	if (facts->received_crc == facts->computed_crc || missing == 0 ||
	    (facts->received_crc == 0 && missing <= DSIRX_CHECKSUM_SIZE)) {
		emit_packet(parser, bytes, facts->length, DSIRX_WHOLE);
	} else {
		emit_packet(parser, bytes, facts->length - missing, DSIRX_TRUNCATED);
		parser->state = TRAIL;
	}
}

/* behind: how many bytes before `bytes` belong to the same block. */
static size_t
take_body(struct dsirx_parser *parser, const uint8_t *bytes, size_t size, size_t behind)
{
	struct dx_packet_facts *facts = &parser->facts;
	size_t got = (size_t)facts->length;
	size_t payload_end = DSIRX_HEADER_SIZE + (size_t)dx_le16(facts->header + 1);
	size_t wanted = payload_end + DSIRX_CHECKSUM_SIZE - got;
	size_t payload = got < payload_end ? DX_MIN(size, payload_end - got) : 0;
	bool in_place = size >= wanted && behind >= got;

	size = DX_MIN(size, wanted);
	facts->computed_crc = dsirx_crc(facts->computed_crc, bytes, payload);
	for (size_t i = payload; i < size; i++)
		facts->received_crc = (uint16_t)(facts->received_crc >> 8 | bytes[i] << 8);
	if (!in_place)
		keep(parser, bytes, size);
	advance(parser, size);
	if (size == wanted)
		finish_body(parser, in_place ? bytes - got : parser->buffer);
	return size;
}

/* Stricter than a sound header, since every offset of a payload gets its chance. */
static bool
can_resume_at(const struct dsirx_parser *parser, const uint8_t *header)
{
	const struct dx_type *type = dx_type_find(parser->transmission.dir, header[0]);

	if (!type || !dx_header_is_sound(parser->transmission.dir, header))
		return false;
	if (type->is_long)
		return memcmp(header, parser->last_long, DSIRX_HEADER_SIZE) == 0 ||
		       (type->kind == DX_WRITE && header[2] == 0);
	return type->used < 2 || type->is_dcs || dx_le16(header + 1) == 0x0F0F;
}

/* An endless transmission has no Stop state to recover at, so look for the next header. */
static size_t
hunt(struct dsirx_parser *parser, const uint8_t *bytes)
{
	uint8_t *window = parser->window;

	keep(parser, bytes, 1);
	advance(parser, 1);
	memmove(window, window + 1, DSIRX_HEADER_SIZE - 1);
	window[DSIRX_HEADER_SIZE - 1] = bytes[0];
	if (can_resume_at(parser, window)) {
		emit_packet(parser, parser->buffer, parser->facts.length - DSIRX_HEADER_SIZE,
			    DSIRX_UNFRAMED);
		keep(parser, window, DSIRX_HEADER_SIZE);
		parser->facts.length = DSIRX_HEADER_SIZE;
		finish_header(parser);
	}
	return 1;
}

static void
take(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	for (size_t at = 0; at < size;) {
		size_t rest = size - at;

		if (parser->state == HEADER) {
			at += take_header(parser, bytes + at, rest);
		} else if (parser->state == BODY) {
			at += take_body(parser, bytes + at, rest, at);
		} else if (parser->state == UNFRAMED && parser->transmission.endless) {
			at += hunt(parser, bytes + at);
		} else {
			if (parser->state == TRAIL)
				parser->transmission.surplus += count_non_filler(bytes + at, rest);
			keep(parser, bytes + at, rest);
			advance(parser, rest);
			at = size;
		}
	}
}

static void
choose_lanes(struct dsirx_parser *parser, const struct dsirx_event *event)
{
	const struct dsirx_data *data = &event->data;
	struct transmission *transmission = &parser->transmission;
	unsigned wanted = parser->options.lanes;

	transmission->lanes = wanted ? DX_MIN(wanted, data->lanes) : data->lanes;
	if (data->lanes > 1)
		dx_diagnose_lanes(&transmission->diagnosis, data, transmission->lanes);
	/* Bytes without a bit rate come from a listing, where the lanes are already merged. */
	if (transmission->mode == DSIRX_HS && data->ui_fs > 0 && data->lanes < wanted) {
		struct dsirx_event finding = dx_finding(DX_DSI_LANE_COUNT, event->t, DSIRX_NO_LANE);

		finding.mode = DSIRX_HS;
		finding.finding.cause = &dx_causes[DX_CAUSE_LANE_COUNT];
		dx_report(&parser->sink, finding,
			  "the burst uses %u lane%s, but the receiver expects %u", data->lanes,
			  dx_plural(data->lanes), wanted);
	}
}

static void
take_lanes(struct dsirx_parser *parser, const struct dsirx_data *data, unsigned lanes)
{
	size_t total = dx_lanes_merged_size(data->size, lanes);

	for (size_t done = 0; done * lanes < total; done += MERGE_BYTES_PER_LANE) {
		uint8_t merged[DSIRX_MAX_LANES * MERGE_BYTES_PER_LANE];
		const uint8_t *bytes[DSIRX_MAX_LANES];
		size_t size[DSIRX_MAX_LANES];

		for (unsigned i = 0; i < lanes; i++) {
			bytes[i] = data->bytes[i] + done;
			size[i] = DX_MIN(data->size[i] - done, MERGE_BYTES_PER_LANE);
		}
		take(parser, merged, dsirx_lanes_merge(merged, bytes, size, lanes));
	}
}

static void
take_data(struct dsirx_parser *parser, const struct dsirx_event *event)
{
	const struct dsirx_data *data = &event->data;
	struct transmission *transmission = &parser->transmission;
	unsigned lanes;

	if (parser->state == IDLE || data->lanes == 0 || data->lanes > DSIRX_MAX_LANES)
		return;
	if (transmission->lanes == 0)
		choose_lanes(parser, event);
	lanes = DX_MIN(transmission->lanes, data->lanes);
	transmission->block_time = event->t;
	transmission->block_offset = transmission->offset;
	transmission->ui_fs = data->ui_fs;
	if (data->trail > 0 && lanes == data->lanes)
		transmission->trail_offset = transmission->offset +
					     dx_lanes_merged_size(data->size, lanes) - data->trail;

	if (lanes == 1)
		take(parser, data->bytes[0], data->size[0]);
	else
		take_lanes(parser, data, lanes);
}

static void
flush_packet(struct dsirx_parser *parser, bool cut)
{
	uint64_t length = length_on_wire(parser);

	if (parser->state == TRAIL || length == 0 ||
	    (parser->state == HEADER && may_be_trail(parser)))
		return;
	if (parser->state == UNFRAMED && length >= DSIRX_HEADER_SIZE)
		emit_packet(parser, parser->buffer, length, DSIRX_UNFRAMED);
	else
		emit_packet(parser, parser->buffer, length, cut ? DSIRX_CUT : DSIRX_TRUNCATED);
}

static void
end_transmission(struct dsirx_parser *parser, const struct dsirx_event *end)
{
	const struct transmission *transmission = &parser->transmission;
	struct dsirx_event event = *end;

	if (parser->state != IDLE) {
		flush_packet(parser, end->end.cut);
		/* Each lane may have one odd byte, where its trail gives way to LP. */
		if (transmission->surplus > DX_MAX(transmission->lanes, 1)) {
			struct dsirx_event finding = dx_finding(DX_DSI_SURPLUS_BYTES,
								parser->packet_time, DSIRX_NO_LANE);

			finding.mode = DSIRX_HS;
			dx_report(&parser->sink, finding,
				  "after padding or trail, %s more bytes follow that no receiver "
				  "will read",
				  dx_grouped(transmission->surplus).chars);
		}
		event.end.packet_bytes = transmission->packet_bytes;
		event.end.lanes = DX_MIN(end->end.lanes, transmission->lanes);
		/* With the bytes in disorder, the lengths that the headers seem to give are wrong.
		 */
		if (!transmission->diagnosis.cause)
			dx_measure_trails(&parser->sink, &event);
	}
	parser->state = IDLE;
	dx_emit(&parser->sink, &event);
}

static void
begin_transmission(struct dsirx_parser *parser, const struct dsirx_event *start)
{
	dsirx_parser_end(parser);
	parser->transmission = (struct transmission){
		.dir = start->dir,
		.mode = start->mode,
		.start = start->t,
		.endless = start->start.endless,
		.trail_offset = NOWHERE,
		.block_time = start->t,
	};
	parser->facts.length = 0;
	parser->state = HEADER;
	dx_emit(&parser->sink, start);
}

void
dsirx_parser_begin(struct dsirx_parser *parser, enum dsirx_dir dir, enum dsirx_mode mode,
		   dsirx_time t)
{
	begin_transmission(parser, &(struct dsirx_event){ .type = DSIRX_EVENT_START,
							  .dir = dir,
							  .mode = mode,
							  .lane = DSIRX_NO_LANE,
							  .t = t });
}

void
dsirx_parser_push(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	if (parser->state == IDLE)
		dsirx_parser_begin(parser, DSIRX_HOST, DSIRX_LP, DSIRX_NO_TIME);
	take(parser, bytes, size);
}

void
dsirx_parser_end(struct dsirx_parser *parser)
{
	const struct transmission *transmission = &parser->transmission;

	if (parser->state == IDLE)
		return;
	end_transmission(parser,
			 &(struct dsirx_event){ .type = DSIRX_EVENT_END,
						.dir = transmission->dir,
						.mode = transmission->mode,
						.lane = DSIRX_NO_LANE,
						.t = time_at(transmission, transmission->offset),
						.end = { .start = transmission->start } });
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dsirx_parser *parser = context;

	if (event->type == DSIRX_EVENT_START)
		begin_transmission(parser, event);
	else if (event->type == DSIRX_EVENT_DATA)
		take_data(parser, event);
	else if (event->type == DSIRX_EVENT_END)
		end_transmission(parser, event);
	else
		dx_emit(&parser->sink, event);
}

struct dsirx_sink
dsirx_parser_sink(struct dsirx_parser *parser)
{
	return (struct dsirx_sink){ take_event, parser };
}
