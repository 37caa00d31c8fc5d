/* A byte is sent when a rising clock edge finds the request and the ready signal both high. */
#include "base/report.h"
#include "ppi/ppi.h"

/* Bytes are passed on in blocks of about this many a lane; the rest is room for skew. */
#define BLOCK (DX_PPI_BUFFER / 2)

static unsigned
bits_of(const struct dx_ppi_port *port, uint64_t levels)
{
	return port->width == 0 ? 0 : (unsigned)(levels >> port->shift) & ((1U << port->width) - 1);
}

/* x and z are read as 0. */
static unsigned
value_of(const struct dx_ppi *ppi, const struct dx_sample *sample, enum dx_ppi_signal signal,
	 unsigned lane)
{
	return bits_of(&ppi->wiring.ports[signal][lane], sample->one & ~sample->other);
}

static bool
was_high(const struct dx_ppi *ppi, enum dx_ppi_signal signal)
{
	return value_of(ppi, &ppi->last, signal, 0) != 0;
}

static bool
rises(const struct dx_ppi *ppi, const struct dx_sample *now, enum dx_ppi_signal signal)
{
	return !was_high(ppi, signal) && value_of(ppi, now, signal, 0) != 0;
}

static unsigned
hs_requests(const struct dx_ppi *ppi, const struct dx_sample *sample)
{
	unsigned lanes = 0;

	for (unsigned lane = 0; lane < ppi->wiring.lanes; lane++)
		lanes |= value_of(ppi, sample, DX_PPI_REQUEST_HS, lane) << lane;
	return lanes;
}

static bool
has_request(const struct dx_ppi *ppi, const struct dx_sample *sample)
{
	return hs_requests(ppi, sample) != 0 || value_of(ppi, sample, DX_PPI_REQUEST_ESC, 0) != 0;
}

static struct dsirx_event
event_of(const struct dx_ppi *ppi, enum dsirx_event_type type, dsirx_time t)
{
	return (struct dsirx_event){ .type = type,
				     .dir = ppi->dir,
				     .mode = ppi->mode,
				     .lane = ppi->mode == DSIRX_HS ? DSIRX_NO_LANE : 0,
				     .t = t };
}

static void
deliver(struct dx_ppi *ppi)
{
	struct dsirx_event start = event_of(ppi, DSIRX_EVENT_START, ppi->start);
	struct dsirx_event data = event_of(ppi, DSIRX_EVENT_DATA, ppi->first_byte);

	start.start.hides_turnarounds = ppi->wiring.ports[DX_PPI_DIRECTION][0].width == 0;
	if (!ppi->is_announced)
		dx_emit(&ppi->sink, &start);
	ppi->is_announced = true;
	data.data.lanes = ppi->lanes;
	if (ppi->mode == DSIRX_HS && ppi->clock_period < DSIRX_SECOND)
		data.data.ui_fs = ppi->clock_period * 1000 / 8;
	for (unsigned lane = 0; lane < ppi->lanes; lane++) {
		data.data.bytes[lane] = ppi->bytes[lane];
		data.data.size[lane] = ppi->size[lane];
		ppi->size[lane] = 0;
	}
	if (ppi->first_byte != DSIRX_NO_TIME)
		dx_emit(&ppi->sink, &data);
	ppi->first_byte = DSIRX_NO_TIME;
}

static void
end_transmission(struct dx_ppi *ppi, dsirx_time t, bool cut)
{
	struct dsirx_event end = event_of(ppi, DSIRX_EVENT_END, t);

	if (!ppi->is_open)
		return;
	deliver(ppi);
	end.end = (struct dsirx_end){ .start = ppi->start, .cut = cut, .lanes = ppi->lanes };
	dx_emit(&ppi->sink, &end);
	ppi->is_open = false;
}

static bool
is_sending(const struct dx_ppi *ppi, enum dsirx_dir dir, enum dsirx_mode mode)
{
	return ppi->is_open && ppi->dir == dir && ppi->mode == mode;
}

static void
begin_transmission(struct dx_ppi *ppi, enum dsirx_dir dir, enum dsirx_mode mode, dsirx_time t)
{
	if (is_sending(ppi, dir, mode))
		return;
	end_transmission(ppi, t, false);
	ppi->is_open = true;
	ppi->is_announced = ppi->has_unknown = false;
	ppi->dir = dir;
	ppi->mode = mode;
	ppi->start = dir == DSIRX_HOST ? ppi->request_time : t;
	ppi->first_byte = DSIRX_NO_TIME;
	ppi->lanes = 1;
}

