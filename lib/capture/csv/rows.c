/*
 * scan_row() runs through a row as instruments write it. Whatever is unusual or wrong, or reaches
 * the end of the window, it leaves to parse_row(), which gives the same values for the same text.
 */
#include "capture/csv/rows.h"

#include <math.h>

#include "base/unicode.h"
#include "capture/scan.h"
#include "capture/tally.h"

#define NO_POINT (-1)

/* A spreadsheet may pad a table to its 1,048,576 rows. */
#define MOST_BLANK_LINES 2000000

/* "e-09". Returns its end, or NULL. */
static inline const uint8_t *
scan_exponent(const uint8_t *at, int *exponent)
{
	int sign = at[1] == '-' ? -1 : 1;
	int size;

	at += 1 + (at[1] == '-' || at[1] == '+');
	if (!dx_is_digit(*at))
		return NULL;
	size = *at++ - '0';
	if (dx_is_digit(*at))
		size = size * 10 + (*at++ - '0');
	if (dx_is_digit(*at))
		size = size * 10 + (*at++ - '0');
	*exponent += sign * size;
	return at;
}

/* Returns the end of the number, or NULL. */
static inline const uint8_t *
scan_number(const uint8_t *at, int point, struct dx_number *number)
{
	bool negative = *at == '-';
	const uint8_t *first = at + (negative | (*at == '+'));
	uint64_t digits = 0, fraction;
	ptrdiff_t whole, decimals = 0;

	for (at = first; dx_is_digit(*at); at++)
		digits = digits * 10 + (unsigned)(*at - '0');
	whole = at - first;
	if (whole == 0 || whole > DX_MAX_DIGITS)
		return NULL;
	if (*at == point) {
		first = at + 1;
		at = dx_scan_digits(first, &fraction);
		decimals = at - first;
		if (decimals == 0 || whole + decimals > DX_MAX_DIGITS)
			return NULL;
		digits = digits * dx_powers_of_ten[decimals] + fraction;
	}
	*number = (struct dx_number){ digits, -(int)decimals, negative, 0 };
	return (*at | 0x20) == 'e' ? scan_exponent(at, &number->exponent) : at;
}

static inline const uint8_t *
scan_ignored(const uint8_t *at, uint8_t separator)
{
	for (; *at != separator; at++) {
		if (*at < ' ' || *at == '"')
			return NULL;
	}
	return at;
}

static inline const uint8_t *
scan_row_end(const uint8_t *at, uint8_t separator)
{
	while (*at == separator || *at == ' ')
		at++;
	return dx_scan_line_end(at);
}

/* A zero may be the padding, with more of the cell yet to come. */
static inline bool
ends_cell(uint8_t c, uint8_t separator)
{
	return c == separator || (c <= ' ' && c != 0);
}

static inline int
point_to_scan(uint8_t point, uint8_t separator)
{
	return point == 0 || point == separator ? NO_POINT : point;
}

/* Returns the next line, or NULL. */
static const uint8_t *
scan_row(const struct dx_csv_layout *layout, struct dx_csv_rows *rows, const uint8_t *at,
	 struct dx_number *stamp)
{
	const struct dx_column *column = layout->columns;
	const struct dx_column *last = column + layout->column_count - 1;
	uint8_t separator = layout->separator;
	int point = point_to_scan(rows->value_point, separator);

	for (;; column++) {
		struct dx_number number;

		while (*at == ' ')
			at++;
		if (column->role == DX_COLUMN_VOLTS) {
			at = scan_number(at, point, &number);
			/* The sample before may be needed: half a number must not replace it. */
			if (!at || !ends_cell(*at, separator) ||
			    !dx_volts_from(dx_number_value(number, column->unit),
					   &rows->volts[column->channel]))
				return NULL;
		} else if (column->role == DX_COLUMN_TIME) {
			rows->time_cell.at = at;
			at = scan_number(at, point_to_scan(rows->time_point, separator), stamp);
			rows->time_cell.end = at;
		} else if (column->role == DX_COLUMN_LEVELS) {
			rows->levels[column->channel] = *at & 1;
			at = (*at | 1) == '1' ? at + 1 : NULL;
		} else {
			at = *at == '#' ? NULL : scan_ignored(at, separator);
		}
		if (at && column == last)
			return scan_row_end(at, separator);
		if (!at || *at++ != separator)
			return NULL;
	}
}

