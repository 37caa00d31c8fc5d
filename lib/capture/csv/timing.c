/* What the time column of a table means, or what stands in for it. */
#include "base/unicode.h"
#include "capture/csv/headings.h"
#include "capture/csv/layout.h"

/* A spreadsheet may have put the setting in quotes, and Siglent puts "CH1:" in front. */
static bool
parse_seconds(struct dx_span cell, double *ps)
{
	struct dx_number number;

	if (dx_span_after(cell, ":"))
		cell.at = dx_span_after(cell, ":");
	if (!dx_number_take(&cell, &number))
		return false;
	*ps = dx_number_value(number, DX_SECOND_EXPONENT);
	return dx_is_time(*ps);
}

static struct dx_span
setting(const struct dx_csv_preamble *preamble, const char *key)
{
	struct dx_span value = { preamble->rows.at, preamble->rows.at };

	dx_csv_setting(preamble->settings, key, &value);
	return dx_cell_at(dx_cells_of(value, preamble->separator), 0);
}

/* A setting that cannot be read counts as absent: most tables can do without. */
static void
read_clock(struct dx_csv_layout *layout, const struct dx_csv_headings *headings,
	   const struct dx_csv_preamble *preamble)
{
	const struct dx_csv_dialect *dialect = layout->dialect;
	struct dx_span start = setting(preamble, dialect->start);
	struct dx_span period = setting(preamble, dialect->period);
	double ps;

	if (dialect->shape == DX_CSV_INDEXES) {
		start = dx_cell_at(headings->units, layout->column_count);
		period = dx_cell_at(headings->units, layout->column_count + 1);
	}
	if (parse_seconds(start, &ps))
		layout->clock.start = ps;
	if ((parse_seconds(period, &ps) && dx_is_period(ps)) ||
	    dx_rate_parse(setting(preamble, dialect->rate), &ps))
		layout->clock.period = layout->period = ps;
}

static bool
read_segments(struct dx_csv_layout *layout, struct dx_span text, struct dx_error *error)
{
	struct dx_stream view = dx_stream_view(text);
	struct dx_span line;

	/* No such line is shorter than "#,,0" and its end. */
	layout->segments = dx_allocate((dx_span_size(text) / 5 + 1) * sizeof(dsirx_time), error);
	while (layout->segments && dx_stream_line(&view, SIZE_MAX, &line) != DX_LINE_NONE) {
		struct dx_cells cells = dx_cells_of(line, layout->separator);
		double ps;

		if (dx_span_begins(dx_cell_at(cells, 0), "#") &&
		    parse_seconds(dx_cell_at(cells, 2), &ps))
			layout->segments[layout->segment_count++] = dx_nearest(ps);
	}
	return layout->segments != NULL;
}

/*
 * sigrok counts in the coarsest unit that is no longer than a sample. Version 0.5 cuts the period
 * to whole units before summing it, and starts at one period: 83, 166, 249 ns at 12 MHz.
 */
static void
settle_sigrok_times(struct dx_csv_layout *layout, struct dx_span heading, struct dx_span first)
{
	struct dx_number number;
	uint64_t step;

	if (!dx_heading_time_unit(heading, &layout->unit)) {
		layout->unit = DX_SECOND_EXPONENT;
		while (layout->unit > 0 && (double)dx_powers_of_ten[layout->unit] > layout->period)
			layout->unit -= 3;
	}
	step = (uint64_t)dx_scale_by_ten(layout->period, -layout->unit);
	if (step > 0 && dx_number_parse(first, &number) &&
	    dx_distance(dx_number_value(number, 0), (double)step) < 0.5) {
		layout->timing = DX_BY_INDEX;
		layout->clock = (struct dx_clock){ -layout->period, layout->period / (double)step };
	}
}

static bool
settle_ticks(struct dx_reader *reader, struct dx_csv_layout *layout, struct dx_span heading,
	     uint64_t line)
{
	layout->timing = layout->time_column == DX_NO_COLUMN ? DX_BY_ROW : DX_BY_INDEX;
	return layout->period > 0 ||
	       dx_fail(reader->error, line,
		       "the first column, \"%s\", holds no times, and no sample rate is given; "
		       "export with times in seconds",
		       dx_excerpt(heading).chars);
}

static bool
counts_samples(const struct dx_csv_layout *layout, struct dx_span heading)
{
	int unit;

	return layout->time_column == DX_NO_COLUMN || layout->dialect->shape == DX_CSV_INDEXES ||
	       dx_span_is(heading, "logic") || dx_span_is(heading, "Sequence") ||
	       ((dx_span_after(heading, "sample") || dx_span_is(heading, "index")) &&
		!dx_heading_time_unit(heading, &unit));
}

static bool
settle_unit(struct dx_reader *reader, struct dx_csv_layout *layout, struct dx_span heading,
	    uint64_t line)
{
	if (dx_heading_time_unit(heading, &layout->unit))
		return true;
	if (dx_heading_has_brackets(heading))
		return dx_fail(reader->error, line,
			       "the unit of \"%s\" is unknown; use s, ms, us, ns or ps",
			       dx_excerpt(heading).chars);
	layout->unit = DX_SECOND_EXPONENT;
	if (layout->dialect == dx_csv_plain_dialect())
		dx_reader_remark(reader,
				 "the times have no unit and are taken as seconds; if that is "
				 "wrong, head their column like \"Time [us]\"");
	return true;
}

/* The name of the time column, or its unit if the name has none. */
static struct dx_span
time_heading(const struct dx_csv_layout *layout, const struct dx_csv_headings *headings)
{
	size_t column = layout->time_column == DX_NO_COLUMN ? 0 : layout->time_column;
	struct dx_span name = dx_cell_at(headings->names, column);
	struct dx_span unit = dx_cell_at(headings->units, column);
	int unused;

	return dx_span_empty(unit) || dx_heading_time_unit(name, &unused) ? name : unit;
}

bool
dx_csv_settle_timing(struct dx_reader *reader, struct dx_csv_layout *layout,
		     const struct dx_csv_headings *headings, const struct dx_csv_preamble *preamble)
{
	struct dx_span heading = time_heading(layout, headings);
	struct dx_span first = dx_cell_at(headings->first_row, layout->time_column);

	if ((layout->time_column != DX_NO_COLUMN && dx_heading_names_frequency(heading) &&
	     !dx_heading_names_time(heading)) ||
	    dx_heading_names_frequency(setting(preamble, layout->dialect->x_unit)))
		return dx_fail_spectrum(reader->error);
	read_clock(layout, headings, preamble);
	if (counts_samples(layout, heading))
		return settle_ticks(reader, layout, heading, preamble->names_line);
	if (dx_instant_parse(first, &layout->origin)) {
		layout->timing = DX_BY_DATE;
		return true;
	}
	if (layout->dialect->has_whole_times && layout->period > 0) {
		settle_sigrok_times(layout, heading, first);
		return true;
	}
	return settle_unit(reader, layout, heading, preamble->names_line) &&
	       (!layout->dialect->lists_segments ||
		read_segments(layout, preamble->settings, reader->error));
}
