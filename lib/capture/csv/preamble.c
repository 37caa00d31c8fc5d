#include "capture/csv/preamble.h"

#include "base/number.h"
#include "base/unicode.h"
#include "capture/csv/cells.h"
#include "capture/csv/headings.h"
#include "capture/stream.h"

#define MAX_TITLE_LINES 1000

/* In the order in which they are tried: a comma may also be a decimal mark, a blank padding. */
static const uint8_t separators[] = { '\t', ';', ',', '|', ' ' };

static bool
is_time(struct dx_span cell)
{
	struct dx_number number;
	struct dx_instant instant;

	return dx_number_parse(cell, &number) || dx_instant_parse(cell, &instant);
}

static bool
is_whole_number(struct dx_span cell)
{
	struct dx_number number;

	return dx_number_parse(cell, &number) && !number.point;
}

/* A time and then levels or voltages. Whole numbers alone are more likely to be hex text. */
static bool
is_row(struct dx_cells cells)
{
	bool all_levels = true, all_whole;
	size_t values = 0;
	struct dx_span cell;

	if (!dx_cells_next(&cells, &cell) || !is_time(cell))
		return false;
	all_whole = is_whole_number(cell);
	while (dx_cells_next(&cells, &cell)) {
		enum dx_cell_kind kind = dx_cell_kind(cell);

		if (dx_span_empty(cell))
			continue;
		if (kind == DX_CELL_OTHER)
			return false;
		values++;
		all_levels &= kind != DX_CELL_NUMBER && dx_span_size(cell) == 1;
		all_whole &= is_whole_number(cell);
	}
	return values > 0 && (all_levels || !all_whole);
}

static bool
are_numbers(struct dx_cells cells)
{
	struct dx_number number;
	struct dx_span cell;

	while (dx_cells_next(&cells, &cell)) {
		if (!dx_number_parse(cell, &number))
			return false;
	}
	return true;
}

/* "n/a", "#DIV/0!" or "(0.5)", but not the key of a setting. */
static bool
may_be_damaged_time(struct dx_span cell)
{
	bool has_digit = false;

	for (const uint8_t *at = cell.at; at < cell.end; at++)
		has_digit |= dx_is_digit(*at) || *at >= 0x80;
	return has_digit || dx_span_size(cell) <= 3 || *cell.at == '#';
}

/* Below a header, a row with a mistake in it must not pass for one more title. */
static bool
resembles_row(struct dx_cells cells)
{
	struct dx_span cell;

	if (!dx_cells_next(&cells, &cell) || dx_span_empty(cells.rest))
		return false;
	if (is_time(cell) || cells.separator == ' ')
		return is_time(cell);
	return dx_cells_are_levels(cells) || (may_be_damaged_time(cell) && are_numbers(cells));
}

/* The separator with which the line passes the test; 0 if there is none. */
static uint8_t
find_separator(struct dx_span line, bool (*test)(struct dx_cells cells))
{
	for (size_t i = 0; i < DX_COUNT(separators); i++) {
		if (test(dx_cells_of(line, separators[i])))
			return separators[i];
	}
	return 0;
}

static bool
is_beside_row(struct dx_cells cells)
{
	return dx_span_is(dx_cell_at(cells, 0), "Record Length") &&
	       is_time(dx_cell_at(cells, DX_BESIDE_TIME)) &&
	       is_time(dx_cell_at(cells, DX_BESIDE_VOLTS));
}

static bool
is_lone_number(struct dx_cells cells)
{
	return dx_cells_count(cells) == 1 && is_time(dx_cell_at(cells, 0));
}

/* With so many decimals it is no version number in a title. */
static bool
is_lone_voltage(struct dx_span line)
{
	struct dx_number number;

	return dx_number_parse(dx_span_trim(line), &number) && number.point == '.' &&
	       number.exponent <= -3;
}

