/*
 * The rows of a logic analyzer's table: a time, and the level of every channel from then on. scan()
 * runs through rows as instruments write them, and leaves any other line to step().
 */
#include <stdlib.h>

#include "capture/csv_cells.h"
#include "capture/csv_header.h"
#include "capture/scan.h"
#include "capture/unicode.h"

struct csv {
	struct dx_csv_layout layout;
	uint8_t point; /* The decimal mark, once a time has had one. */
	bool has_row, has_merged, finished;
	struct dx_gatherer gatherer;
	uint64_t taps[DX_CSV_MAX_CHANNELS]; /* Each channel's bit in a sample, or 0. */
};

/* A time without an exponent, small enough to need no care. Returns its end, or NULL. */
static inline const uint8_t *
scan_time(const struct csv *csv, const uint8_t *at, dsirx_time *t)
{
	int unit = csv->layout.unit;
	bool negative = *at == '-';
	const uint8_t *first = at + negative;
	uint64_t whole = 0, fraction = 0;
	ptrdiff_t decimals = 0;

	for (at = first; dx_is_digit(*at); at++)
		whole = whole * 10 + (unsigned)(*at - '0');
	if (at == first || at - first + unit >= DX_MAX_DIGITS)
		return NULL;
	if (*at == csv->point && *at != 0 && *at != csv->layout.separator && dx_is_digit(at[1])) {
		first = at + 1;
		at = dx_scan_digits(first, &fraction);
		decimals = at - first;
	}
	if (decimals <= unit)
		fraction *= dx_powers_of_ten[unit - decimals];
	else if (decimals < DX_MAX_DIGITS)
		fraction = (fraction + dx_powers_of_ten[decimals - unit] / 2) /
			   dx_powers_of_ten[decimals - unit];
	else
		return NULL;
	*t = (dsirx_time)(whole * dx_powers_of_ten[unit] + fraction);
	*t = negative ? -*t : *t;
	return at;
}

/* 0 or 1 for every channel, and the line end. Returns the next line, or NULL. */
static inline const uint8_t *
scan_levels(const struct csv *csv, size_t channels, const uint8_t *at, uint64_t *one)
{
	*one = 0;
	for (size_t i = 0; i < channels; i++, at++) {
		uint64_t level;

		if (*at++ != csv->layout.separator)
			return NULL;
		if (*at == ' ')
			at++;
		level = *at ^ (unsigned)'0';
		if (level > 1)
			return NULL;
		*one |= csv->taps[i] & (0 - level);
	}
	if (*at == '\n')
		return at + 1;
	/* A zero after the CR may be the padding, with the LF yet to come. */
	if (*at != '\r' || at[1] == 0)
		return NULL;
	return at + 1 + (at[1] == '\n');
}

/* Works on copies, which the compiler can keep in registers while samples are stored. */
static size_t
scan(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct csv *csv = reader->state;
	size_t channels = reader->channel_count;
	const uint8_t *at = reader->stream->at;
	struct dx_gatherer gatherer = csv->gatherer;
	uint64_t line = csv->layout.line;
	size_t count = 0;

	for (; count < room; line++) {
		struct dx_sample row = { 0 };
		const uint8_t *next = scan_time(csv, at, &row.t);

		if (next)
			next = scan_levels(csv, channels, next, &row.one);
		if (!next || row.t <= gatherer.open.t)
			break;
		count += dx_gatherer_close(&gatherer, &samples[count]);
		gatherer.open = row;
		at = next;
	}
	reader->stream->at = at;
	csv->gatherer = gatherer;
	csv->layout.line = line;
	return count;
}

static bool
fail_time(struct dx_reader *reader, struct dx_span cell, const char *problem)
{
	const struct csv *csv = reader->state;

	return dx_fail(reader->error, csv->layout.line, "the time \"%s\" %s",
		       dx_excerpt(cell).chars, problem);
}

static bool
parse_date(struct dx_reader *reader, struct dx_span cell, dsirx_time *t)
{
	const struct csv *csv = reader->state;
	struct dx_instant instant;

	if (!dx_instant_parse(cell, &instant))
		return fail_time(reader, cell,
				 "is not a date like the first; correct or delete the line");
	return dx_instant_since(instant, csv->layout.origin, t) ||
	       fail_time(reader, cell,
			 "is over 26 days from the first; correct or delete the line");
}

static void
adopt_point(struct dx_reader *reader, struct dx_span cell, struct dx_number number)
{
	struct csv *csv = reader->state;

	csv->point = number.point;
	if (number.point == csv->layout.separator && number.exponent == -3)
		dx_reader_remark(reader,
				 "the comma in \"%s\" is taken as a decimal mark; if it separates "
				 "thousands, save the times without it",
				 dx_excerpt(cell).chars);
}

static bool
parse_time(struct dx_reader *reader, struct dx_span cell, dsirx_time *t)
{
	struct csv *csv = reader->state;
	struct dx_number number;

	if (csv->layout.dated)
		return parse_date(reader, cell, t);
	if (!dx_number_parse(cell, &number))
		return fail_time(reader, cell, "is not a plain number; correct or delete the line");
	if (number.point && csv->point && number.point != csv->point)
		return fail_time(reader, cell,
				 "has another decimal mark than those before; use the same in all, "
				 "and no thousands separator");
	if (number.point && !csv->point)
		adopt_point(reader, cell, number);
	return dx_number_to_time(number, csv->layout.unit, t) ||
	       fail_time(reader, cell,
			 "is beyond 26 days; check the unit, and count from the start of the "
			 "capture");
}

