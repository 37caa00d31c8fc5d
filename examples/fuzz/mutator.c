/*
 * A libFuzzer mutator for a bare stream of host packets. It changes whole packets and computes
 * their ECC and checksum anew, so that the target sees more than its error paths. Link this file
 * and libdsirx into any target that takes such a stream.
 */
#include <dsirx/dsirx.h>
#include <string.h>

/* One mutation in so many is libFuzzer's own, which usually breaks a packet. */
#define RAW_ONE_IN 16
#define MOST_PACKETS 1024

size_t
LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

struct draft {
	unsigned vc, dt;
	size_t size;
	uint8_t payload[DSIRX_MAX_PAYLOAD];
};

struct stream {
	uint8_t *data;
	size_t size, room;
	uint64_t random;
	struct span {
		size_t at, size;
	} packets[MOST_PACKETS];
	size_t count;
};

static size_t
random_below(struct stream *stream, size_t limit)
{
	stream->random = stream->random * UINT64_C(6364136223846793005) + 1;
	return (size_t)(stream->random >> 33) % limit;
}

static void
note_packet(void *context, const struct dsirx_event *event)
{
	struct stream *stream = context;

	if (event->type == DSIRX_EVENT_PACKET && event->packet.framing == DSIRX_WHOLE &&
	    stream->count < MOST_PACKETS)
		stream->packets[stream->count++] =
			(struct span){ (size_t)event->packet.offset, event->packet.size };
}

static void
find_packets(struct stream *stream)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct dsirx_parser *parser = dsirx_parser_init(memory, sizeof(memory), NULL,
							(struct dsirx_sink){ note_packet, stream });

	dsirx_parser_push(parser, stream->data, stream->size);
	dsirx_parser_end(parser);
}

/* Does nothing if the result would not fit. */
static void
replace(struct stream *stream, struct span span, const uint8_t *bytes, size_t size)
{
	size_t after = span.at + span.size;

	if (stream->size - span.size + size > stream->room)
		return;
	memmove(stream->data + span.at + size, stream->data + after, stream->size - after);
	memcpy(stream->data + span.at, bytes, size);
	stream->size = stream->size - span.size + size;
}

static void
put_draft(struct stream *stream, struct span span, const struct draft *draft)
{
	static uint8_t packet[DSIRX_MAX_PACKET];
	size_t size = dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, draft->vc, draft->dt,
					 draft->payload, draft->size);

	/* A short type carries two bytes at most. */
	if (size == 0)
		size = dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, draft->vc, draft->dt,
					  draft->payload, 2);
	replace(stream, span, packet, size);
}

static void
read_draft(struct draft *draft, const uint8_t *packet, size_t size)
{
	bool is_long = size > DSIRX_HEADER_SIZE;

	draft->vc = packet[0] >> 6U;
	draft->dt = packet[0] & 0x3FU;
	draft->size = is_long ? size - DSIRX_HEADER_SIZE - DSIRX_CHECKSUM_SIZE : 2;
	memcpy(draft->payload, packet + (is_long ? DSIRX_HEADER_SIZE : 1), draft->size);
}

static unsigned
any_type(struct stream *stream)
{
	for (;;) {
		unsigned dt = (unsigned)random_below(stream, 64);

		if (dsirx_type_name(DSIRX_HOST, dt))
			return dt;
	}
}

/* Half of them are standard commands. Small parameters make windows that fit. */
static void
invent(struct stream *stream, struct draft *draft)
{
	static const uint8_t commands[] = { DSIRX_DT_DCS_READ, DSIRX_DT_DCS_WRITE_0,
					    DSIRX_DT_DCS_WRITE_1, DSIRX_DT_DCS_LONG_WRITE };
	size_t kind = random_below(stream, 2 * sizeof(commands));

	draft->vc = 0;
	draft->dt = kind < sizeof(commands) ? commands[kind] : any_type(stream);
	draft->size = kind < 2 ? 1 : 1 + random_below(stream, 12);
	for (size_t i = 0; i < draft->size; i++)
		draft->payload[i] =
			(uint8_t)(random_below(stream, 256) >> random_below(stream, 12));
	while (kind < sizeof(commands) && (kind == 0 || random_below(stream, 16) > 0)) {
		draft->payload[0] = (uint8_t)random_below(stream, 256);
		if (dsirx_dcs_name(draft->payload[0]))
			break;
	}
}

enum mutation { INSERT, INSERT_COPY, DELETE, CHANGE_TYPE, CHANGE_CHANNEL, CHANGE_PAYLOAD };

static void
mutate_packet(struct stream *stream, enum mutation mutation)
{
	static struct draft draft;
	struct span span = stream->packets[random_below(stream, stream->count)];
	struct span other = stream->packets[random_below(stream, stream->count)];

	read_draft(&draft, stream->data + span.at, span.size);
	if (mutation == INSERT || mutation == INSERT_COPY)
		span = (struct span){ other.at + random_below(stream, 2) * other.size, 0 };
	if (mutation == INSERT)
		invent(stream, &draft);
	else if (mutation == CHANGE_TYPE)
		draft.dt = any_type(stream);
	else if (mutation == CHANGE_CHANNEL)
		draft.vc = (unsigned)random_below(stream, 4);
	else if (mutation == CHANGE_PAYLOAD)
		draft.size = LLVMFuzzerMutate(draft.payload, draft.size, sizeof(draft.payload));

	if (mutation == DELETE)
		replace(stream, span, draft.payload, 0);
	else
		put_draft(stream, span, &draft);
}

size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
	static const enum mutation odds[] = { INSERT,	      INSERT,	      INSERT,
					      INSERT_COPY,    DELETE,	      CHANGE_TYPE,
					      CHANGE_CHANNEL, CHANGE_PAYLOAD, CHANGE_PAYLOAD };
	static struct stream stream;
	static struct draft first;

	stream = (struct stream){ .data = data, .size = size, .room = max_size, .random = seed };
	if (size > max_size || random_below(&stream, RAW_ONE_IN) == 0)
		return LLVMFuzzerMutate(data, size, max_size);
	find_packets(&stream);
	if (stream.count > 0) {
		mutate_packet(&stream, odds[random_below(&stream, sizeof(odds) / sizeof(odds[0]))]);
	} else {
		invent(&stream, &first);
		put_draft(&stream, (struct span){ 0, 0 }, &first);
	}
	return stream.size;
}