static bool
is_header(struct dx_cells cells)
{
	struct dx_span cell;

	return cells.separator != ' ' && dx_cells_next(&cells, &cell) &&
	       dx_heading_names_time(cell) && !dx_span_empty(cells.rest);
}

/* A line like "s,,". */
static bool
begins_with_unit(struct dx_cells cells)
{
	return dx_heading_is_time_unit(dx_cell_at(cells, 0));
}

/* A line like "(ms),(V)" or "Sequence,Volt", which is one whatever stands above it. */
static bool
is_unit_row(struct dx_cells cells)
{
	struct dx_span first = dx_cell_at(cells, 0), second = dx_cell_at(cells, 1);
	int unit;

	if (dx_span_is(first, "Sequence") || dx_span_is(first, "Second"))
		return !dx_span_empty(second);
	if (dx_span_begins(first, "(") && dx_span_begins(second, "("))
		return true;
	return begins_with_unit(cells) && dx_span_size(second) <= sizeof("(Volts)") &&
	       dx_heading_volt_unit(second, &unit);
}

/* The columns that Saleae's and Kingst's protocol analyzers export. */
static bool
is_decoded_header(struct dx_cells cells)
{
	static const char *const marks[] = { "Analyzer Name", "Packet ID", "start_time" };
	struct dx_span cell;

	while (cells.separator != ' ' && dx_cells_next(&cells, &cell)) {
		for (size_t i = 0; i < DX_COUNT(marks); i++) {
			if (dx_span_is(cell, marks[i]))
				return true;
		}
	}
	return false;
}

static bool
is_scope_unit_row(struct dx_cells cells)
{
	int unit;

	return cells.separator != ' ' && is_unit_row(cells) &&
	       dx_heading_volt_unit(dx_cell_at(cells, 1), &unit);
}

static bool
betrays_table(struct dx_span line)
{
	uint8_t separator = find_separator(line, is_row);

	/* "05 1" is more likely hex text with a mistake. */
	if (separator)
		return separator != ' ' || dx_span_after(line, ".");
	/* Hex text may say anything in a comment. */
	if (dx_span_after(line, "#") || dx_span_after(line, "//") || dx_span_after(line, "/*"))
		return false;
	return find_separator(line, is_header) || find_separator(line, is_decoded_header) ||
	       find_separator(line, is_beside_row) || find_separator(line, is_scope_unit_row) ||
	       is_lone_voltage(line) || dx_span_begins(line, "; CSV") ||
	       (dx_span_begins(line, "CH") && dx_span_after(line, "tInc"));
}

bool
dx_csv_recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream view = dx_stream_view((struct dx_span){ head, head + size });

	for (int i = 0; i < MAX_TITLE_LINES; i++) {
		struct dx_span line;
		enum dx_line_status status = dx_stream_line(&view, DX_CSV_MAX_LINE, &line);

		if (status != DX_LINE_WHOLE && !(status == DX_LINE_UNENDED && whole))
			break;
		if (!dx_is_text(line))
			break;
		if (betrays_table(dx_span_trim(line)))
			return true;
	}
	return false;
}

bool
dx_csv_fail_long_line(struct dx_error *error, uint64_t line)
{
	return dx_fail(error, line,
		       "the line is longer than %zu KiB; export one row for each change or sample, "
		       "with fewer channels",
		       DX_CSV_MAX_LINE >> 10);
}

struct search {
	struct dx_csv_preamble *preamble;
	uint64_t line;
	struct dx_span previous; /* The last line with letters. */
	uint64_t previous_line;
	unsigned titles;
	bool has_lone_voltage;
};

static void
take_names(struct search *search, struct dx_span line, uint64_t number, bool is_header)
{
	struct dx_csv_preamble *preamble = search->preamble;

	/* NumPy writes the header as a comment. */
	if (dx_span_begins(line, "# "))
		line.at++;
	preamble->names = line;
	preamble->names_line = number;
	preamble->is_header = is_header;
	preamble->units = (struct dx_span){ line.at, line.at };
}