static void
take_byte(struct dx_ppi *ppi, const struct dx_sample *sample, enum dx_ppi_signal signal,
	  unsigned lane, dsirx_time t)
{
	if (ppi->size[lane] == DX_PPI_BUFFER)
		deliver(ppi);
	if (ppi->first_byte == DSIRX_NO_TIME)
		ppi->first_byte = t;
	ppi->lanes = DX_MAX(ppi->lanes, lane + 1);
	ppi->bytes[lane][ppi->size[lane]++] = (uint8_t)value_of(ppi, sample, signal, lane);
	if (bits_of(&ppi->wiring.ports[signal][lane], sample->other) != 0 && !ppi->has_unknown) {
		struct dsirx_event finding = dx_finding(DX_DPHY_UNKNOWN_LEVEL, t, (int)lane);

		ppi->has_unknown = true;
		finding.mode = ppi->mode;
		dx_report(&ppi->sink, finding, "%s carries x, which is read as 0",
			  dx_lane_name((int)lane));
	}
}

static void
take_byte_clock(struct dx_ppi *ppi, dsirx_time t)
{
	bool is_level = true;

	ppi->clock_period = ppi->clock_edge == DSIRX_NO_TIME ? 0 : t - ppi->clock_edge;
	ppi->clock_edge = t;
	for (unsigned lane = 0; lane < ppi->wiring.lanes && !ppi->is_midway; lane++) {
		if (value_of(ppi, &ppi->last, DX_PPI_REQUEST_HS, lane) &&
		    value_of(ppi, &ppi->last, DX_PPI_READY_HS, lane)) {
			begin_transmission(ppi, DSIRX_HOST, DSIRX_HS, t);
			take_byte(ppi, &ppi->last, DX_PPI_DATA_HS, lane, t);
		}
	}
	for (unsigned lane = 1; lane < ppi->lanes; lane++)
		is_level &= ppi->size[lane] == ppi->size[0];
	if (is_level && ppi->size[0] >= BLOCK)
		deliver(ppi);
}

static void
emit_lp(struct dx_ppi *ppi, struct dsirx_event event)
{
	end_transmission(ppi, event.t, false);
	dx_emit(&ppi->sink, &event);
}

static void
emit_trigger(struct dx_ppi *ppi, enum dsirx_dir dir, unsigned bits, dsirx_time t)
{
	static const enum dsirx_trigger triggers[] = { DSIRX_TRIGGER_RESET, DSIRX_TRIGGER_TE,
						       DSIRX_TRIGGER_ACK, DSIRX_TRIGGER_UNKNOWN_5 };

	emit_lp(ppi, (struct dsirx_event){ .type = DSIRX_EVENT_TRIGGER,
					   .dir = dir,
					   .t = t,
					   .trigger = triggers[dx_lowest_one(bits) % 4] });
}

static void
set_ulps(struct dx_ppi *ppi, bool on, dsirx_time t)
{
	if (on != ppi->in_ulps)
		emit_lp(ppi, (struct dsirx_event){ .type = DSIRX_EVENT_ULPS, .t = t, .on = on });
	ppi->in_ulps = on;
}

static void
take_escape_clock(struct dx_ppi *ppi, dsirx_time t)
{
	unsigned trigger = value_of(ppi, &ppi->last, DX_PPI_TRIGGER, 0);
	bool is_lpdt = was_high(ppi, DX_PPI_LPDT) || ppi->wiring.ports[DX_PPI_LPDT][0].width == 0;

	if (!was_high(ppi, DX_PPI_REQUEST_ESC) || ppi->is_midway || ppi->has_command)
		return;
	if (trigger != 0) {
		ppi->has_command = true;
		emit_trigger(ppi, DSIRX_HOST, trigger, ppi->request_time);
	} else if (was_high(ppi, DX_PPI_ULPS)) {
		ppi->has_command = true;
		set_ulps(ppi, true, ppi->request_time);
	} else if (is_lpdt && was_high(ppi, DX_PPI_VALID_ESC) && was_high(ppi, DX_PPI_READY_ESC)) {
		begin_transmission(ppi, DSIRX_HOST, DSIRX_LP, t);
		take_byte(ppi, &ppi->last, DX_PPI_DATA_ESC, 0, t);
		deliver(ppi);
	}
}

