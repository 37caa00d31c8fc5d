#include "receiver.h"

#define COUNTED_ERRORS (DSIRX_ERR_ECC_SINGLE | DSIRX_ERR_ECC_MULTI | DSIRX_ERR_CHECKSUM)
#define COUNT_OVERFLOW 0x80

unsigned
dx_latch_mask(const struct dsirx_receiver *receiver)
{
	uint64_t bits = receiver->panel->link.error_bits;

	return bits ? (unsigned)bits : 0xFFFFU;
}

void
dx_latch_set(struct dsirx_receiver *receiver, unsigned bit, const char *words)
{
	struct dx_latch *latch = &receiver->latch;

	if (receiver->dcs.deep_standby)
		return;
	if (!(latch->stored & bit)) {
		struct dx_origin *origin = &latch->origins[dx_lowest_one(bit)];
		struct dx_text text = dx_text_in(origin->words, sizeof(origin->words));

		origin->t = receiver->t;
		dx_text_add(&text, "%s", words);
	}
	latch->stored |= bit;
	latch->latest |= bit;
	if (bit & COUNTED_ERRORS & dx_latch_mask(receiver))
		latch->count = (uint8_t)((latch->count + 1) | (latch->count & COUNT_OVERFLOW));
}

static unsigned
bit_for(const struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	switch (dx_rule_of(&event->finding)) {
	case DX_DPHY_SOT:
		return DSIRX_ERR_SOT;
	case DX_DPHY_SOT_SYNC:
	case DX_DPHY_POLARITY:
		return DSIRX_ERR_SOT_SYNC;
	case DX_DPHY_TRAIL_LEVEL:
		return DSIRX_ERR_EOT_SYNC;
	case DX_DPHY_ESCAPE_COMMAND:
		return DSIRX_ERR_ESCAPE_COMMAND;
	case DX_DPHY_LP_SYNC:
		return DSIRX_ERR_LP_SYNC;
	case DX_DPHY_FALSE_CONTROL:
	case DX_DPHY_HS_ENTRY:
		return event->finding.severity == DSIRX_ERROR ? DSIRX_ERR_FALSE_CONTROL : 0;
	case DX_DSI_ECC:
	case DX_DSI_ECC_CORRECTED:
		/* A parser that mends gives no damaged packet to go by. */
		if (!event->finding.cause || receiver->transmission.has_packets)
			return 0;
		return dx_rule_of(&event->finding) == DX_DSI_ECC ? DSIRX_ERR_ECC_MULTI
								 : DSIRX_ERR_ECC_SINGLE;
	case DX_DSI_SURPLUS_BYTES:
		return DSIRX_ERR_LENGTH;
	default:
		return 0;
	}
}

void
dx_latch_finding(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	unsigned bit = event->dir == DSIRX_HOST ? bit_for(receiver, event) : 0;

	/* The host drove the lane while the panel still had it. */
	if (event->dir == DSIRX_PANEL && dx_rule_of(&event->finding) == DX_DPHY_TURNAROUND)
		bit = DSIRX_ERR_CONTENTION;
	if (dx_rule_of(&event->finding) == DX_DPHY_TURNAROUND)
		receiver->read.is_open = false;
	if (bit == 0)
		return;
	dx_latch_set(receiver, bit, event->finding.message);
	receiver->transmission.has_sot_error |= bit & DSIRX_ERR_SOT & dx_latch_mask(receiver);
}

static unsigned
reply_type(bool is_dcs, size_t size)
{
	if (size == 1)
		return is_dcs ? DSIRX_RX_DCS_REPLY_1 : DSIRX_RX_GENERIC_REPLY_1;
	if (size == 2)
		return is_dcs ? DSIRX_RX_DCS_REPLY_2 : DSIRX_RX_GENERIC_REPLY_2;
	return is_dcs ? DSIRX_RX_DCS_LONG_REPLY : DSIRX_RX_GENERIC_LONG_REPLY;
}

