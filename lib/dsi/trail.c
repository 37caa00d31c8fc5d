#include "dsi/trail.h"

#include "base/lane_tail.h"
#include "base/report.h"

static void
emit_phase(const struct dsirx_sink *sink, const struct dsirx_end *end, int lane,
	   enum dsirx_phase_kind kind, dsirx_time from, dsirx_time to)
{
	dx_emit(sink, &(struct dsirx_event){
			      .type = DSIRX_EVENT_PHASE,
			      .mode = DSIRX_HS,
			      .lane = lane,
			      .t = from,
			      .phase = { .kind = kind,
					 .duration = DX_MAX(to - from, 0),
					 .resolution = end->resolution,
					 .ui_fs = end->ui_fs },
		      });
}

static void
report_level(const struct dsirx_sink *sink, const struct dsirx_lane_tail *tail, uint64_t data_bits,
	     dsirx_time t)
{
	struct dsirx_event finding = dx_finding_of(DX_RULE(DX_DPHY_TRAIL_LEVEL), t, tail->lane);

	finding.mode = DSIRX_HS;
	if (tail->last_run < data_bits)
		dx_report(sink, finding, "%s keeps the level of its last data bit as its trail",
			  dx_lane_name(tail->lane));
	else
		dx_report(sink, finding,
			  "%s sends %s more bit%s after its last byte before its level is steady",
			  dx_lane_name(tail->lane), dx_grouped(tail->last_run - data_bits).chars,
			  dx_plural(tail->last_run - data_bits));
}

void
dx_measure_trails(const struct dsirx_sink *sink, const struct dsirx_event *event,
		  const uint8_t order[DSIRX_MAX_LANES])
{
	const struct dsirx_end *end = &event->end;

	if (!end->tails || end->cut || end->packet_bytes == 0)
		return;
	for (unsigned i = 0; i < end->lanes; i++) {
		const struct dsirx_lane_tail *tail = &end->tails[order[i]];
		uint64_t bits =
			(end->packet_bytes / end->lanes + (i < end->packet_bytes % end->lanes)) * 8;
		dsirx_time data_end =
			bits >= tail->last_run
				? tail->run_time + dx_bits_time(bits - tail->last_run, end->ui_fs)
				: tail->run_time - dx_bits_time(tail->last_run - bits, end->ui_fs);

		if (tail->bits > bits && tail->last_run != bits)
			report_level(sink, tail, bits, data_end);
		emit_phase(sink, end, tail->lane, DSIRX_PHASE_HS_TRAIL, data_end, tail->release);
		if (tail->stop != DSIRX_NO_TIME)
			emit_phase(sink, end, tail->lane, DSIRX_PHASE_EOT, data_end, tail->stop);
	}
}