/* RxClkEsc stops with the last bit, so the receive signals are taken as they change. */
static void
take_reply(struct dx_ppi *ppi, const struct dx_sample *now)
{
	bool was_input = was_high(ppi, DX_PPI_DIRECTION);
	bool shows_bytes = ppi->wiring.ports[DX_PPI_RX_DATA][0].width > 0 &&
			   ppi->wiring.ports[DX_PPI_RX_VALID][0].width > 0;

	if (rises(ppi, now, DX_PPI_DIRECTION))
		emit_lp(ppi, (struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND, .t = now->t });
	if (shows_bytes && rises(ppi, now, DX_PPI_RX_VALID)) {
		begin_transmission(ppi, DSIRX_PANEL, DSIRX_LP, now->t);
		take_byte(ppi, now, DX_PPI_RX_DATA, 0, now->t);
		deliver(ppi);
	}
	if (rises(ppi, now, DX_PPI_RX_TRIGGER))
		emit_trigger(ppi, DSIRX_PANEL, value_of(ppi, now, DX_PPI_RX_TRIGGER, 0), now->t);
	if (is_sending(ppi, DSIRX_PANEL, DSIRX_LP) && was_high(ppi, DX_PPI_RX_LPDT) &&
	    !value_of(ppi, now, DX_PPI_RX_LPDT, 0))
		end_transmission(ppi, now->t, false);
	/* Where its bytes cannot be seen, the return would say that the panel has sent none. */
	if (shows_bytes && was_input && !value_of(ppi, now, DX_PPI_DIRECTION, 0))
		emit_lp(ppi, (struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND,
						   .dir = DSIRX_PANEL,
						   .t = now->t });
}

static void
take_requests(struct dx_ppi *ppi, const struct dx_sample *now)
{
	bool wants_hs = hs_requests(ppi, now) != 0;
	bool wants_escape = value_of(ppi, now, DX_PPI_REQUEST_ESC, 0) != 0;

	if (is_sending(ppi, DSIRX_HOST, DSIRX_HS)
		    ? !wants_hs
		    : is_sending(ppi, DSIRX_HOST, DSIRX_LP) && !wants_escape)
		end_transmission(ppi, now->t, false);
	if (!wants_escape) {
		ppi->has_command = false;
		set_ulps(ppi, false, now->t);
	}
	if ((wants_hs && hs_requests(ppi, &ppi->last) == 0) || rises(ppi, now, DX_PPI_REQUEST_ESC))
		ppi->request_time = now->t;
	ppi->is_midway &= wants_hs || wants_escape;
}

static void
take_first(struct dx_ppi *ppi, const struct dx_sample *first)
{
	ppi->started = true;
	ppi->last = *first;
	ppi->clock_edge = DSIRX_NO_TIME;
	ppi->request_time = first->t;
	/* A test bench may ask at time 0, and its PHY is not ready then. */
	ppi->is_midway =
		has_request(ppi, first) &&
		(first->t > 0 || (hs_requests(ppi, first) && was_high(ppi, DX_PPI_READY_HS)));
	if (ppi->is_midway)
		dx_report(&ppi->sink, dx_finding(DX_CAPTURE_CUT, first->t, 0),
			  "the capture begins inside a transmission; decoding starts at the next");
}

void
dx_ppi_push(struct dx_ppi *ppi, const struct dx_sample *samples, size_t count)
{
	if (count > 0 && !ppi->started)
		take_first(ppi, samples);
	for (const struct dx_sample *now = samples; now < samples + count; now++) {
		/* Like flip-flops, the clocks take the levels from before the same instant. */
		if (rises(ppi, now, DX_PPI_BYTE_CLOCK))
			take_byte_clock(ppi, now->t);
		if (rises(ppi, now, DX_PPI_ESCAPE_CLOCK))
			take_escape_clock(ppi, now->t);
		take_requests(ppi, now);
		take_reply(ppi, now);
		ppi->last = *now;
	}
}

void
dx_ppi_finish(struct dx_ppi *ppi, dsirx_time t)
{
	end_transmission(ppi, t, true);
}
