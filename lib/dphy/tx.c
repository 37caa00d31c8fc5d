#include "dphy/tx.h"

#include "base/util.h"

#define NOT_DUE INT64_MAX
#define LP_BITS (DSIRX_LP_P(0) | DSIRX_LP_N(0))
#define LANE_BITS (LP_BITS | DSIRX_LP_OFF(0) | DSIRX_HS_ON(0) | DSIRX_HS_ONE(0) | DSIRX_HS_X(0))
#define GLITCH (5 * DSIRX_NS)

struct dx_tx_timing
dx_tx_default_timing(dsirx_time ui, dsirx_time lpx)
{
	return (struct dx_tx_timing){
		.ui = ui,
		.init = 150 * DSIRX_US,
		.lpx = lpx,
		.wakeup = 1100 * DSIRX_US,
		.lp_pulse = lpx,
		.turnaround = lpx * 13 / 2,
		.hs_prepare = 60 * DSIRX_NS + 5 * ui,
		.hs_zero = 105 * DSIRX_NS + 6 * ui,
		.hs_trail = 75 * DSIRX_NS + 8 * ui,
		.hs_exit = DX_MAX(120 * DSIRX_NS, lpx),
		.clk_prepare = 65 * DSIRX_NS,
		.clk_zero = 260 * DSIRX_NS,
		.clk_pre = 10 * DSIRX_NS + 12 * ui,
		.clk_post = 80 * DSIRX_NS + 56 * ui,
		.clk_trail = 80 * DSIRX_NS,
		.setup = ui / 2,
	};
}

static uint32_t
swap_wires(uint32_t levels, unsigned lanes)
{
	uint32_t unequal =
		(DX_LANES_OF(levels, DSIRX_LP_P) ^ DX_LANES_OF(levels, DSIRX_LP_N)) & lanes;

	return levels ^ unequal * LP_BITS ^
	       (DX_LANES_OF(levels, DSIRX_HS_ON) & lanes) * DSIRX_HS_ONE(0);
}

/* Give the lanes in a mask the levels of lane 0 in `pattern`. */
static void
set(struct dx_tx *tx, unsigned lanes, uint32_t pattern)
{
	uint32_t levels = (tx->levels & ~(lanes * LANE_BITS)) | lanes * pattern;

	if (levels == tx->levels)
		return;
	if (tx->pending.t != tx->now)
		tx->sink.put(tx->sink.context, &tx->pending);
	tx->levels = levels;
	tx->pending = (struct dsirx_edge){ DX_MIN(tx->now, DSIRX_TIME_LIMIT),
					   swap_wires(levels, tx->faults.swapped) };
}

static void
set_hs(struct dx_tx *tx, unsigned lanes, bool one)
{
	set(tx, lanes, DSIRX_LP_OFF(0) | DSIRX_HS_ON(0) | (one ? DSIRX_HS_ONE(0) : 0));
}

void
dx_tx_init(struct dx_tx *tx, unsigned lanes, const struct dx_tx_timing *timing,
	   struct dsirx_edge_sink sink)
{
	*tx = (struct dx_tx){ .timing = *timing, .lanes = lanes, .sink = sink };
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++)
		tx->release[lane] = tx->stop[lane] = NOT_DUE;
	set(tx, DX_DATA_LANE_MASK | DX_CLOCK_LANE_MASK, LP_BITS);
}

static dsirx_time
next_due(const struct dx_tx *tx)
{
	dsirx_time due = tx->clock_running ? tx->next_clock_edge : NOT_DUE;

	for (unsigned lane = 0; lane < tx->lanes; lane++)
		due = DX_MIN(due, DX_MIN(tx->release[lane], tx->stop[lane]));
	return due;
}

static void
run_until(struct dx_tx *tx, dsirx_time t)
{
	for (dsirx_time due = next_due(tx); due <= t; due = next_due(tx)) {
		tx->now = DX_MAX(tx->now, due);
		if (tx->clock_running && due == tx->next_clock_edge) {
			set_hs(tx, DX_CLOCK_LANE_MASK,
			       !(tx->levels & DSIRX_HS_ONE(DSIRX_CLOCK_LANE)));
			tx->next_clock_edge += tx->timing.ui;
		}
		for (unsigned lane = 0; lane < tx->lanes; lane++) {
			if (due == tx->release[lane]) {
				set(tx, 1U << lane, 0);
				tx->release[lane] = NOT_DUE;
			}
			if (due == tx->stop[lane]) {
				set(tx, 1U << lane, LP_BITS);
				tx->stop[lane] = NOT_DUE;
			}
		}
	}
	tx->now = DX_MAX(tx->now, t);
}