static bool
parse_levels(struct dx_reader *reader, struct dx_cells cells, struct dx_sample *row)
{
	const struct csv *csv = reader->state;
	struct dx_span cell;

	for (size_t i = 0; i < reader->channel_count; i++) {
		enum dx_cell_kind kind;

		dx_cells_next(&cells, &cell);
		kind = dx_cell_kind(cell);
		if (kind > DX_CELL_X)
			return dx_csv_fail_level(reader, csv->layout.line, i, cell);
		row->one |= kind & 1 ? csv->taps[i] : 0;
		row->other |= kind & 2 ? csv->taps[i] : 0;
	}
	if (dx_cells_next(&cells, &cell))
		return dx_fail(
			reader->error, csv->layout.line,
			"the row has more than the table's %zu cells; correct or delete the line",
			reader->channel_count + 1);
	return true;
}

/*
 * Two rows have one time. Scripts write that for wires that change together, but a wire that
 * changes twice shows that the times have lost digits, and with them a pulse.
 */
static bool
merge_row(struct dx_reader *reader, struct dx_span time, struct dx_sample row)
{
	struct csv *csv = reader->state;
	struct dx_gatherer *gatherer = &csv->gatherer;
	uint64_t changing = (row.one ^ gatherer->open.one) | (row.other ^ gatherer->open.other);
	uint64_t changed = (gatherer->open.one ^ gatherer->given_one) |
			   (gatherer->open.other ^ gatherer->given_other);

	if (gatherer->begun && (changing & changed) != 0)
		return fail_time(reader, time,
				 "is that of the row before, so a pulse is lost; a spreadsheet may "
				 "have rounded the times: use the analyzer's own export");
	if (changing != 0 && !csv->has_merged) {
		csv->has_merged = true;
		dx_reader_remark(
			reader,
			"rows with the same time, first on line %llu, are read as one change; "
			"if a spreadsheet has rounded the times, use the analyzer's own export",
			(unsigned long long)csv->layout.line);
	}
	gatherer->open = row;
	return true;
}

/* Read a line of any kind, which may complete a sample. Returns false at the end or on failure. */
static bool
step(struct dx_reader *reader, struct dx_sample *samples, size_t *count)
{
	struct csv *csv = reader->state;
	struct dx_sample row = { 0 };
	struct dx_span line, time;
	struct dx_cells cells;
	enum dx_line_status status = dx_csv_next_line(reader, &csv->layout, &line);

	if (status == DX_LINE_NONE)
		return false;
	cells = dx_cells_of(line, csv->layout.separator);
	if (!dx_cells_next(&cells, &time))
		return true;
	/* A comment, unless it is a spreadsheet's "#VALUE!" in place of a time. */
	if (dx_span_begins(time, "#") && !dx_cells_are_levels(cells))
		return true;
	if (status == DX_LINE_UNENDED &&
	    (reader->stream->broken || dx_cells_count(cells) < reader->channel_count)) {
		dx_reader_cut(reader, csv->layout.line, "a row");
		return false;
	}
	if (!parse_time(reader, time, &row.t) || !parse_levels(reader, cells, &row))
		return false;
	if (csv->has_row && row.t < csv->gatherer.open.t)
		return fail_time(reader, time,
				 "is earlier than that of the row before; the first column must be "
				 "the time, in rising order");
	if (csv->has_row && row.t == csv->gatherer.open.t)
		return merge_row(reader, time, row);
	if (csv->has_row)
		*count += dx_gatherer_close(&csv->gatherer, &samples[*count]);
	csv->gatherer.open = row;
	csv->has_row = true;
	return true;
}

static size_t
read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct csv *csv = reader->state;
	bool plain = !csv->layout.dated && csv->layout.unit >= 0;
	size_t count = 0;

	while (!csv->finished && count < room) {
		if (plain && csv->has_row)
			count += scan(reader, samples + count, room - count);
		if (count < room && !step(reader, samples, &count)) {
			if (csv->has_row)
				count += dx_gatherer_close(&csv->gatherer, &samples[count]);
			csv->finished = true;
		}
	}
	reader->now = csv->gatherer.open.t;
	return count;
}

static bool
watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct csv *csv = reader->state;

	for (size_t i = 0; i < count; i++)
		csv->taps[taps[i].channel] |= UINT64_C(1) << i;
	return true;
}

static bool
open_csv(struct dx_reader *reader)
{
	struct csv *csv = calloc(1, sizeof(*csv));

	reader->state = csv;
	return csv ? dx_csv_read_header(reader, &csv->layout) : dx_fail_memory(reader->error);
}

static void
close_csv(struct dx_reader *reader)
{
	free(reader->state);
}

const struct dx_format dx_csv_format = {
	.name = "csv",
	.title = "CSV",
	.is_text = true,
	.recognise = dx_csv_recognise,
	.open = open_csv,
	.close = close_csv,
	.watch = watch,
	.read_samples = read_samples,
};
