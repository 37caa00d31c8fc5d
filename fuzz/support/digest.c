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
add_end(struct digest *digest, const struct dsirx_end *end)
{
	digest_add(digest, (uint64_t)end->start);
	digest_add(digest, end->content << 12 | end->lanes << 8 | end->idle_lanes << 2 |
				   (unsigned)end->cut << 1 | end->sync_on_falling_edge);
	digest_add(digest, (uint64_t)end->ui_fs);
	digest_add(digest, end->packet_bytes);
}

static void
add_finding(struct digest *digest, const struct dsirx_finding *finding)
{
	require(finding->message[0] != '\0');
	digest_add_line(digest, finding->message);
	digest_add_line(digest, finding->rule->name);
	digest_add_line(digest, finding->cause ? finding->cause->name : "");
	digest_add(digest, finding->severity);
	digest_add(digest, (uint64_t)finding->measured);
}

static void
add_details(struct digest *digest, const struct dsirx_event *event)
{
	switch (event->type) {
	case DSIRX_EVENT_START:
		digest_add(digest,
			   (unsigned)event->start.endless << 1 | event->start.hides_turnarounds);
		break;
	case DSIRX_EVENT_PACKET:
		add_packet(digest, event);
		break;
	case DSIRX_EVENT_END:
		add_end(digest, &event->end);
		break;
	case DSIRX_EVENT_TRIGGER:
		digest_add(digest, event->trigger);
		break;
	case DSIRX_EVENT_ULPS:
	case DSIRX_EVENT_CLOCK:
		digest_add(digest, event->on);
		break;
	case DSIRX_EVENT_PHASE:
		digest_add(digest, event->phase.kind);
		digest_add(digest, (uint64_t)event->phase.duration);
		break;
	case DSIRX_EVENT_FINDING:
		add_finding(digest, &event->finding);
		break;
	case DSIRX_EVENT_FRAME:
		for (size_t y = 0; y < event->frame.height; y++)
			add_bytes(digest, event->frame.rgb + y * event->frame.stride,
				  3 * (size_t)event->frame.width);
		break;
	case DSIRX_EVENT_COMMAND:
	case DSIRX_EVENT_I2C:
		digest_add(digest, (unsigned)event->transfer.code << 1 | event->transfer.is_read);
		add_bytes(digest, event->transfer.bytes, event->transfer.size);
		break;
	case DSIRX_EVENT_RESET:
	case DSIRX_EVENT_BUS_TIME:
		digest_add(digest, event->bus_time.kind);
		digest_add(digest, (uint64_t)event->bus_time.duration);
		break;
	case DSIRX_EVENT_TOUCH:
		digest_add(digest, (unsigned)event->touch.x << 16 | event->touch.y);
		break;
	case DSIRX_EVENT_DATA:
	case DSIRX_EVENT_TURNAROUND:
		break;
	}
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct digest *digest = context;

	require(event->lane >= DSIRX_NO_LANE && event->lane <= DSIRX_CLOCK_LANE);
	digest_add(digest, (uint64_t)event->t);
	digest_add(digest, (unsigned)(event->lane + 1) << 16 | event->type << 8 | event->dir << 4 |
				   event->mode);
	if (event->type == DSIRX_EVENT_START || event->type == DSIRX_EVENT_END) {
		require(digest->in_transmission == (event->type == DSIRX_EVENT_END));
		digest->in_transmission = event->type == DSIRX_EVENT_START;
	}
	add_details(digest, event);
}

struct dsirx_sink
digest_sink(struct digest *digest)
{
	return (struct dsirx_sink){ take_event, digest };
}
