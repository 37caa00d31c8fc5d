#include "output/listing.h"

#include "dsi/types.h"

void
listing_describe(struct listing *listing, const struct dsirx_event *packet, struct dx_text *text)
{
	struct dx_command_naming naming;

	dx_describe(&listing->describer, packet,
		    dx_rx_naming(listing->session->receiver, packet, &naming), text);
}

void
listing_skip(struct listing *listing, const struct dsirx_event *packet)
{
	char nothing[1];
	struct dx_text text = dx_text_in(nothing, sizeof(nothing));

	/* A read is still needed to explain its reply. */
	if (!packet_is_streaming(packet))
		listing_describe(listing, packet, &text);
}

bool
listing_has_state(const struct listing *listing)
{
	return listing->options->state ||
	       (listing->session->receiver->side.has_traffic && !listing->options->errors_only);
}

const char *
side_bus_of(const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_COMMAND)
		return "SPI";
	if (event->type == DSIRX_EVENT_RESET)
		return "pin";
	return event->type == DSIRX_EVENT_I2C || event->type == DSIRX_EVENT_TOUCH ? "I2C" : NULL;
}

bool
packet_is_streaming(const struct dsirx_event *event)
{
	const struct dx_type *type = dx_type_of(event);
	const struct dsirx_packet *packet = &event->packet;

	if (!type || (packet->ecc != DSIRX_ECC_OK && event->mode == DSIRX_HS))
		return event->mode == DSIRX_HS;
	if (type->kind == DX_WRITE && type->is_dcs && packet->payload_size > 2)
		return packet->payload[0] == DX_DCS_WRITE_MEMORY_START ||
		       packet->payload[0] == DX_DCS_WRITE_MEMORY_CONTINUE;
	return type->kind == DX_SYNC || type->kind == DX_PIXELS || type->kind == DX_FILLER ||
	       type->kind == DX_EOTP;
}