/*
 * The header is the line above the units, or else the last that names the time, or else the last
 * that says anything.
 */
static void
note_title(struct search *search, struct dx_span line)
{
	struct dx_csv_preamble *preamble = search->preamble;
	bool has_time = find_separator(line, is_header) != 0;

	preamble->dialect = dx_csv_refine_dialect(preamble->dialect, line);
	search->titles += !(preamble->dialect->lists_segments && dx_span_begins(line, "#"));
	search->has_lone_voltage |= is_lone_voltage(line);
	if (!dx_heading_has_letters(line))
		return;
	if (find_separator(line, is_unit_row)) {
		take_names(search, search->previous, search->previous_line, true);
		preamble->units = line;
	} else if (preamble->is_header && find_separator(line, begins_with_unit)) {
		preamble->units = line;
	} else if (has_time || !preamble->is_header) {
		take_names(search, line, search->line, has_time);
	}
	search->previous = line;
	search->previous_line = search->line;
}

/* Sets the separator if the line is a row. */
static bool
is_first_row(struct dx_csv_preamble *preamble, struct dx_span line)
{
	uint8_t separator = find_separator(line, is_beside_row);

	if (separator)
		preamble->dialect = dx_csv_beside_dialect();
	else
		separator = find_separator(line, is_row);
	if (!separator && preamble->is_header)
		separator = find_separator(line, resembles_row);
	if (!separator && preamble->dialect->shape == DX_CSV_TIMES_OPTIONAL &&
	    is_lone_number(dx_cells_of(line, ',')))
		separator = ',';
	preamble->separator = separator;
	return separator != 0;
}

static bool
fail_no_row(const struct search *search, struct dx_error *error)
{
	const struct dx_csv_preamble *preamble = search->preamble;

	if (search->has_lone_voltage)
		return dx_fail(error, 0,
			       "there are values but no times; export with a time column (on a "
			       "Rohde & Schwarz scope, \"Interleaved X/Y\")");
	return dx_fail(error, preamble->is_header ? preamble->names_line : 0,
		       "no row with a time and levels or volts, like \"0.000016460,0,1\", %s; "
		       "export the waveforms as CSV",
		       preamble->is_header ? "follows this header" : "is near the top");
}

static void
take_rows(struct search *search, struct dx_span head, struct dx_span row)
{
	struct dx_csv_preamble *preamble = search->preamble;

	preamble->first_row = row;
	preamble->first_line = search->line;
	preamble->rows = (struct dx_span){ row.at, head.end };
	preamble->settings = (struct dx_span){ head.at, row.at };
	if (preamble->dialect->shape == DX_CSV_BESIDE) {
		take_names(search, (struct dx_span){ row.at, row.at }, 0, false);
		preamble->settings = preamble->rows;
	}
}

bool
dx_csv_read_preamble(struct dx_csv_preamble *preamble, struct dx_span head, struct dx_error *error)
{
	struct dx_span none = { head.at, head.at }, line;
	struct search search = { .preamble = preamble, .previous = none };
	struct dx_stream view = dx_stream_view(head);

	*preamble = (struct dx_csv_preamble){ .dialect = dx_csv_plain_dialect(),
					      .names = none,
					      .units = none };
	while (search.titles <= MAX_TITLE_LINES) {
		enum dx_line_status status = dx_stream_line(&view, DX_CSV_MAX_LINE, &line);

		search.line++;
		if (status == DX_LINE_NONE)
			break;
		if (status == DX_LINE_TOO_LONG)
			return dx_csv_fail_long_line(error, search.line);
		if (is_first_row(preamble, line)) {
			take_rows(&search, head, line);
			return true;
		}
		if (find_separator(line, is_decoded_header))
			return dx_fail(
				error, search.line,
				"this is a table of decoded protocol data, with no waveform; "
				"export the raw digital channels as CSV instead");
		note_title(&search, line);
	}
	return fail_no_row(&search, error);
}
