#include <string.h>

#include "dsi/types.h"
#include "receiver.h"

#define EOTP_WORD 0x0F0F

void
dx_rx_begin_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *start)
{
	memset(&receiver->transmission, 0, sizeof(receiver->transmission));
	receiver->transmission.endless = start->start.endless;
	receiver->transmission.shows_turnarounds =
		!start->start.endless && !start->start.hides_turnarounds;
	receiver->expected.is_open = false;
	receiver->latch.latest = 0;
	receiver->latch.heard_host = true;
	/* A capture cannot show the reset pin, which is the only way out. */
	if (receiver->dcs.deep_standby && receiver->options.mid_run)
		dx_dcs_forget(receiver);
}

static void
latch_damage(struct dsirx_receiver *receiver, const struct dsirx_packet *packet)
{
	bool has_header = packet->size >= DSIRX_HEADER_SIZE || packet->framing == DSIRX_UNFRAMED;

	if (packet->ecc == DSIRX_ECC_CORRECTED)
		dx_latch_set(receiver, DSIRX_ERR_ECC_SINGLE, "a header with one wrong bit");
	if (packet->ecc == DSIRX_ECC_BAD && has_header && packet->framing != DSIRX_CUT)
		dx_latch_set(receiver, DSIRX_ERR_ECC_MULTI, "a header with several wrong bits");
	else if (packet->framing == DSIRX_UNFRAMED)
		dx_latch_set(receiver, DSIRX_ERR_DATA_TYPE, "a reserved data type");
	if (packet->framing == DSIRX_TRUNCATED)
		dx_latch_set(receiver, DSIRX_ERR_LENGTH, "a truncated packet");
	if (packet->crc == DSIRX_CRC_BAD)
		dx_latch_set(receiver, DSIRX_ERR_CHECKSUM, "a wrong checksum");
}

static void
check_open_read(struct dsirx_receiver *receiver, const struct dx_type *type)
{
	struct dsirx_event finding;
	unsigned latest = receiver->latch.latest;

	if (!receiver->read.is_open || (type && (type->kind == DX_EOTP || type->kind == DX_FILLER)))
		return;
	receiver->read.is_open = false;
	if (!type || !receiver->transmission.shows_turnarounds)
		return;
	finding = dx_rx_finding(receiver, DX_DSI_READ_TURNAROUND);
	finding.t = receiver->read.t;
	dx_report(&receiver->sink, finding,
		  "the read of %02X is followed by %s, not by a turnaround",
		  receiver->read.command.code, type->name);
	/* It is the earlier packet's fault, and no reason to refuse this one. */
	dx_latch_set(receiver, DSIRX_ERR_PROTOCOL, "a read with no turnaround");
	receiver->latch.latest = latest;
}

static void
check_unused_bytes(struct dsirx_receiver *receiver, const struct dsirx_packet *packet,
		   const struct dx_type *type)
{
	bool wrong = type->kind == DX_EOTP
			     ? packet->word != EOTP_WORD || packet->vc != 0
			     : !type->is_long && (unsigned)packet->word >> 8 * type->used != 0;

	if (wrong && packet->ecc == DSIRX_ECC_OK)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DSI_UNUSED_BYTES),
			  "%s on channel %u has data bytes %02X %02X, of which %s", type->name,
			  packet->vc, packet->word & 0xFFU, packet->word >> 8U,
			  type->kind == DX_EOTP ? "both should be 0F, on channel 0"
			  : type->used == 0	? "both should be 00"
						: "the second should be 00");
}

static bool
is_served(struct dsirx_receiver *receiver, const struct dsirx_packet *packet,
	  const struct dx_type *type)
{
	if (dx_set_allows(receiver->panel->link.channels, packet->vc) || type->kind == DX_EOTP)
		return true;
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DSI_VC),
		  "%s does not serve channel %u", receiver->panel->name, packet->vc);
	dx_latch_set(receiver, DSIRX_ERR_VC, "a packet for another channel");
	return false;
}

static bool
is_supported(struct dsirx_receiver *receiver, const struct dsirx_packet *packet,
	     const struct dx_type *type)
{
	if (dx_set_allows(receiver->panel->link.types, packet->dt))
		return true;
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DSI_DATA_TYPE),
		  "%s lacks data type %02X, %s", receiver->panel->name, packet->dt, type->name);
	dx_latch_set(receiver, DSIRX_ERR_DATA_TYPE, "a data type that the panel lacks");
	return false;
}

static void
take_control(struct dsirx_receiver *receiver, const struct dsirx_packet *packet)
{
	struct dx_dcs *dcs = &receiver->dcs;

	if (packet->dt == DSIRX_DT_MAX_RETURN_SIZE) {
		dcs->max_return = packet->word;
		dcs->max_return_known = true;
	} else if (packet->dt == DSIRX_DT_SHUTDOWN || packet->dt == DSIRX_DT_TURN_ON) {
		dcs->shut_down = packet->dt == DSIRX_DT_SHUTDOWN;
	} else if (packet->dt == DSIRX_DT_COLOR_MODE_ON || packet->dt == DSIRX_DT_COLOR_MODE_OFF) {
		dcs->color_mode = packet->dt == DSIRX_DT_COLOR_MODE_ON;
	} else if (packet->dt == DSIRX_DT_COMPRESSION_MODE) {
		dcs->compression = packet->word;
	} else if (packet->dt == DSIRX_DT_PPS) {
		dcs->pps_size = DX_MIN(packet->payload_size, DX_PPS_SIZE);
		memcpy(dcs->pps, packet->payload, dcs->pps_size);
	}
}

