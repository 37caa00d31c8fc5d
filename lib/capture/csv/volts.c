/* The analog columns of a table, in blocks: evenly spaced wherever their times allow it. */
#include <math.h>
#include <string.h>

#include "capture/csv/csv.h"

struct dx_csv_volts {
	size_t channels[DX_MAX_ANALOG];
	size_t channel_count;
	struct dx_grid grid;
	bool begun, has_remarked;
	dsirx_time last_row, last_given; /* The latter may have been moved onto the grid. */

	/* The rows that have been read; the first of them have been given. */
	size_t held, given;
	bool gap_before, gap_after;
	dsirx_time times[DX_BLOCK_SIZE];
	float planes[DX_MAX_ANALOG][DX_BLOCK_SIZE];
};

static void
drop_given(struct dx_csv_volts *volts)
{
	volts->held -= volts->given;
	memmove(volts->times, volts->times + volts->given, volts->held * sizeof(dsirx_time));
	for (size_t n = 0; n < volts->channel_count; n++)
		memmove(volts->planes[n], volts->planes[n] + volts->given,
			volts->held * sizeof(float));
	volts->given = 0;
	volts->gap_before = volts->held == 0 && volts->gap_after;
	volts->gap_after &= volts->held > 0;
}

static bool
lacks_a_sample(const struct dx_csv_volts *volts, const struct dx_csv_rows *rows)
{
	for (size_t n = 0; rows->has_hole && n < volts->channel_count; n++) {
		if (isnan(rows->volts[volts->channels[n]]))
			return true;
	}
	return false;
}

static void
fill(struct dx_reader *reader, struct dx_csv *csv)
{
	struct dx_csv_volts *volts = csv->volts;

	while (volts->held < DX_BLOCK_SIZE && !volts->gap_after && !csv->finished) {
		if (!dx_csv_next_row(reader, &csv->layout, &csv->rows)) {
			csv->finished = true;
		} else if (lacks_a_sample(volts, &csv->rows)) {
			volts->gap_after = volts->held > 0;
			volts->gap_before |= volts->held == 0;
		} else {
			for (size_t n = 0; n < volts->channel_count; n++)
				volts->planes[n][volts->held] = csv->rows.volts[volts->channels[n]];
			volts->times[volts->held++] = csv->rows.t;
		}
	}
}

/* End the block where the times jump, unless they do that all the time. */
static void
cut_at_jump(struct dx_csv_volts *volts, struct dx_block *block)
{
	const dsirx_time *times = volts->times;
	double longest = dx_grid_longest_step(&volts->grid, times, volts->held);
	bool jumped = volts->grid.rows > 0 && (double)(times[0] - volts->last_row) > longest;
	size_t count = 1;

	while (count < volts->held && (double)(times[count] - times[count - 1]) <= longest)
		count++;
	if (jumped) {
		block->after_gap = true;
		volts->grid.rows = 0;
	}
	if (count >= DX_GRID_FEW || volts->grid.rows > 0)
		block->count = count;
}

static bool
lay_on_grid(struct dx_csv_volts *volts, bool is_sparse, struct dx_block *block)
{
	if (block->after_gap)
		volts->grid.rows = 0;
	if (dx_grid_extend(&volts->grid, volts->times, block->count))
		return true;
	if (!is_sparse) {
		cut_at_jump(volts, block);
		if (dx_grid_extend(&volts->grid, volts->times, block->count))
			return true;
	}
	volts->grid.rows = 0;
	return false;
}

static void
give_even(struct dx_reader *reader, struct dx_csv_volts *volts, struct dx_block *block)
{
	const struct dx_grid *grid = &volts->grid;

	block->t = dx_clock_time(grid->clock, grid->rows - block->count);
	block->period_fs = dx_nearest(grid->clock.period * 1000);
	/* A corrected period moves the grid a little. */
	if (volts->begun && block->t <= volts->last_given)
		block->t = volts->last_given + 1;
	if (grid->slack > 2 * grid->clock.period && !volts->has_remarked) {
		volts->has_remarked = true;
		dx_reader_remark(reader,
				 "the times have too few digits to tell the rows apart, which are "
				 "taken to be %s apart",
				 dx_duration(dx_nearest(grid->clock.period)).chars);
	}
}

/* Two rows with one time draw a step. More show that the times have lost their digits. */
static bool
give_uneven(struct dx_reader *reader, struct dx_csv_volts *volts, struct dx_block *block)
{
	dsirx_time *times = volts->times;

	for (size_t i = 2; i < block->count; i++) {
		if (times[i] == times[i - 2])
			return dx_fail(reader->error, 0,
				       "several rows have the time %s, and no even spacing fits; a "
				       "spreadsheet may have rounded the times: use the "
				       "instrument's own export",
				       dx_duration(times[i]).chars);
	}
	if (volts->begun)
		times[0] = DX_MAX(times[0], volts->last_given + 1);
	for (size_t i = 1; i < block->count; i++)
		times[i] = DX_MAX(times[i], times[i - 1] + 1);
	block->t = times[0];
	block->times = times;
	return true;
}

bool
dx_csv_read_block(struct dx_reader *reader, struct dx_block *block)
{
	struct dx_csv *csv = reader->state;
	struct dx_csv_volts *volts = csv->volts;

	drop_given(volts);
	fill(reader, csv);
	if (volts->held == 0)
		return false;
	block->count = volts->held;
	block->after_gap = volts->gap_before && volts->begun;
	if (lay_on_grid(volts, csv->layout.dialect->is_sparse, block))
		give_even(reader, volts, block);
	else if (!give_uneven(reader, volts, block))
		return false;
	for (size_t n = 0; n < volts->channel_count; n++)
		block->volts[n] = volts->planes[n];
	volts->given = block->count;
	volts->last_row = volts->times[block->count - 1];
	volts->last_given = dx_block_time(block, block->count - 1);
	volts->begun = true;
	reader->now = csv->layout.timing == DX_BY_ROW ? dx_csv_now(&csv->layout, &csv->rows)
						      : volts->last_row;
	return true;
}

bool
dx_csv_watch_analog(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct dx_csv *csv = reader->state;

	csv->volts = dx_allocate(sizeof(*csv->volts), reader->error);
	if (!csv->volts)
		return false;
	for (size_t n = 0; n < count; n++)
		csv->volts->channels[n] = taps[n].channel;
	csv->volts->channel_count = count;
	csv->volts->grid.clock.period = csv->layout.period;
	return true;
}
