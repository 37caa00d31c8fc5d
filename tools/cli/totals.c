#include "cli/totals.h"

#include "dsi/types.h"

static void
add_burst(struct totals *totals, const struct dsirx_event *event)
{
	const struct dsirx_end *end = &event->end;

	totals->hidden_bursts += end->content == DSIRX_CONTENT_HIDDEN && !end->cut;
	totals->bursts += end->content != DSIRX_CONTENT_HIDDEN && end->ui_fs > 0;
	totals->lanes = DX_MAX(totals->lanes, end->lanes);
	if (end->ui_fs > 0 && event->t - end->start > totals->longest_burst) {
		totals->longest_burst = event->t - end->start;
		totals->ui_fs = end->ui_fs;
	}
}

void
totals_add(struct totals *totals, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_PACKET)
		totals->packets += !dx_is_fragment(&event->packet);
	else if (event->type == DSIRX_EVENT_FINDING)
		totals->findings[event->finding.severity]++;
	else if (event->type == DSIRX_EVENT_END && event->mode == DSIRX_HS)
		add_burst(totals, event);
	totals->commands += event->type == DSIRX_EVENT_COMMAND;
	totals->i2c_transfers += event->type == DSIRX_EVENT_I2C;
	totals->touches += event->type == DSIRX_EVENT_TOUCH;
}

int64_t
totals_lane_rate(const struct totals *totals)
{
	return totals->ui_fs > 0 ? (INT64_C(1000000000000) + totals->ui_fs / 2) / totals->ui_fs : 0;
}

void
totals_describe(struct dx_text *text, const struct totals *totals)
{
	size_t start = text->length;

	if (totals->commands > 0)
		dx_text_add(text, "%s SPI command%s", dx_grouped(totals->commands).chars,
			    dx_plural(totals->commands));
	if (totals->i2c_transfers > 0)
		dx_text_add(text, "%s I2C transfer%s, %s touch point%s",
			    dx_grouped(totals->i2c_transfers).chars,
			    dx_plural(totals->i2c_transfers), dx_grouped(totals->touches).chars,
			    dx_plural(totals->touches));
	if (totals->packets > 0 || text->length == start)
		dx_text_add(text, "%s%s packet%s", text->length > start ? "; " : "",
			    dx_grouped(totals->packets).chars, dx_plural(totals->packets));
	if (totals->bursts > 0)
		dx_text_add(text, "; %s HS burst%s", dx_grouped(totals->bursts).chars,
			    dx_plural(totals->bursts));
	if (totals->bursts > 0 && totals->lanes > 0)
		dx_text_add(text, " on %u lane%s", totals->lanes, dx_plural(totals->lanes));
	if (totals->bursts > 0)
		dx_text_add(text, " at %s Mb/s",
			    dx_decimal((totals_lane_rate(totals) + 50) / 100, 1).chars);
	if (totals->hidden_bursts > 0)
		dx_text_add(text, "; %s HS burst%s whose bits the capture does not show",
			    dx_grouped(totals->hidden_bursts).chars,
			    dx_plural(totals->hidden_bursts));
}