static void
take_request(struct dsirx_receiver *receiver, const struct dsirx_event *event,
	     const struct dx_type *type)
{
	struct dx_command command = { .is_read = true };
	bool has_code = dx_command_of(&command, event);

	dx_video_check_sleep(receiver, receiver->t);
	if (type->kind == DX_READ) {
		command.params = NULL;
		command.count = 0;
		dx_waits_check(receiver, -1);
		receiver->read =
			(struct dx_pending_read){ true, command, event->packet.vc, event->t };
		receiver->met[DX_NEEDS_READS] |= receiver->transmission.shows_turnarounds;
	} else if (has_code) {
		dx_rx_write(receiver, &command);
	} else if (type->kind == DX_CONTROL) {
		take_control(receiver, &event->packet);
	}
}

void
dx_rx_take_packet(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	/* A garbled header may pass for another. A chip would act, but that proves nothing. */
	const struct dx_type *type =
		packet->cause && receiver->options.mid_run ? NULL : dx_type_of(event);
	bool supported;

	if (receiver->dcs.deep_standby || packet->framing == DSIRX_SOME_LANES)
		return;
	receiver->met[DX_NEEDS_PACKETS] = true;
	receiver->met[DX_NEEDS_LONG_PACKETS] |= packet->crc != DSIRX_CRC_NONE;
	receiver->vc = packet->vc;
	receiver->t_end = event->t == DSIRX_NO_TIME ? event->t : event->t + packet->duration;
	receiver->transmission.has_packets = true;
	receiver->transmission.is_unreadable |= packet->framing != DSIRX_WHOLE || !type;
	check_open_read(receiver, type);
	latch_damage(receiver, packet);
	if (!type)
		dx_video_lose_packet(receiver);
	if (!type || !is_served(receiver, packet, type))
		return;
	receiver->transmission.has_eotp = type->kind == DX_EOTP;
	check_unused_bytes(receiver, packet, type);
	supported = is_supported(receiver, packet, type);

	/* Video is measured even if the panel would refuse it: that is how to say what is wrong. */
	if (type->kind == DX_SYNC || type->kind == DX_PIXELS || type->kind == DX_FILLER)
		dx_video_take_packet(receiver, event);
	else if (supported && packet->framing == DSIRX_WHOLE &&
		 !receiver->transmission.has_sot_error)
		take_request(receiver, event, type);
	else if (supported)
		dx_memory_take_damaged(receiver, event);
}

static void
check_eotp(struct dsirx_receiver *receiver, const struct dsirx_end *end)
{
	struct dsirx_event finding;

	if (receiver->transmission.has_eotp || receiver->transmission.is_unreadable)
		return;
	finding = dx_rx_finding(receiver, DX_DSI_EOTP);
	finding.t = end->start;
	if (receiver->panel->link.eotp_required) {
		finding.finding.severity = DSIRX_ERROR;
		dx_latch_set(receiver, DSIRX_ERR_PROTOCOL, "an HS transmission with no EoTp");
	}
	dx_report(&receiver->sink, finding, "the HS transmission does not end with EoTp%s",
		  receiver->panel->link.eotp_required ? ", which the panel requires" : "");
}

static void
check_timeout(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	dsirx_time limit = receiver->panel->link.hs_timeout;
	struct dsirx_event finding;
	dsirx_time length;

	if (limit == 0 || event->t == DSIRX_NO_TIME || event->t == event->end.start)
		return;
	length = event->t - event->end.start;
	receiver->met[DX_NEEDS_TIMEOUT_LIMIT] = true;
	if (length <= limit)
		return;
	finding = dx_rx_finding(receiver, DX_DSI_TIMEOUT);
	finding.t = event->end.start;
	dx_report(&receiver->sink, dx_measured(finding, "ns", length, DSIRX_NO_VALUE, limit),
		  "the HS transmission lasts %s, and the panel gives up after %s",
		  dx_duration(length).chars, dx_duration(limit).chars);
	dx_latch_set(receiver, DSIRX_ERR_TIMEOUT, "an HS transmission that outlasted the timeout");
}

void
dx_rx_end_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	if (event->mode != DSIRX_HS || receiver->dcs.deep_standby)
		return;
	if (event->end.content == DSIRX_CONTENT_HIDDEN && !event->end.cut)
		dx_inference_take(&receiver->inference, event->end.start,
				  event->t - event->end.start);
	if (event->end.content == DSIRX_CONTENT_LOST)
		dx_video_lose_packet(receiver);
	/* An unseen burst may have held anything, a read among it. */
	if (event->end.content == DSIRX_CONTENT_HIDDEN) {
		receiver->read.is_open = false;
		receiver->latch.knows_history = false;
	}
	dx_video_end_transmission(receiver, event);
	check_timeout(receiver, event);
	if (receiver->transmission.has_packets && !event->end.cut) {
		receiver->met[DX_NEEDS_HS_PACKETS] = true;
		check_eotp(receiver, &event->end);
	}
}