void
dx_tx_wait(struct dx_tx *tx, dsirx_time duration)
{
	run_until(tx, tx->now + duration);
}

void
dx_tx_drive(struct dx_tx *tx, unsigned lanes, enum dx_lp state, dsirx_time duration)
{
	set(tx, lanes,
	    (state & DX_LP10 ? DSIRX_LP_P(0) : 0) | (state & DX_LP01 ? DSIRX_LP_N(0) : 0));
	dx_tx_wait(tx, duration);
}

void
dx_tx_power_up(struct dx_tx *tx)
{
	set(tx, DX_DATA_LANE_MASK | DX_CLOCK_LANE_MASK, DSIRX_LP_OFF(0));
	dx_tx_wait(tx, DSIRX_US);
	dx_tx_drive(tx, DX_DATA_LANE_MASK | DX_CLOCK_LANE_MASK, DX_LP11, tx->timing.init);
}

static void
send_lp_bits(struct dx_tx *tx, unsigned lanes, uint8_t bits, unsigned count)
{
	for (unsigned i = 0; i < count; i++) {
		dx_tx_drive(tx, lanes, bits >> i % 8 & 1 ? DX_LP10 : DX_LP01, tx->timing.lp_pulse);
		dx_tx_drive(tx, lanes, DX_LP00, tx->timing.lp_pulse);
	}
}

void
dx_tx_escape_begin(struct dx_tx *tx, unsigned lanes, uint8_t command)
{
	static const enum dx_lp request[] = { DX_LP10, DX_LP00, DX_LP01, DX_LP00 };

	for (size_t i = 0; i < DX_COUNT(request); i++)
		dx_tx_drive(tx, lanes, request[i], tx->timing.lpx);
	if (tx->faults.glitch) {
		dx_tx_drive(tx, lanes, DX_LP10, GLITCH);
		dx_tx_drive(tx, lanes, DX_LP00, tx->timing.lpx);
	}
	send_lp_bits(tx, lanes, command, 8);
}

void
dx_tx_escape_write(struct dx_tx *tx, unsigned lanes, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		send_lp_bits(tx, lanes, bytes[i], 8);
}

static dsirx_time
stop_time(const struct dx_tx *tx)
{
	return DX_MAX(4 * tx->timing.lpx, 200 * DSIRX_NS);
}

void
dx_tx_escape_end(struct dx_tx *tx, unsigned lanes)
{
	send_lp_bits(tx, lanes, 0, tx->faults.spare_bits);
	if (!tx->faults.no_exit_mark)
		dx_tx_drive(tx, lanes, DX_LP10, tx->timing.lpx);
	dx_tx_drive(tx, lanes, DX_LP11, stop_time(tx));
}

static unsigned
data_lanes(const struct dx_tx *tx)
{
	return ((1U << tx->lanes) - 1) & ~tx->faults.idle;
}

void
dx_tx_ulps(struct dx_tx *tx, dsirx_time rest)
{
	unsigned all = data_lanes(tx) | DX_CLOCK_LANE_MASK;

	dx_tx_clock_stop(tx);
	dx_tx_escape_begin(tx, data_lanes(tx), DX_ENTRY_ULPS);
	dx_tx_drive(tx, DX_CLOCK_LANE_MASK, DX_LP10, tx->timing.lpx);
	dx_tx_drive(tx, DX_CLOCK_LANE_MASK, DX_LP00, rest);
	dx_tx_drive(tx, all, DX_LP10, tx->timing.wakeup);
	dx_tx_drive(tx, all, DX_LP11, stop_time(tx));
}

