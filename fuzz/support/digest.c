#include "support/digest.h"

void
digest_add(struct digest *digest, uint64_t value)
{
	digest->sum = (digest->sum ^ value) * UINT64_C(0x100000001B3) + 1;
}

void
digest_add_line(struct digest *digest, const char *text)
{
	for (; *text != '\0'; text++) {
		require((unsigned char)*text >= ' ');
		digest_add(digest, (unsigned char)*text);
	}
}

static void
add_bytes(struct digest *digest, const void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		digest_add(digest, ((const uint8_t *)bytes)[i]);
}

static void
add_packet(struct digest *digest, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	char meaning[200];

	require(digest->in_transmission && packet->size > 0 && packet->vc < 4 && packet->dt < 64);
	require((packet->crc != DSIRX_CRC_NONE) ==
		(packet->is_long && packet->framing == DSIRX_WHOLE));
	add_bytes(digest, packet->bytes, packet->size);
	add_bytes(digest, packet->payload, packet->payload_size);
	digest_add(digest,
		   packet->offset << 8 | packet->framing << 4 | packet->ecc << 2 | packet->crc);
	add_bytes(digest, meaning,
		  dsirx_describe(&digest->describer, event, meaning, sizeof(meaning)));
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct digest *digest = context;

	require(event->lane >= DSIRX_NO_LANE && event->lane <= DSIRX_CLOCK_LANE);
	digest_add(digest, (uint64_t)event->t);
	digest_add(digest, event->type << 8 | event->dir << 4 | event->mode);
	if (event->type == DSIRX_EVENT_START || event->type == DSIRX_EVENT_END) {
		require(digest->in_transmission == (event->type == DSIRX_EVENT_END));
		digest->in_transmission = event->type == DSIRX_EVENT_START;
	} else if (event->type == DSIRX_EVENT_PACKET) {
		add_packet(digest, event);
	} else if (event->type == DSIRX_EVENT_PHASE) {
		digest_add(digest, (uint64_t)event->phase.duration);
	} else if (event->type == DSIRX_EVENT_COMMAND || event->type == DSIRX_EVENT_I2C) {
		digest_add(digest, event->transfer.code);
		add_bytes(digest, event->transfer.bytes, event->transfer.size);
	} else if (event->type == DSIRX_EVENT_FINDING) {
		require(event->finding.message[0] != '\0');
		digest_add_line(digest, event->finding.message);
	}
}

struct dsirx_sink
digest_sink(struct digest *digest)
{
	return (struct dsirx_sink){ take_event, digest };
}
