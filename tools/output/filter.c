#include "output/filter.h"

#include "cli/terminal.h"
#include "dsi/types.h"

bool
packet_is_damaged(const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;

	if (dx_is_fragment(packet))
		return false;
	return packet->framing != DSIRX_WHOLE || packet->ecc != DSIRX_ECC_OK ||
	       packet->crc == DSIRX_CRC_BAD;
}

static bool
is_chosen(const struct options *options, const struct dsirx_event *event)
{
	bool any_type = (options->types[DSIRX_HOST] | options->types[DSIRX_PANEL]) == 0;

	return (any_type || options->types[event->dir] >> event->packet.dt & 1) &&
	       (options->channels == 0 || options->channels >> event->packet.vc & 1);
}

bool
filter_passes(struct filter *filter, const struct dsirx_event *event)
{
	const struct options *options = filter->options;
	bool packets_only =
		options->types[DSIRX_HOST] || options->types[DSIRX_PANEL] || options->channels;
	dsirx_time t = event->type == DSIRX_EVENT_END ? event->end.start : event->t;

	/* A packet's findings follow it at once. */
	if (event->type != DSIRX_EVENT_FINDING)
		filter->after_chosen_packet =
			event->type == DSIRX_EVENT_PACKET && is_chosen(options, event);
	filter->saw_time |= t != DSIRX_NO_TIME;
	if (t != DSIRX_NO_TIME && (t < options->from || t > options->to))
		return false;
	if (packets_only && (!filter->after_chosen_packet || event->lane != DSIRX_NO_LANE))
		return false;
	if (!options->errors_only)
		return true;
	if (event->type == DSIRX_EVENT_PACKET)
		return packet_is_damaged(event) ||
		       (event->dir == DSIRX_PANEL && event->packet.dt == DSIRX_RX_ERROR_REPORT);
	return event->type == DSIRX_EVENT_FINDING && event->finding.severity != DSIRX_NOTE;
}

void
filter_finish(const struct filter *filter)
{
	if (!filter->saw_time &&
	    (filter->options->from != INT64_MIN || filter->options->to != INT64_MAX))
		complain("the input has no time base, so --from and --to had no effect");
}
