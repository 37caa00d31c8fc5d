#include "dcs/describe.h"

#include "dcs/pps.h"
#include "dsi/types.h"

#define DEFAULT_HEX_LIMIT 16

/* The bits of dsirx_describer.state above the command. */
#define READ_PENDING 0x100U
#define READ_IS_DCS 0x200U

struct description {
	struct dx_text *text;
	const struct dsirx_packet *packet;
	const struct dx_type *type;
	const struct dx_command_naming *naming;
	size_t hex_limit;
	uint32_t *read;
};

const char *
dsirx_dcs_name(unsigned command)
{
	const struct dx_dcs_command *found = dx_dcs_find(command);

	return found ? found->name : NULL;
}

static void
add_bytes(const struct description *d, const uint8_t *bytes, size_t size)
{
	if (size == 0)
		return;
	dx_text_add(d->text, " ");
	dx_text_hex(d->text, bytes, size, d->hex_limit);
	if (size > d->hex_limit)
		dx_text_add(d->text, " (%s bytes)", dx_grouped(size).chars);
}

/* Name a command, and return its layout if it has one. */
static const struct dx_dcs_command *
add_command(const struct description *d, uint8_t code, bool is_dcs, bool is_read)
{
	const struct dx_dcs_command *standard = is_dcs ? dx_dcs_find(code) : NULL;

	if (d->naming && d->naming->layout) {
		dx_text_add(d->text, "%s", d->naming->name);
		return d->naming->layout;
	}
	if (d->naming && d->naming->name) {
		dx_text_add(d->text, "%s%s%02X %s", is_read ? "read " : "", d->naming->prefix, code,
			    d->naming->name);
		return NULL;
	}
	if (!d->naming && standard && standard->is_read == is_read) {
		dx_text_add(d->text, "%s", standard->name);
		return standard;
	}
	dx_text_add(d->text, "%s%s %s%02X", is_dcs ? "" : "generic ", is_read ? "read" : "write",
		    d->naming ? d->naming->prefix : "", code);
	return NULL;
}

static void
describe_write(const struct description *d)
{
	const struct dsirx_packet *packet = d->packet;
	const struct dx_dcs_command *layout =
		add_command(d, packet->payload[0], d->type->is_dcs, false);

	if (layout) {
		dx_dcs_describe_values(d->text, layout, packet->payload + 1,
				       packet->payload_size - 1, d->hex_limit);
	} else if (packet->payload_size > 1) {
		dx_text_add(d->text, ":");
		add_bytes(d, packet->payload + 1, packet->payload_size - 1);
	}
}

static void
describe_read(const struct description *d)
{
	const struct dsirx_packet *packet = d->packet;

	*d->read = packet->payload[0] | READ_PENDING | (d->type->is_dcs ? READ_IS_DCS : 0);
	add_command(d, packet->payload[0], d->type->is_dcs, true);
	add_bytes(d, packet->payload + 1, packet->payload_size - 1);
}

static void
describe_reply(const struct description *d)
{
	const struct dsirx_packet *packet = d->packet;
	const struct dx_dcs_command *layout = NULL;

	if (*d->read & READ_PENDING)
		layout = add_command(d, (uint8_t)*d->read, *d->read & READ_IS_DCS, true);
	else
		dx_text_add(d->text, "reply");
	dx_text_add(d->text, " =");
	if (layout)
		dx_dcs_describe_values(d->text, layout, packet->payload, packet->payload_size,
				       d->hex_limit);
	else
		add_bytes(d, packet->payload, packet->payload_size);
	*d->read = 0;
}

static void
describe_report(const struct description *d)
{
	dx_text_add(d->text, "error report: ");
	dx_error_bits_describe(d->text, d->packet->word);
	if (*d->read & READ_PENDING) {
		dx_text_add(d->text, "; ");
		add_command(d, (uint8_t)*d->read, *d->read & READ_IS_DCS, true);
		dx_text_add(d->text, " was not answered");
	}
	*d->read = 0;
}