void
dx_tx_turnaround(struct dx_tx *tx)
{
	dx_tx_drive(tx, 1, DX_LP10, tx->timing.lpx);
	dx_tx_drive(tx, 1, DX_LP00, tx->timing.lpx);
	dx_tx_drive(tx, 1, DX_LP10, tx->timing.lpx);
	dx_tx_drive(tx, 1, DX_LP00, tx->timing.turnaround);
	if (tx->faults.turnaround_ignored)
		dx_tx_wait(tx, 10 * tx->timing.turnaround);
	else
		dx_tx_drive(tx, 1, DX_LP10, tx->timing.lpx);
	dx_tx_drive(tx, 1, DX_LP11, stop_time(tx));
}

static void
enter_hs(struct dx_tx *tx, unsigned lanes, dsirx_time prepare, dsirx_time zero)
{
	if (!tx->faults.no_request)
		dx_tx_drive(tx, lanes, DX_LP01, tx->timing.lpx);
	dx_tx_drive(tx, lanes, DX_LP00, prepare);
	set_hs(tx, lanes, false);
	dx_tx_wait(tx, zero);
}

void
dx_tx_clock_start(struct dx_tx *tx)
{
	if (tx->clock_running)
		return;
	enter_hs(tx, DX_CLOCK_LANE_MASK, tx->timing.clk_prepare, tx->timing.clk_zero);
	tx->clock_running = true;
	tx->next_clock_edge = tx->now;
	dx_tx_wait(tx, tx->timing.clk_pre);
}

/* The time of the first clock edge in that direction at or after t. */
static dsirx_time
clock_edge_from(const struct dx_tx *tx, dsirx_time t, bool rising)
{
	bool next_rises = !(tx->levels & DSIRX_HS_ONE(DSIRX_CLOCK_LANE));
	dsirx_time edge = tx->next_clock_edge + (next_rises == rising ? 0 : tx->timing.ui);

	if (!tx->clock_running)
		return t;
	while (edge < t)
		edge += 2 * tx->timing.ui;
	return edge;
}

void
dx_tx_clock_stop(struct dx_tx *tx)
{
	if (!tx->clock_running)
		return;
	run_until(tx, clock_edge_from(tx, tx->now, false));
	tx->clock_running = false;
	dx_tx_wait(tx, tx->timing.clk_trail);
	dx_tx_drive(tx, DX_CLOCK_LANE_MASK, DX_LP11, tx->timing.hs_exit);
}

/* In bits. It is even, so that every lane's sync byte still begins on the same clock edge. */
static unsigned
last_lane_delay(const struct dx_tx *tx)
{
	return tx->lanes > 1 ? (unsigned)DX_MIN(tx->timing.lane_delay / tx->timing.ui, 48) & ~1U
			     : 0;
}

static void
begin_trail(struct dx_tx *tx, unsigned lane)
{
	bool last_bit = tx->levels & DSIRX_HS_ONE(lane);

	if (tx->faults.idle >> lane & 1)
		return;
	set_hs(tx, 1U << lane, tx->faults.trail_not_inverted ? last_bit : !last_bit);
	tx->release[lane] = tx->now + tx->timing.hs_trail;
	tx->stop[lane] = tx->release[lane] + tx->timing.hs_rise;
}

static void
send_hs_bit(struct dx_tx *tx, unsigned lane, bool one)
{
	if (lane == 0 && tx->rounds == 1 && tx->faults.unknown_level && !one)
		set(tx, 1, DSIRX_LP_OFF(0) | DSIRX_HS_ON(0) | DSIRX_HS_X(0));
	else if (!((tx->faults.idle | tx->faults.silent) >> lane & 1))
		set_hs(tx, 1U << lane, one);
}

/* Send `count[lane]` bits on each lane. In the last round, a lane that is done begins its trail. */
static void
send_hs_bits(struct dx_tx *tx, const uint64_t bits[], const unsigned count[], bool last)
{
	unsigned most = 0;

	for (unsigned lane = 0; lane < tx->lanes; lane++)
		most = DX_MAX(most, count[lane]);
	for (unsigned i = 0; i < most + last; i++) {
		for (unsigned lane = 0; lane < tx->lanes; lane++) {
			if (i < count[lane])
				send_hs_bit(tx, lane, bits[lane] >> i & 1);
			else if (i == count[lane])
				begin_trail(tx, lane);
		}
		if (i < most)
			dx_tx_wait(tx, tx->timing.ui);
	}
}

