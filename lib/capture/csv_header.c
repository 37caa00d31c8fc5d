#include "capture/csv_header.h"

#include <stdlib.h>
#include <string.h>

#include "capture/csv_cells.h"
#include "capture/unicode.h"

#define MAX_TITLE_LINES 1000

/* In the order in which they are tried: a comma may also be a decimal mark, a blank padding. */
static const uint8_t separators[] = { '\t', ';', ',', '|', ' ' };

/* What is known of the lines above the first row. */
struct preamble {
	uint8_t chars[DX_CSV_MAX_LINE];
	struct dx_span names; /* In chars: the line most likely to name the columns. */
	uint64_t names_line;
	bool names_time;
	bool has_unit; /* From a line of units below the names. */
};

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

/* Below a header, a row with a mistake in it must not pass for one more title. */
static bool
resembles_row(struct dx_cells cells)
{
	struct dx_span cell;

	if (!dx_cells_next(&cells, &cell) || dx_span_empty(cells.rest))
		return false;
	return is_time(cell) || (cells.separator != ' ' && dx_cells_are_levels(cells));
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
is_letter(uint8_t c)
{
	return (dx_lower(c) >= 'a' && dx_lower(c) <= 'z') || c >= 0x80;
}

static bool
take_letters(struct dx_span *text, struct dx_span *word)
{
	while (text->at < text->end && !is_letter(*text->at))
		text->at++;
	word->at = text->at;
	while (text->at < text->end && is_letter(*text->at))
		text->at++;
	word->end = text->at;
	return !dx_span_empty(*word);
}

/* "Time [ms]", "t/us", "time_ns", "Time in s" or "nanoseconds". */
static bool
find_unit(struct dx_span cell, int *unit)
{
	struct dx_span word;

	while (take_letters(&cell, &word)) {
		if (dx_time_unit_parse(word, unit))
			return true;
	}
	return false;
}

static bool
has_brackets(struct dx_span cell)
{
	return dx_span_after(cell, "[") || dx_span_after(cell, "(");
}

/* In English, or in any language with a unit: "Zeit [s]". */
static bool
names_time(struct dx_span cell)
{
	struct dx_span word;
	int unit;

	if (has_brackets(cell) && find_unit(cell, &unit))
		return true;

	return take_letters(&cell, &word) &&
	       (dx_span_is(word, "time") || dx_span_is(word, "timestamp"));
}

static bool
is_header(struct dx_cells cells)
{
	struct dx_span cell;

	return cells.separator != ' ' && dx_cells_next(&cells, &cell) && names_time(cell) &&
	       !dx_span_empty(cells.rest);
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
betrays_table(struct dx_span line)
{
	uint8_t separator = find_separator(line, is_row);

	/* "05 1" is more likely hex text with a mistake. */
	if (separator)
		return separator != ' ' || dx_span_after(line, ".");
	/* Hex text may say anything in a comment. */
	if (dx_span_after(line, "#") || dx_span_after(line, "//") || dx_span_after(line, "/*"))
		return false;
	return find_separator(line, is_header) || find_separator(line, is_decoded_header);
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

enum dx_line_status
dx_csv_next_line(struct dx_reader *reader, struct dx_csv_layout *layout, struct dx_span *line)
{
	enum dx_line_status status = dx_stream_line(reader->stream, DX_CSV_MAX_LINE, line);

	layout->line++;
	if (status != DX_LINE_TOO_LONG)
		return status;
	dx_fail(reader->error, layout->line,
		"the line is longer than %zu KiB; export one row for each change, with fewer "
		"channels",
		DX_CSV_MAX_LINE >> 10);
	return DX_LINE_NONE;
}

bool
dx_csv_fail_level(struct dx_reader *reader, uint64_t line, size_t channel, struct dx_span cell)
{
	struct dx_excerpt name = dx_excerpt(dx_span_of(reader->channels[channel].name));

	if (dx_cell_kind(cell) == DX_CELL_NUMBER)
		return dx_fail(reader->error, line,
			       "\"%s\" is %s, which is a voltage or a bus value; export digital "
			       "channels, with 0 or 1 in a column each",
			       name.chars, dx_excerpt(cell).chars);
	if (dx_span_empty(cell))
		return dx_fail(reader->error, line,
			       "\"%s\" has no level; write 0, 1, or X for unknown", name.chars);
	return dx_fail(reader->error, line,
		       "\"%s\" is \"%s\", not 0, 1 or X; export the digital channels, without "
		       "decoded data or notes",
		       name.chars, dx_excerpt(cell).chars);
}

/* A line like "(ms),(V)" or "s,,". */
static bool
parse_unit_line(struct dx_span line, int *unit)
{
	struct dx_span word;

	line = dx_span_trim(line);
	while (dx_span_take(&line, '"') || dx_span_take(&line, '(') || dx_span_take(&line, '['))
		continue;
	return !dx_span_empty(line) && is_letter(*line.at) && take_letters(&line, &word) &&
	       dx_time_unit_parse(word, unit);
}

/* The last line that names the time is the header; failing that, the last that says anything. */
static void
note_title(struct preamble *preamble, struct dx_csv_layout *layout, struct dx_span line)
{
	bool has_time = find_separator(line, is_header) != 0;
	struct dx_span rest = line, word;

	if (preamble->names_time && parse_unit_line(line, &layout->unit)) {
		preamble->has_unit = true;
	} else if (has_time || (!preamble->names_time && take_letters(&rest, &word))) {
		memcpy(preamble->chars, line.at, dx_span_size(line));
		preamble->names =
			(struct dx_span){ preamble->chars, preamble->chars + dx_span_size(line) };
		preamble->names_line = layout->line;
		preamble->names_time = has_time;
		preamble->has_unit = false;
	}
}

static bool
find_first_row(struct dx_reader *reader, struct preamble *preamble, struct dx_csv_layout *layout,
	       struct dx_span *row)
{
	while (layout->line <= MAX_TITLE_LINES &&
	       dx_csv_next_line(reader, layout, row) != DX_LINE_NONE) {
		layout->separator = find_separator(*row, is_row);
		if (!layout->separator && preamble->names_time)
			layout->separator = find_separator(*row, resembles_row);
		if (layout->separator)
			return true;
		if (find_separator(*row, is_decoded_header))
			return dx_fail(
				reader->error, layout->line,
				"this is a table of decoded protocol data, with no waveform; "
				"export the raw digital channels as CSV instead");
		note_title(preamble, layout, *row);
	}
	return dx_fail(reader->error, preamble->names_time ? preamble->names_line : 0,
		       "no row with a time and levels, like \"0.000016460,0,1\", %s; export the "
		       "digital channels as CSV",
		       preamble->names_time ? "follows this header" : "is near the top");
}

static bool
add_channel(struct dx_reader *reader, uint64_t line, struct dx_span cell)
{
	char name[DX_MAX_NAME + 1];
	struct dx_text text = dx_text_in(name, sizeof(name));
	const uint8_t *quotes;
	bool fits = true;

	if (dx_span_empty(cell))
		dx_text_add(&text, "Channel %zu", reader->channel_count);
	for (; (quotes = dx_span_after(cell, "\"\"")) != NULL; cell.at = quotes)
		fits &= dx_text_add_clean(&text, (struct dx_span){ cell.at, quotes - 1 });
	if (!dx_text_add_clean(&text, cell) || !fits)
		return dx_fail(reader->error, line, "a name is longer than %d bytes; shorten it",
			       DX_MAX_NAME);
	return dx_channel_add(reader, line, name, "") != NULL;
}

/* Channels past the last name are numbered. */
static bool
add_channels(struct dx_reader *reader, uint64_t line, struct dx_cells names, size_t count)
{
	if (count > DX_CSV_MAX_CHANNELS)
		return dx_fail(reader->error, line, "more than %d channels; export only the link's",
			       DX_CSV_MAX_CHANNELS);
	for (size_t i = 0; i < count; i++) {
		struct dx_span cell;

		dx_cells_next(&names, &cell);
		if (!add_channel(reader, line, cell))
			return false;
	}
	return true;
}

static bool
check_time_column(struct dx_reader *reader, uint64_t line, struct dx_span heading,
		  struct dx_cells others)
{
	struct dx_span cell;

	if (dx_span_after(heading, "sample") || dx_span_is(heading, "logic"))
		return dx_fail(
			reader->error, line,
			"the first column, \"%s\", holds no times; export with times in seconds",
			dx_excerpt(heading).chars);
	while (!names_time(heading) && dx_cells_next(&others, &cell)) {
		if (names_time(cell))
			return dx_fail(
				reader->error, line,
				"\"%s\" is not the first column; move it there, or delete the "
				"columns before it",
				dx_excerpt(cell).chars);
	}
	return true;
}

static bool
settle_unit(struct dx_reader *reader, const struct preamble *preamble, struct dx_csv_layout *layout,
	    struct dx_span heading)
{
	if (layout->dated || find_unit(heading, &layout->unit) || preamble->has_unit)
		return true;
	if (has_brackets(heading))
		return dx_fail(reader->error, preamble->names_line,
			       "the unit of \"%s\" is unknown; use s, ms, us, ns or ps",
			       dx_excerpt(heading).chars);
	layout->unit = DX_SECOND_EXPONENT;
	dx_reader_remark(reader,
			 "the times have no unit and are taken as seconds; if that is wrong, "
			 "head their column like \"Time [us]\"");
	return true;
}

/* Refuse a table of voltages now, before anyone has looked for a link in it. */
static bool
check_levels(struct dx_reader *reader, uint64_t line, struct dx_cells values)
{
	struct dx_span cell;

	for (size_t i = 0; dx_cells_next(&values, &cell); i++) {
		if (dx_cell_kind(cell) > DX_CELL_X)
			return dx_csv_fail_level(reader, line, i, cell);
	}
	return true;
}

static bool
read_layout(struct dx_reader *reader, struct preamble *preamble, struct dx_csv_layout *layout)
{
	struct dx_cells names, values;
	struct dx_span row = { 0 }, heading, time;
	size_t columns;

	if (!find_first_row(reader, preamble, layout, &row))
		return false;
	names = dx_cells_of(preamble->names, layout->separator);
	values = dx_cells_of(row, layout->separator);
	columns = dx_cells_count(values);
	if (dx_cells_count(names) != columns && preamble->names_time)
		return dx_fail(
			reader->error, layout->line,
			"the row has %zu cells and the header on line %llu has %zu; keep only the "
			"time and the levels, and use semicolons with decimal commas",
			columns, (unsigned long long)preamble->names_line, dx_cells_count(names));
	if (dx_cells_count(names) != columns)
		names.rest.at = names.rest.end; /* It was a title. */
	dx_cells_next(&names, &heading);
	dx_cells_next(&values, &time);
	layout->dated = dx_instant_parse(time, &layout->origin);
	if (!check_time_column(reader, preamble->names_line, heading, names) ||
	    !add_channels(reader, layout->line, names, columns - 1) ||
	    !check_levels(reader, layout->line, values) ||
	    !settle_unit(reader, preamble, layout, heading))
		return false;

	/* The window has not moved since the row was taken, so it can be put back. */
	reader->stream->at = row.at;
	layout->line--;
	return true;
}

bool
dx_csv_read_header(struct dx_reader *reader, struct dx_csv_layout *layout)
{
	struct preamble *preamble = calloc(1, sizeof(*preamble));
	bool ok;

	if (!preamble)
		return dx_fail_memory(reader->error);
	preamble->names = (struct dx_span){ preamble->chars, preamble->chars };
	*layout = (struct dx_csv_layout){ 0 };
	ok = read_layout(reader, preamble, layout);
	free(preamble);
	return ok;
}