static void
describe_other(const struct description *d)
{
	const struct dsirx_packet *packet = d->packet;
	struct dx_pps pps;

	dx_text_add(d->text, "%s", d->type->name);
	if (packet->dt == DSIRX_DT_PPS &&
	    dx_pps_parse(&pps, packet->payload, packet->payload_size)) {
		dx_text_add(d->text, ": ");
		dx_pps_describe(d->text, &pps);
	} else if (packet->is_long) {
		dx_text_add(d->text, ", %s byte%s", dx_grouped(packet->word).chars,
			    dx_plural(packet->word));
		if (d->type->kind != DX_FILLER && packet->payload_size > 0) {
			dx_text_add(d->text, ": ");
			dx_text_hex(d->text, packet->payload, packet->payload_size, d->hex_limit);
		}
	} else if (packet->dt == DSIRX_DT_MAX_RETURN_SIZE) {
		dx_text_add(d->text, " %u", packet->word);
	} else if (packet->dt == DSIRX_DT_COMPRESSION_MODE && packet->word & 1) {
		dx_text_add(d->text, " on, %s, parameter set %u",
			    (packet->word >> 1 & 3) == 0 ? "DSC" : "another algorithm than DSC",
			    packet->word >> 4 & 3U);
	} else if (packet->dt == DSIRX_DT_COMPRESSION_MODE) {
		dx_text_add(d->text, " off");
	} else if (packet->word != (d->type->kind == DX_EOTP ? 0x0F0F : 0)) {
		dx_text_add(d->text, ", data %02X %02X", packet->word & 0xFFU, packet->word >> 8U);
	}
}

static void
describe_unreadable(const struct description *d)
{
	const struct dsirx_packet *packet = d->packet;

	if (packet->framing == DSIRX_SOME_LANES)
		dx_text_add(d->text, "bytes on the probed lanes:");
	else if (packet->size < DSIRX_HEADER_SIZE && packet->framing != DSIRX_UNFRAMED)
		dx_text_add(d->text, "part of a header:");
	else if (packet->ecc == DSIRX_ECC_BAD)
		dx_text_add(d->text, "bad header:");
	else
		dx_text_add(d->text, "reserved type:");
	add_bytes(d, packet->bytes, packet->size);
}

void
dx_describe(struct dsirx_describer *describer, const struct dsirx_event *event,
	    const struct dx_command_naming *naming, struct dx_text *text)
{
	const struct dsirx_packet *packet = &event->packet;
	struct description d = {
		.text = text,
		.packet = packet,
		.type = dx_type_of(event),
		.naming = naming,
		.hex_limit = describer->hex_limit ? describer->hex_limit : DEFAULT_HEX_LIMIT,
		.read = &describer->state[packet->vc & 3],
	};

	if (!d.type) {
		describe_unreadable(&d);
		return;
	}
	if (d.type->kind == DX_WRITE || d.type->kind == DX_READ)
		*d.read = 0;
	if (d.type->kind == DX_WRITE && packet->payload_size > 0)
		describe_write(&d);
	else if (d.type->kind == DX_READ && packet->payload_size > 0)
		describe_read(&d);
	else if (d.type->kind == DX_REPLY)
		describe_reply(&d);
	else if (d.type->kind == DX_REPORT)
		describe_report(&d);
	else
		describe_other(&d);
	if (packet->framing != DSIRX_WHOLE)
		dx_text_add(text, " [incomplete]");
	else if (packet->is_long && packet->payload_size < packet->word)
		dx_text_add(text, " [%zu of %u bytes kept]", packet->payload_size, packet->word);
}

size_t
dsirx_describe(struct dsirx_describer *describer, const struct dsirx_event *packet, char *out,
	       size_t room)
{
	char nothing[1];
	struct dx_text text = room > 0 ? dx_text_in(out, room) : dx_text_in(nothing, 1);

	if (packet->type == DSIRX_EVENT_PACKET)
		dx_describe(describer, packet, NULL, &text);
	return text.length;
}