static void
send_round(struct dx_tx *tx, bool last)
{
	uint64_t bits[DSIRX_MAX_LANES] = { 0 };
	unsigned count[DSIRX_MAX_LANES] = { 0 };
	unsigned late = tx->lanes - 1;

	for (unsigned i = 0; i < tx->round_size; i++) {
		unsigned lane = tx->faults.lanes_reversed ? late - i : i;

		bits[lane] = tx->round[i];
		count[lane] = 8;
	}
	bits[late] = tx->delayed | bits[late] << last_lane_delay(tx);
	tx->delayed = bits[late] >> 8;
	count[late] += last ? last_lane_delay(tx) : 0;
	send_hs_bits(tx, bits, count, last);
	tx->rounds++;
	tx->round_size = 0;
}

void
dx_tx_hs_begin(struct dx_tx *tx)
{
	if (tx->faults.no_clock) {
		dx_tx_wait(tx, tx->clock_running ? tx->timing.clk_post : 0);
		dx_tx_clock_stop(tx);
	} else {
		dx_tx_clock_start(tx);
	}
	enter_hs(tx, data_lanes(tx), tx->timing.hs_prepare, tx->timing.hs_zero);
	run_until(tx, clock_edge_from(tx, tx->now + tx->timing.setup,
				      !tx->faults.sync_on_falling_edge) -
			      tx->timing.setup);
	tx->delayed = tx->rounds = 0;
	for (tx->round_size = 0; tx->round_size < tx->lanes; tx->round_size++)
		tx->round[tx->round_size] = DX_SYNC_BYTE;
	tx->round[0] ^= (uint8_t)tx->faults.sync_flips;
	send_round(tx, false);
}

void
dx_tx_hs_write(struct dx_tx *tx, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		tx->round[tx->round_size++] = bytes[i];
		if (tx->round_size == tx->lanes)
			send_round(tx, false);
	}
}

void
dx_tx_hs_end(struct dx_tx *tx)
{
	dsirx_time release, stop;

	send_round(tx, true);
	release = tx->now + tx->timing.hs_trail;
	stop = release + tx->timing.hs_rise;
	if (!tx->continuous_clock && tx->clock_running) {
		run_until(tx, release + tx->timing.clk_post);
		dx_tx_clock_stop(tx);
	}
	run_until(tx, stop + tx->timing.hs_exit);
}

void
dx_tx_give_bus(struct dx_tx *tx, enum dsirx_dir dir)
{
	if (tx->owner == dir)
		return;
	dx_tx_turnaround(tx);
	tx->owner = tx->faults.turnaround_ignored ? DSIRX_HOST : dir;
}

void
dx_tx_begin(struct dx_tx *tx, enum dsirx_mode mode)
{
	if (tx->faults.false_request) {
		dx_tx_drive(tx, 1, DX_LP10, tx->timing.lpx);
		dx_tx_drive(tx, 1, DX_LP11, stop_time(tx));
	}
	if (mode == DSIRX_HS)
		dx_tx_hs_begin(tx);
	else
		dx_tx_escape_begin(tx, 1 | tx->faults.escape_lanes,
				   (uint8_t)(DX_ENTRY_LPDT ^ tx->faults.entry_flips));
}

void
dx_tx_write(struct dx_tx *tx, enum dsirx_mode mode, const uint8_t *bytes, size_t size)
{
	if (mode == DSIRX_HS)
		dx_tx_hs_write(tx, bytes, size);
	else
		dx_tx_escape_write(tx, 1 | tx->faults.escape_lanes, bytes, size);
}

void
dx_tx_end(struct dx_tx *tx, enum dsirx_mode mode)
{
	if (mode == DSIRX_HS)
		dx_tx_hs_end(tx);
	else
		dx_tx_escape_end(tx, 1 | tx->faults.escape_lanes);
}

void
dx_tx_trigger(struct dx_tx *tx, enum dsirx_trigger trigger)
{
	dx_tx_escape_begin(tx, 1, (uint8_t)trigger);
	dx_tx_escape_end(tx, 1);
}

void
dx_tx_finish(struct dx_tx *tx)
{
	if (tx->clock_running)
		dx_tx_wait(tx, tx->timing.clk_post);
	dx_tx_clock_stop(tx);
	dx_tx_wait(tx, stop_time(tx));
	tx->sink.put(tx->sink.context, &tx->pending);
}
