/* The packet parser: where the bytes are cut changes nothing, and a clean packet rebuilds. */
#include "support/digest.h"

enum setting { PANEL = 1, HS = 2, ENDLESS = 4, SMALL_BUFFER = 8, MEND = 16 };

static void
rebuild(void *context, const struct dsirx_event *event)
{
	static uint8_t built[DSIRX_MAX_PACKET];
	const struct dsirx_packet *packet = &event->packet;
	struct dsirx_sink next = digest_sink(context);

	next.emit(next.context, event);
	if (event->type != DSIRX_EVENT_PACKET || packet->ecc != DSIRX_ECC_OK ||
	    packet->crc != DSIRX_CRC_OK || packet->size != packet->word + 6U ||
	    packet->bytes[3] > 0x3F)
		return;
	require(dsirx_packet_build(built, sizeof(built), event->dir, packet->vc, packet->dt,
				   packet->payload, packet->payload_size) == packet->size);
	require(memcmp(built, packet->bytes, packet->size) == 0);
}

static uint64_t
parse(unsigned settings, const uint8_t *data, size_t size, size_t piece)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	size_t room = settings & SMALL_BUFFER ? DSIRX_PARSER_SIZE(9) : sizeof(memory);
	struct digest digest = { 0 };
	/* At the end of the array, where the sanitizer sees an overrun. */
	struct dsirx_parser *parser =
		dsirx_parser_init(memory + sizeof(memory) - room, room,
				  &(struct dsirx_parser_options){ .mend = settings & MEND },
				  (struct dsirx_sink){ rebuild, &digest });
	struct dsirx_sink sink = dsirx_parser_sink(parser);

	sink.emit(sink.context,
		  &(struct dsirx_event){ .type = DSIRX_EVENT_START,
					 .dir = settings & PANEL ? DSIRX_PANEL : DSIRX_HOST,
					 .mode = settings & HS ? DSIRX_HS : DSIRX_LP,
					 .start = { .endless = settings & ENDLESS } });
	for (size_t at = 0; at < size; at += piece)
		dsirx_parser_push(parser, data + at, DX_MIN(piece, size - at));
	dsirx_parser_end(parser);
	return digest.sum;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < 2)
		return 0;
	require(parse(data[0], data + 2, size - 2, size) ==
		parse(data[0], data + 2, size - 2, 1U + data[1]));
	return 0;
}
