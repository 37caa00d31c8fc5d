#include <string.h>

#include "dsi/lanes.h"
#include "dsi/parser.h"

#define REVERSED_BLOCK 64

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
	const struct dx_transmission *transmission = &parser->transmission;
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
			    .cause = transmission->diagnosis.cause == &dx_causes[DX_CAUSE_ECC_ZERO]
					     ? NULL
					     : transmission->diagnosis.cause,
			    .byte_fs = transmission->ui_fs * 8 / DX_MAX(transmission->lanes, 1),
			    .ecc = DSIRX_ECC_BAD,
			    .vc = (uint8_t)(bytes[0] >> DX_VC_SHIFT),
			    .dt = bytes[0] & DX_TYPE_MASK },
	};
	struct dsirx_packet *packet = &event.packet;

	if (length >= DSIRX_HEADER_SIZE && framing != DSIRX_SOME_LANES) {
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
		packet->duration =
			DX_MAX(dx_time_at(transmission, transmission->offset) - event.t, 0);

	dx_emit(&parser->sink, &event);
	facts->length = length;
	facts->true_lanes = transmission->true_lanes;
	facts->diagnosis = &transmission->diagnosis;
	dx_report_packet(&parser->sink, &event, facts);
	facts->length = 0;
	parser->transmission.packet_bytes = framing == DSIRX_WHOLE ? transmission->offset : 0;
	parser->state = DX_IN_HEADER;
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
check_header(struct dsirx_parser *parser)
{
	uint8_t *header = parser->facts.header;

	memcpy(header, parser->buffer, DSIRX_HEADER_SIZE);
	parser->ecc = dsirx_ecc_correct(header);
	parser->type = parser->ecc == DSIRX_ECC_BAD
			       ? NULL
			       : dx_type_find(parser->transmission.dir, header[0] & DX_TYPE_MASK);
}

/* Look for a mistake behind a header, and undo it in the buffer if that is wanted. */
static void
weigh_header(struct dsirx_parser *parser)
{
	struct dx_transmission *transmission = &parser->transmission;
	struct dx_diagnosis *diagnosis = &transmission->diagnosis;
	int *balance = &parser->header_balance[transmission->mode == DSIRX_HS];
	bool is_clean = parser->ecc == DSIRX_ECC_OK && parser->type;

	if (transmission->is_mended)
		return;
	if (*balance < (is_clean ? 0 : 1) && !diagnosis->cause &&
	    !dx_header_is_sound(transmission->dir, parser->buffer))
		dx_diagnose_header(diagnosis, transmission->dir, parser->buffer);
	*balance =
		is_clean && !diagnosis->cause ? DX_MIN(*balance + 1, 8) : DX_MAX(*balance - 1, -8);

	if (!parser->options.mend || diagnosis->cause != &dx_causes[DX_CAUSE_BIT_ORDER])
		return;
	dx_report_mending(&parser->sink, transmission->dir, transmission->mode, parser->packet_time,
			  parser->buffer, diagnosis);
	*diagnosis = (struct dx_diagnosis){ 0 };
	transmission->is_mended = transmission->is_reversed = true;
	for (size_t i = 0; i < DSIRX_HEADER_SIZE; i++)
		parser->buffer[i] = dx_reversed(parser->buffer[i]);
	check_header(parser);
}

static void
finish_header(struct dsirx_parser *parser)
{
	check_header(parser);
	/* One wrong bit can turn a data type into 00; then the ECC restores it. */
	if (may_be_trail(parser)) {
		size_t others = count_non_filler(parser->buffer, DSIRX_HEADER_SIZE);

		if (others == 0 || !parser->type) {
			parser->transmission.surplus = others;
			parser->state = DX_IN_TRAIL;
			return;
		}
	}
	weigh_header(parser);
	if (!parser->type) {
		memcpy(parser->window, parser->buffer, DSIRX_HEADER_SIZE);
		parser->state = DX_IN_UNFRAMED;
	} else if (parser->type->is_long) {
		memcpy(parser->last_long, parser->facts.header, DSIRX_HEADER_SIZE);
		parser->facts.computed_crc = DSIRX_CRC_INIT;
		parser->state = DX_IN_BODY;
	} else {
		emit_packet(parser, parser->buffer, DSIRX_HEADER_SIZE, DSIRX_WHOLE);
	}
}

static size_t
take_header(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	size = DX_MIN(size, DSIRX_HEADER_SIZE - (size_t)parser->facts.length);
	if (parser->facts.length == 0)
		parser->packet_time =
			dx_time_at(&parser->transmission, parser->transmission.offset);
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
		parser->state = DX_IN_TRAIL;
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
	const struct dx_transmission *transmission = &parser->transmission;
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
		parser->packet_time = dx_time_at(
			transmission, DX_MAX(packet_offset(parser), transmission->block_offset));
		finish_header(parser);
	}
	return 1;
}

/* Returns how many bytes it has taken, which is at least one. */
static size_t
take_some(struct dsirx_parser *parser, const uint8_t *bytes, size_t size, size_t behind)
{
	if (parser->state == DX_IN_HEADER)
		return take_header(parser, bytes, size);
	if (parser->state == DX_IN_BODY)
		return take_body(parser, bytes, size, behind);
	if (parser->state == DX_IN_UNFRAMED && parser->transmission.endless)
		return hunt(parser, bytes);
	if (parser->state == DX_IN_TRAIL)
		parser->transmission.surplus += count_non_filler(bytes, size);
	keep(parser, bytes, size);
	advance(parser, size);
	return size;
}

void
dx_framing_take(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	size_t at = 0;

	while (at < size && !parser->transmission.is_reversed)
		at += take_some(parser, bytes + at, size - at, at);
	while (at < size) {
		uint8_t block[REVERSED_BLOCK];
		size_t count = DX_MIN(size - at, sizeof(block));

		for (size_t i = 0; i < count; i++)
			block[i] = dx_reversed(bytes[at + i]);
		at += take_some(parser, block, count, 0);
	}
}

void
dx_framing_flush(struct dsirx_parser *parser, bool cut)
{
	uint64_t length = length_on_wire(parser);

	if (parser->state == DX_IN_TRAIL || length == 0 ||
	    (parser->state == DX_IN_HEADER && may_be_trail(parser)))
		return;
	if (parser->transmission.true_lanes > 0) {
		emit_packet(parser, parser->buffer, length, DSIRX_SOME_LANES);
		if (parser->transmission.trail_offset != DX_NOWHERE)
			parser->transmission.packet_bytes = parser->transmission.trail_offset;
	} else if (parser->state == DX_IN_UNFRAMED && length >= DSIRX_HEADER_SIZE) {
		emit_packet(parser, parser->buffer, length, DSIRX_UNFRAMED);
	} else {
		emit_packet(parser, parser->buffer, length, cut ? DSIRX_CUT : DSIRX_TRUNCATED);
	}
}