bool
dx_csv_fail_time(struct dx_reader *reader, const struct dx_csv_rows *rows, const char *problem)
{
	return dx_fail(reader->error, rows->line, "the time \"%s\" %s",
		       dx_excerpt(rows->time_cell).chars, problem);
}

/* All cells of a kind have one decimal mark, or else one of the two separates thousands. */
static bool
check_point(struct dx_reader *reader, const struct dx_csv_layout *layout, uint8_t *point,
	    struct dx_span cell, struct dx_number number)
{
	if (!number.point || *point)
		return !number.point || number.point == *point;
	*point = number.point;
	if (number.point == layout->separator && number.exponent == -3)
		dx_reader_remark(reader,
				 "the comma in \"%s\" is taken as a decimal mark; if it separates "
				 "thousands, save the numbers without it",
				 dx_excerpt(cell).chars);
	return true;
}

#define OTHER_POINT \
	"has another decimal mark than those before; use the same in all, and no thousands " \
	"separator"

static bool
parse_stamp(struct dx_reader *reader, const struct dx_csv_layout *layout, struct dx_csv_rows *rows,
	    struct dx_number *stamp)
{
	if (layout->timing == DX_BY_DATE)
		return true;
	if (!dx_number_parse(rows->time_cell, stamp))
		return dx_csv_fail_time(reader, rows,
					"is not a plain number; correct or delete the line");
	return check_point(reader, layout, &rows->time_point, rows->time_cell, *stamp) ||
	       dx_csv_fail_time(reader, rows, OTHER_POINT);
}

static bool
fail_cell(struct dx_reader *reader, uint64_t line, size_t channel, struct dx_span cell,
	  const char *problem)
{
	return dx_fail(reader->error, line, "\"%s\" is \"%s\", %s",
		       dx_excerpt(dx_span_of(reader->channels[channel].name)).chars,
		       dx_excerpt(cell).chars, problem);
}

static bool
parse_level(struct dx_reader *reader, struct dx_csv_rows *rows, size_t channel, struct dx_span cell)
{
	enum dx_cell_kind kind = dx_cell_kind(cell);

	rows->levels[channel] = (uint8_t)kind;
	if (kind <= DX_CELL_X)
		return true;
	if (dx_span_empty(cell))
		return dx_fail(reader->error, rows->line,
			       "\"%s\" has no level; write 0, 1, or X for unknown",
			       dx_excerpt(dx_span_of(reader->channels[channel].name)).chars);
	return fail_cell(reader, rows->line, channel, cell,
			 kind == DX_CELL_NUMBER
				 ? "not 0 or 1; export digital channels in a column each, and head "
				   "a column of volts like \"CH1 (V)\""
				 : "not 0, 1, X or volts; export the waveforms, without decoded "
				   "data or notes");
}

static bool
is_over_range(struct dx_span cell)
{
	static const char *const words[] = { "\xE2\x88\x9E", "inf", "infinity" };

	if (!dx_span_take(&cell, '-'))
		dx_span_take(&cell, '+');
	return dx_span_is_one_of(cell, words, DX_COUNT(words));
}

/* The sample before was near the edge of the range, so it is the best stand-in. */
static void
keep_last_volts(struct dx_reader *reader, struct dx_csv_rows *rows, size_t channel)
{
	rows->has_hole |= isnan(rows->volts[channel]) != 0;
	if (!rows->has_clipped)
		dx_reader_remark(reader,
				 "samples are out of the scope's range, first on line %llu, and "
				 "repeat the one before; choose a wider range",
				 (unsigned long long)rows->line);
	rows->has_clipped = true;
}

static void
leave_hole(struct dx_csv_rows *rows, size_t channel)
{
	rows->volts[channel] = NAN;
	rows->has_hole = true;
}