static void
check_return_size(struct dsirx_receiver *receiver, size_t size)
{
	const struct dx_pending_read *read = &receiver->read;
	struct dsirx_event finding = dx_rx_finding(receiver, DX_DCS_RETURN_SIZE);
	unsigned limit = receiver->dcs.max_return;
	bool goes_on = receiver->expected.read_is_standard &&
		       (read->command.code == DX_DCS_READ_DDB_CONTINUE ||
			read->command.code == DX_DCS_READ_PPS_CONTINUE);

	if (size <= limit || goes_on || !receiver->dcs.max_return_known)
		return;
	finding.t = read->t;
	dx_report(
		&receiver->sink,
		dx_measured(finding, "bytes", (int64_t)size * 1000, DSIRX_NO_VALUE, limit * 1000L),
		"the read of %02X has %zu bytes, but the maximum return size in force limits the "
		"reply to %u",
		read->command.code, size, limit);
}

static void
add_read_reply(struct dsirx_receiver *receiver)
{
	const struct dx_pending_read *read = &receiver->read;
	struct dsirx_reply *reply = &receiver->reply;
	uint8_t *payload = receiver->reply_bytes + DSIRX_HEADER_SIZE;
	size_t full = dx_rx_read(receiver, &read->command, payload, receiver->dcs.max_return);
	size_t size = DX_MIN(full, receiver->dcs.max_return);

	receiver->filled += size;
	check_return_size(receiver, full);
	receiver->expected.full_size = full;
	reply->size =
		dsirx_packet_build(receiver->reply_bytes, DSIRX_MAX_PACKET, DSIRX_PANEL, read->vc,
				   reply_type(read->command.is_dcs, size), payload, size);
	reply->data = reply->size > DSIRX_HEADER_SIZE ? payload : receiver->reply_bytes + 1;
	reply->data_size = size;
}

static void
add_error_report(struct dsirx_receiver *receiver)
{
	struct dsirx_reply *reply = &receiver->reply;
	const uint8_t bits[2] = { (uint8_t)reply->errors, (uint8_t)(reply->errors >> 8) };
	uint64_t channels = receiver->panel->link.channels;

	reply->size += dsirx_packet_build(receiver->reply_bytes + reply->size, DSIRX_HEADER_SIZE,
					  DSIRX_PANEL, channels ? dx_lowest_one(channels) : 0,
					  DSIRX_RX_ERROR_REPORT, bits, sizeof(bits));
}

void
dx_rx_reply(struct dsirx_receiver *receiver)
{
	struct dx_latch *latch = &receiver->latch;
	struct dsirx_reply *reply = &receiver->reply;
	unsigned mask = dx_latch_mask(receiver);

	*reply = (struct dsirx_reply){ .bytes = receiver->reply_bytes };
	if (receiver->dcs.deep_standby)
		return;
	receiver->expected.is_open = true;
	receiver->expected.read = receiver->read;
	receiver->expected.read_is_standard = false;
	receiver->expected.real_errors = 0;
	receiver->expected.real_has_data = false;
	receiver->expected.latch = *latch;

	/* Only a corrected header leaves the read's own transmission good enough to answer. */
	if (receiver->read.is_open && (latch->latest & mask & ~(unsigned)DSIRX_ERR_ECC_SINGLE) == 0)
		add_read_reply(receiver);
	reply->errors = latch->stored & mask;
	if (reply->errors != 0)
		add_error_report(receiver);

	if (reply->size > 0)
		reply->kind = DSIRX_REPLY_PACKETS;
	else
		reply->kind = receiver->dcs.tear_on && !latch->heard_host ? DSIRX_REPLY_TE
									  : DSIRX_REPLY_ACK;
	receiver->read.is_open = false;
	latch->stored = latch->latest = 0;
	latch->heard_host = false;
	latch->knows_history = true;
}
