#include "encode/host.h"

#include <string.h>

#include "dsi/cause.h"
#include "dsi/types.h"

static struct dx_fault_targets
faults_for(const struct dx_host *host, uint64_t first, uint64_t last)
{
	struct dx_fault_targets targets = { .timing = host->clean };

	for (const struct dx_fault *fault = host->faults; fault < host->faults + host->fault_count;
	     fault++) {
		if (fault->packet == 0 || (fault->packet >= first && fault->packet <= last))
			dx_fault_apply(fault, &targets);
	}
	return targets;
}

static void
set_wire_faults(struct dx_host *host, uint64_t first, uint64_t last)
{
	struct dx_fault_targets targets = faults_for(host, first, last);

	if (!host->tx)
		return;
	host->tx->faults = targets.wire;
	host->tx->timing = targets.timing;
}

static void
send(struct dx_host *host, const struct dsirx_event *event)
{
	dx_emit(&host->wire, event);
	if (event->dir == DSIRX_HOST)
		dx_emit(&host->model, event);
}

static void
send_bytes(struct dx_host *host, const struct dsirx_event *start, const uint8_t *bytes, size_t size)
{
	struct dsirx_event event = *start;

	event.type = DSIRX_EVENT_DATA;
	event.data = (struct dsirx_data){ .lanes = 1, .bytes = { bytes }, .size = { size } };
	if (size > 0)
		send(host, &event);
}

static void
send_model_reply(struct dx_host *host)
{
	const struct dsirx_reply *reply = host->reply;
	struct dsirx_event event = { .type = DSIRX_EVENT_TRIGGER,
				     .dir = DSIRX_PANEL,
				     .lane = DSIRX_NO_LANE,
				     .t = host->turnaround_time };

	if (reply->kind == DSIRX_REPLY_ACK || reply->kind == DSIRX_REPLY_TE) {
		event.trigger =
			reply->kind == DSIRX_REPLY_ACK ? DSIRX_TRIGGER_ACK : DSIRX_TRIGGER_TE;
		send(host, &event);
	} else if (reply->kind == DSIRX_REPLY_PACKETS) {
		event.type = DSIRX_EVENT_START;
		send(host, &event);
		send_bytes(host, &event, reply->bytes, reply->size);
		event.type = DSIRX_EVENT_END;
		send(host, &event);
	}
}

/* Before anything else is sent from that side. */
static void
settle_reply(struct dx_host *host, enum dsirx_dir next)
{
	bool is_owed = host->owes_reply && next == DSIRX_HOST;

	host->owes_reply = false;
	if (is_owed && !(host->tx && host->tx->faults.turnaround_ignored))
		send_model_reply(host);
}

static uint16_t
wrong_checksum(enum dx_checksum_fault fault, const uint8_t *packet, size_t size)
{
	const uint8_t *payload = packet + DSIRX_HEADER_SIZE;
	uint16_t right = dx_le16(payload + size);

	if (fault == DX_CRC_MSB_FIRST)
		return dx_crc_msb_first(payload, size);
	if (fault == DX_CRC_OVER_HEADER)
		return dsirx_crc(DSIRX_CRC_INIT, packet, DSIRX_HEADER_SIZE + size);
	if (fault == DX_CRC_SWAPPED)
		return (uint16_t)(right << 8 | right >> 8);
	return fault == DX_CRC_ZERO ? 0 : right ^ 1U;
}

static void
damage(uint8_t *bytes, const struct dsirx_packet *packet, const struct dx_packet_faults *faults)
{
	if (faults->checksum != DX_CRC_RIGHT && packet->crc != DSIRX_CRC_NONE) {
		uint16_t crc = wrong_checksum((enum dx_checksum_fault)faults->checksum, bytes,
					      packet->word);

		bytes[packet->size - 2] = (uint8_t)crc;
		bytes[packet->size - 1] = (uint8_t)(crc >> 8);
	}
	for (size_t i = 0; i < DX_MIN(packet->size, DSIRX_HEADER_SIZE); i++)
		bytes[i] ^= (uint8_t)(faults->header_flips >> 8 * i);
	for (size_t i = 0; i < packet->size && faults->reverse_bits; i++)
		bytes[i] = dx_reversed(bytes[i]);
}

static void
take_packet(struct dx_host *host, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	struct dx_packet_faults faults;

	host->packets++;
	faults = faults_for(host, host->packets, host->packets).packet;
	if (packet->crc == DSIRX_CRC_NONE &&
	    faults.checksum != faults_for(host, 1, 0).packet.checksum)
		host->short_crc_fault = host->packets;
	if (faults.drop || host->is_truncated)
		return;
	if (!host->is_sending) {
		/* An entry that has gone by cannot be spoilt, so its fault falls on the next. */
		set_wire_faults(host, host->first_packet + 1, host->packets);
		host->first_packet = host->packets;
		host->is_sending = true;
		send(host, &host->start);
	}
	memcpy(host->packet, packet->bytes, packet->size);
	damage(host->packet, packet, &faults);
	host->is_truncated = faults.truncate > 0;
	send_bytes(host, &host->start, host->packet,
		   packet->size - DX_MIN(faults.truncate, packet->size - 1));
	memset(host->packet, 0, faults.pad);
	send_bytes(host, &host->start, host->packet, faults.pad);
}

static void
take_end(struct dx_host *host, const struct dsirx_event *event)
{
	host->skipped_bursts += event->end.content != DSIRX_CONTENT_BYTES;
	if (!host->is_sending)
		return;
	set_wire_faults(host, host->first_packet, host->packets);
	host->is_sending = false;
	send(host, &(struct dsirx_event){ .type = DSIRX_EVENT_END,
					  .dir = event->dir,
					  .mode = event->mode,
					  .lane = DSIRX_NO_LANE,
					  .t = event->t,
					  .end = { .start = event->end.start } });
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dx_host *host = context;
	bool is_ulps = event->type == DSIRX_EVENT_ULPS && event->on && event->lane == 0;

	if (event->type == DSIRX_EVENT_START) {
		settle_reply(host, event->dir);
		host->start = *event;
		host->is_truncated = false;
	} else if (event->type == DSIRX_EVENT_PACKET && !dx_is_fragment(&event->packet)) {
		take_packet(host, event);
	} else if (event->type == DSIRX_EVENT_FINDING) {
		host->skipped_tails += dx_rule_of(&event->finding) == DX_DSI_SURPLUS_BYTES;
	} else if (event->type == DSIRX_EVENT_END) {
		take_end(host, event);
	} else if (event->type == DSIRX_EVENT_TRIGGER || event->type == DSIRX_EVENT_TURNAROUND ||
		   is_ulps) {
		settle_reply(host, event->dir);
		send(host, event);
		host->owes_reply =
			event->type == DSIRX_EVENT_TURNAROUND && event->dir == DSIRX_HOST;
		host->turnaround_time = event->t;
	}
}

struct dsirx_sink
dx_host_start(struct dx_host *host)
{
	if (host->tx)
		host->clean = host->tx->timing;
	set_wire_faults(host, 1, 0);
	return (struct dsirx_sink){ take_event, host };
}

void
dx_host_finish(struct dx_host *host)
{
	settle_reply(host, DSIRX_HOST);
}