static bool
parse_volts(struct dx_reader *reader, const struct dx_csv_layout *layout, struct dx_csv_rows *rows,
	    const struct dx_column *column, struct dx_span cell)
{
	float *volts = &rows->volts[column->channel];
	struct dx_number number;

	if (dx_number_parse(cell, &number)) {
		if (!check_point(reader, layout, &rows->value_point, cell, number))
			return fail_cell(reader, rows->line, column->channel, cell,
					 "which " OTHER_POINT);
		if (!dx_volts_from(dx_number_value(number, column->unit), volts))
			keep_last_volts(reader, rows, column->channel);
	} else if (is_over_range(cell)) {
		keep_last_volts(reader, rows, column->channel);
	} else if (dx_span_empty(cell) || dx_span_is(cell, "NaN")) {
		leave_hole(rows, column->channel);
	} else {
		return fail_cell(reader, rows->line, column->channel, cell,
				 "which is not a plain number; correct or delete the line");
	}
	return true;
}

static bool
parse_row(struct dx_reader *reader, const struct dx_csv_layout *layout, struct dx_csv_rows *rows,
	  struct dx_cells cells, struct dx_number *stamp)
{
	struct dx_span cell;
	bool ok = true;

	for (size_t i = 0; ok && i < layout->column_count; i++) {
		const struct dx_column *column = &layout->columns[i];

		/* A row of two bytes may lack a thousand cells, which must cost next to nothing. */
		if (dx_span_empty(cells.rest) && column->role == DX_COLUMN_VOLTS) {
			leave_hole(rows, column->channel);
			continue;
		}
		dx_cells_next(&cells, &cell);
		if (column->role == DX_COLUMN_TIME) {
			rows->time_cell = cell;
			ok = parse_stamp(reader, layout, rows, stamp);
		} else if (column->role == DX_COLUMN_LEVELS) {
			ok = parse_level(reader, rows, column->channel, cell);
		} else if (column->role == DX_COLUMN_VOLTS) {
			ok = parse_volts(reader, layout, rows, column, cell);
		}
	}
	if (ok && dx_cells_next(&cells, &cell))
		return dx_fail(
			reader->error, rows->line,
			"the row has more than the table's %zu cells; correct or delete the line",
			layout->column_count);
	return ok;
}

/* A comment begins with "#", and so does a spreadsheet's "#VALUE!" in place of a time. */
static bool
is_blank_or_comment(struct dx_cells cells)
{
	struct dx_span first;

	if (!dx_cells_next(&cells, &first))
		return true;
	return dx_span_begins(first, "#") && !dx_cells_are_levels(cells) &&
	       dx_cell_kind(dx_cell_at(cells, 0)) != DX_CELL_NUMBER;
}

/* Take the next line that is a row. */
static bool
next_cells(struct dx_reader *reader, const struct dx_csv_layout *layout, struct dx_csv_rows *rows,
	   struct dx_cells *cells)
{
	uint64_t last_row = rows->line;
	enum dx_line_status status;

	do {
		struct dx_span line;

		status = dx_stream_line(reader->stream, DX_CSV_MAX_LINE, &line);
		if (++rows->line - last_row > MOST_BLANK_LINES)
			return dx_fail(reader->error, last_row,
				       "over %s lines without a row follow; delete them",
				       dx_grouped(MOST_BLANK_LINES).chars);
		if (status == DX_LINE_TOO_LONG)
			dx_csv_fail_long_line(reader->error, rows->line);
		if (status == DX_LINE_NONE || status == DX_LINE_TOO_LONG)
			return false;
		*cells = dx_cells_of(line, layout->separator);
	} while (is_blank_or_comment(*cells));

	if (status == DX_LINE_UNENDED &&
	    (reader->stream->broken || dx_cells_count(*cells) < layout->column_count)) {
		dx_reader_cut(reader, rows->line, "a row");
		return false;
	}
	return true;
}

