#include <string.h>

#include "dsi/types.h"
#include "receiver.h"

/* Every receiver sees these alike; the PHY's bits depend on its analog front end. */
#define CERTAIN_ERRORS (DSIRX_ERR_ECC_SINGLE | DSIRX_ERR_ECC_MULTI | DSIRX_ERR_CHECKSUM)

#define POWER_AWAKE 0x10U
#define POWER_DISPLAY_ON 0x04U

static struct dsirx_event
finding_on_reply(const struct dsirx_receiver *receiver, enum dx_rule rule)
{
	struct dsirx_event finding = dx_rx_finding(receiver, rule);

	finding.dir = DSIRX_PANEL;
	return finding;
}

static void
compare_power_mode(struct dsirx_receiver *receiver, uint8_t real)
{
	struct dx_dcs *dcs = &receiver->dcs;
	bool awake = real & POWER_AWAKE, display_on = real & POWER_DISPLAY_ON;

	if (dcs->sleep_known && awake != dcs->awake)
		dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
			  "the panel says that it is %s, but the commands so far should have left "
			  "it %s",
			  awake ? "awake" : "asleep", awake ? "asleep" : "awake");
	if (dcs->display_known && display_on != dcs->display_on)
		dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
			  "the panel says that its display is %s, but the commands so far should "
			  "have left it %s",
			  display_on ? "on" : "off", display_on ? "off" : "on");
	/* The panel knows best. */
	dcs->awake = awake;
	dcs->display_on = display_on;
	dcs->sleep_known = dcs->display_known = true;
}

static void
compare_setting(struct dsirx_receiver *receiver, const struct dsirx_packet *real, uint8_t code)
{
	const struct dx_setting *setting = &receiver->dcs.settings[dx_dcs_written_by(code)];
	size_t size = DX_MIN(real->payload_size, setting->size);
	char bytes[2][3 * DX_SETTING_SIZE + 1];
	struct dx_text got = dx_text_in(bytes[0], sizeof(bytes[0]));
	struct dx_text sent = dx_text_in(bytes[1], sizeof(bytes[1]));

	if (memcmp(real->payload, setting->bytes, size) == 0)
		return;
	dx_text_hex(&got, real->payload, size, size);
	dx_text_hex(&sent, setting->bytes, size, size);
	dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
		  "%s gives %s, but %s was written", dsirx_dcs_name(code), bytes[0], bytes[1]);
}

static void
compare_size(struct dsirx_receiver *receiver, const struct dsirx_packet *real)
{
	const struct dx_expected *expected = &receiver->expected;
	const struct dx_dcs *dcs = &receiver->dcs;

	if (dcs->max_return_known && real->payload_size > dcs->max_return)
		dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
			  "the reply has %zu bytes, more than the maximum return size of %u",
			  real->payload_size, dcs->max_return);
	else if (!dcs->max_return_known && expected->read_is_standard &&
		 real->payload_size < expected->full_size)
		dx_report(&receiver->sink,
			  dx_measured(finding_on_reply(receiver, DX_DCS_RETURN_SIZE), "bytes",
				      (int64_t)expected->full_size * 1000, DSIRX_NO_VALUE,
				      (int64_t)real->payload_size * 1000),
			  "the read of %02X has %zu bytes, but the reply has %zu: it was limited "
			  "by the return size in force",
			  expected->read.command.code, expected->full_size, real->payload_size);
}

static void
compare_data(struct dsirx_receiver *receiver, const struct dsirx_packet *real)
{
	struct dx_expected *expected = &receiver->expected;
	uint8_t code = expected->read.command.code;

	expected->real_has_data = true;
	if (!expected->read.is_open || real->framing != DSIRX_WHOLE || real->crc == DSIRX_CRC_BAD)
		return;
	compare_size(receiver, real);
	if (real->payload_size == 0)
		return;
	if (expected->read_is_standard && code == DX_DCS_GET_POWER_MODE)
		compare_power_mode(receiver, real->payload[0]);
	else if (expected->read_is_standard && dx_dcs_written_by(code))
		compare_setting(receiver, real, code);
	else if (!expected->read_is_standard && receiver->chip->registers && receiver->reply.data &&
		 receiver->expected.full_size > 1 &&
		 memcmp(real->payload, receiver->reply.data,
			DX_MIN(real->payload_size, receiver->reply.data_size)) != 0)
		dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
			  "register %02X reads otherwise than it would on the %s", code,
			  receiver->chip->name);
}

/* The panel has said all that it will. */
static void
compare_whole(struct dsirx_receiver *receiver)
{
	struct dx_expected *expected = &receiver->expected;
	unsigned missed = receiver->reply.errors & CERTAIN_ERRORS & ~expected->real_errors;
	char names[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(names, sizeof(names));

	expected->is_open = false;
	if (receiver->reply.data && !expected->real_has_data && expected->real_errors == 0)
		dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
			  "the read of %02X gets no data and no error report",
			  expected->read.command.code);
	if (missed == 0)
		return;
	dx_error_bits_describe(&text, missed);
	dx_report(&receiver->sink, finding_on_reply(receiver, DX_DSI_REPLY),
		  "the panel does not report what the capture shows (%s); it may not check that, "
		  "or the fault may be the probe's",
		  names);
}

void
dx_compare_take(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	struct dx_expected *expected = &receiver->expected;
	const struct dx_type *type = event->type == DSIRX_EVENT_PACKET ? dx_type_of(event) : NULL;

	receiver->met[DX_NEEDS_REPLIES] |= type || event->type == DSIRX_EVENT_TRIGGER;
	if (type && type->kind == DX_REPORT)
		expected->real_errors = event->packet.word;
	if (!expected->is_open)
		return;
	if (event->type == DSIRX_EVENT_PACKET && (!type || event->packet.framing != DSIRX_WHOLE))
		expected->is_open = false;
	else if (type && type->kind == DX_REPLY)
		compare_data(receiver, &event->packet);
	else if (event->type == DSIRX_EVENT_TRIGGER || event->type == DSIRX_EVENT_TURNAROUND)
		compare_whole(receiver);
}

static void
explain_bit(struct dx_text *text, const struct dx_latch *latch, unsigned bit)
{
	const struct dx_origin *origin = &latch->origins[bit];

	dx_error_bits_describe(text, 1U << bit);
	if (!(latch->stored >> bit & 1))
		dx_text_add(
			text,
			latch->knows_history
				? " (not on the wire as captured: suspect signal quality or timing)"
				: " (perhaps from traffic that the capture does not show)");
	else if (origin->t == DSIRX_NO_TIME)
		dx_text_add(text, " (from %s)", origin->words);
	else
		dx_text_add(text, " (from %s ms: %s)", dx_decimal(origin->t / DSIRX_NS, 6).chars,
			    origin->words);
}

void
dx_compare_explain(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	static const struct dx_latch unseen = { 0 };
	const struct dx_expected *expected = &receiver->expected;
	char message[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(message, sizeof(message));
	const char *separator = "";

	dx_text_add(&text, "the panel reports %04X: ", expected->real_errors);
	for (unsigned bits = expected->real_errors; bits != 0; bits &= bits - 1) {
		dx_text_add(&text, "%s", separator);
		explain_bit(&text, expected->is_open ? &expected->latch : &unseen,
			    dx_lowest_one(bits));
		separator = ", ";
	}
	if (expected->is_open && expected->read.is_open && !expected->real_has_data)
		dx_text_add(&text, "; the read of %02X was not answered",
			    expected->read.command.code);
	dx_report(&receiver->sink, *event, "%s", message);
}
