/* The tables of logic analyzers and oscilloscopes. The head of the file shows how to read them. */
#include "capture/csv/csv.h"

#include <math.h>
#include <stdlib.h>

#define HEAD_SIZE ((size_t)256 * 1024)

/* The whole lines at the start of the file. */
static struct dx_span
peek_head(struct dx_stream *stream)
{
	struct dx_span head = dx_stream_peek(stream, HEAD_SIZE);
	struct dx_span lines = head;

	while (!dx_span_empty(lines) && !dx_is_line_end(lines.end[-1]))
		lines.end--;
	/* A line that is too long stays, to be refused as that. */
	return dx_span_size(head) < HEAD_SIZE || (size_t)(head.end - lines.end) > DX_CSV_MAX_LINE
		       ? head
		       : lines;
}

/* The times of the first rows, which stay in the stream. Mistakes are left for later. */
static size_t
peek_times(const struct dx_reader *reader, struct dx_span head, dsirx_time times[DX_BLOCK_SIZE])
{
	const struct dx_csv *csv = reader->state;
	struct dx_stream view = dx_stream_view((struct dx_span){ head.at, reader->stream->end });
	struct dx_error error = { 0 };
	struct dx_reader trial = *reader;
	struct dx_csv_rows rows = csv->rows;
	size_t count = 0;

	trial.stream = &view;
	trial.error = &error;
	/* What follows the head depends on the pipe, so a row at its very end is left out. */
	while (count < DX_BLOCK_SIZE && dx_csv_next_row(&trial, &csv->layout, &rows) &&
	       (view.at < head.end || csv->is_short))
		times[count++] = rows.t;
	return count;
}

/* The times give a scope's period if they can: its settings may be those of the screen. */
static void
survey_times(struct dx_reader *reader, struct dx_span head)
{
	struct dx_csv_layout *layout = &((struct dx_csv *)reader->state)->layout;
	struct dx_grid grid = { .clock.period = layout->period };
	dsirx_time times[DX_BLOCK_SIZE];
	size_t count = peek_times(reader, head, times);
	bool is_sampled = dx_reader_has(reader, DX_ANALOG) || !layout->dialect->is_sparse;
	size_t fewest = layout->dialect->is_sparse ? count : DX_GRID_FEW;

	if (count > 0)
		reader->start = times[0];
	/* The rows may hold a gap. */
	while (is_sampled && count > 0 && !dx_grid_extend(&grid, times, count))
		count = count / 2 >= fewest ? count / 2 : 0;
	layout->period = grid.clock.period;
	if (layout->period > 0)
		dx_reader_set_period(reader, layout->period);
}

static bool
open_csv(struct dx_reader *reader)
{
	struct dx_csv *csv = dx_allocate(sizeof(*csv), reader->error);
	struct dx_csv_preamble preamble;
	struct dx_csv_headings headings;

	reader->state = csv;
	if (!csv || !dx_csv_read_preamble(&preamble, peek_head(reader->stream), reader->error))
		return false;
	csv->is_short = dx_stream_size(reader->stream) < HEAD_SIZE;
	csv->layout.dialect = preamble.dialect;
	csv->layout.separator = preamble.separator;
	if (!dx_csv_find_columns(&csv->layout, &headings, &preamble, reader->error) ||
	    !dx_csv_settle_timing(reader, &csv->layout, &headings, &preamble) ||
	    !dx_csv_add_channels(reader, &csv->layout, headings, &preamble))
		return false;

	reader->title = preamble.dialect->title;
	reader->stream->at = preamble.rows.at;
	csv->rows.line = preamble.first_line - 1;
	for (size_t i = 0; i < reader->channel_count; i++)
		csv->rows.volts[i] = NAN;
	survey_times(reader, preamble.rows);
	return true;
}

static void
close_csv(struct dx_reader *reader)
{
	struct dx_csv *csv = reader->state;

	if (csv) {
		free(csv->layout.segments);
		free(csv->volts);
	}
	free(csv);
}

const struct dx_format dx_csv_format = {
	.name = "csv",
	.title = "CSV",
	.is_text = true,
	.recognise = dx_csv_recognise,
	.open = open_csv,
	.close = close_csv,
	.watch = dx_csv_watch,
	.read_samples = dx_csv_read_samples,
	.watch_analog = dx_csv_watch_analog,
	.read_block = dx_csv_read_block,
};