static bool
time_from_date(struct dx_reader *reader, const struct dx_csv_layout *layout,
	       const struct dx_csv_rows *rows, dsirx_time *t)
{
	struct dx_instant instant;

	if (!dx_instant_parse(rows->time_cell, &instant))
		return dx_csv_fail_time(reader, rows,
					"is not a date like the first; correct or delete the line");
	return dx_instant_since(instant, layout->origin, t) ||
	       dx_csv_fail_time(reader, rows,
				"is over 26 days from the first; correct or delete the line");
}

static bool
time_from_ticks(const struct dx_csv_layout *layout, double ticks, dsirx_time *t)
{
	double ps = layout->clock.start + ticks * layout->clock.period;

	if (!dx_is_time(ps))
		return false;
	*t = dx_nearest(ps);
	return true;
}

/* When the times start afresh, the next segment has begun. */
static bool
add_segment_time(const struct dx_csv_layout *layout, struct dx_csv_rows *rows, dsirx_time *t)
{
	if (rows->count > 0 && *t + layout->segments[rows->segment] < rows->t &&
	    rows->segment + 1 < layout->segment_count)
		rows->segment++;
	*t += layout->segments[rows->segment];
	return dx_is_time((double)*t);
}

static bool
find_time(struct dx_reader *reader, const struct dx_csv_layout *layout, struct dx_csv_rows *rows,
	  struct dx_number stamp, dsirx_time *t)
{
	bool in_range;

	if (layout->timing == DX_BY_DATE)
		return time_from_date(reader, layout, rows, t);
	if (layout->timing == DX_BY_ROW)
		in_range = time_from_ticks(layout, (double)rows->count, t);
	else if (layout->timing == DX_BY_INDEX)
		in_range = time_from_ticks(layout, dx_number_value(stamp, 0), t);
	else
		in_range = dx_number_to_time(stamp, layout->unit, t) &&
			   (layout->segment_count == 0 || add_segment_time(layout, rows, t));
	return in_range || dx_csv_fail_time(reader, rows,
					    "is beyond 26 days; check the unit, and count from the "
					    "start of the capture");
}

static void
tally_row(const struct dx_reader *reader, const struct dx_csv_rows *rows)
{
	for (size_t i = 0; i < reader->channel_count; i++) {
		struct dx_tally *tally = &reader->census->tallies[i];

		if (reader->channels[i].kind == DX_LOGIC && rows->levels[i] <= DX_CELL_1)
			dx_tally_level(tally, rows->levels[i]);
		else if (reader->channels[i].kind == DX_ANALOG && !isnan(rows->volts[i]))
			dx_tally_volts(tally, rows->volts[i]);
	}
}

bool
dx_csv_next_row(struct dx_reader *reader, const struct dx_csv_layout *layout,
		struct dx_csv_rows *rows)
{
	const uint8_t *at = reader->stream->at;
	struct dx_number stamp = { 0 };
	const uint8_t *next = scan_row(layout, rows, at, &stamp);
	struct dx_cells cells;
	dsirx_time t = 0;

	rows->has_hole = false;
	if (next && (size_t)(next - at) <= DX_CSV_MAX_LINE) {
		reader->stream->at = next;
		rows->line++;
	} else if (!next_cells(reader, layout, rows, &cells) ||
		   !parse_row(reader, layout, rows, cells, &stamp)) {
		return false;
	}
	if (!find_time(reader, layout, rows, stamp, &t))
		return false;
	if (rows->count > 0 && t < rows->t)
		return dx_csv_fail_time(reader, rows,
					"is earlier than that of the row before; the first column "
					"must be the time, in rising order");
	rows->t = t;
	rows->count++;
	if (reader->census)
		tally_row(reader, rows);
	return true;
}

dsirx_time
dx_csv_now(const struct dx_csv_layout *layout, const struct dx_csv_rows *rows)
{
	dsirx_time t = rows->t;

	/* Like any bare array of samples, it lasts to the end of the last. */
	if (layout->timing == DX_BY_ROW)
		time_from_ticks(layout, (double)rows->count, &t);
	return t;
}
