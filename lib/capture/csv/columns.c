/* Which column of a table is what. Often only the values tell levels from volts. */
#include "base/unicode.h"
#include "capture/csv/headings.h"
#include "capture/csv/layout.h"

/* A table holds volts if more than one row in so many has a fraction. Fewer are mistakes. */
#define RARE 16

/* So many numbers other than 0 and 1 in one column are no slip. */
#define SEVERAL 3

/* What the first rows have in a column. */
enum {
	HAS_ZERO = 1 << 0,
	HAS_ONE = 1 << 1,
	HAS_NUMBER = 1 << 2,
	HAS_LONG_LEVEL = 1 << 3, /* "0.000" */
	HAS_TEXT = 1 << 4,
	HAS_UNKNOWN = 1 << 5,
};

struct evidence {
	uint8_t columns[DX_CSV_MAX_COLUMNS];
	/* Of the numbers other than 0 and 1: the greatest, and how many, up to SEVERAL. */
	float peaks[DX_CSV_MAX_COLUMNS];
	uint8_t numbers[DX_CSV_MAX_COLUMNS];
	unsigned all;
	size_t rows, fractions;
	bool holds_volts;
};

/* The names that a dialect gives in a setting. sigrok's are after "(2/8): ". */
static struct dx_cells
listed_names(const struct dx_csv_preamble *preamble)
{
	struct dx_span list = { preamble->rows.at, preamble->rows.at };

	dx_csv_setting(preamble->settings, preamble->dialect->names, &list);
	if (preamble->dialect->shape == DX_CSV_BESIDE)
		return dx_cells_of(list, preamble->separator);
	if (dx_span_after(list, "):"))
		list.at = dx_span_after(list, "):");
	return dx_cells_of(list, dx_span_after(list, ",") ? ',' : preamble->separator);
}

/* A spreadsheet puts quotes around the comment that holds the list, or around its pieces. */
static struct dx_span
listed_name(const struct dx_csv_layout *layout, struct dx_cells listed, size_t channel)
{
	size_t stride = layout->dialect->shape == DX_CSV_BESIDE ? DX_BESIDE_COLUMNS : 1;
	struct dx_span name = dx_cell_at(listed, channel * stride);

	name.end -= !dx_span_empty(name) && name.end[-1] == '"';
	return name;
}

/* Rigol puts settings to the right of the names. */
static struct dx_cells
names_before_settings(const struct dx_csv_preamble *preamble)
{
	struct dx_cells names = dx_cells_of(preamble->names, preamble->separator);
	struct dx_span before = { names.rest.at, names.rest.at }, cell;

	for (; dx_cells_next(&names, &cell); before.end = names.rest.at) {
		if (preamble->dialect->start && dx_span_begins(cell, preamble->dialect->start))
			break;
	}
	return dx_cells_of(before, preamble->separator);
}

static bool
lacks_time_column(const struct dx_csv_preamble *preamble, struct dx_span heading, size_t columns)
{
	size_t listed = dx_cells_count(listed_names(preamble));

	if (preamble->dialect->shape != DX_CSV_TIMES_OPTIONAL)
		return false;
	if (listed > 0)
		return columns <= listed;
	return dx_span_empty(heading) ? columns == 1 : !dx_heading_names_time(heading);
}

static size_t
find_time_column(const struct dx_csv_preamble *preamble, struct dx_cells names, size_t columns)
{
	struct dx_span cell = dx_cell_at(names, 0);
	int unit;

	if (preamble->dialect->shape == DX_CSV_BESIDE)
		return DX_BESIDE_TIME;
	if (lacks_time_column(preamble, cell, columns))
		return DX_NO_COLUMN;
	if (dx_heading_time_unit(cell, &unit) && !dx_heading_is_ordinal(cell))
		return 0;
	for (size_t i = 0; dx_cells_next(&names, &cell); i++) {
		if (dx_heading_names_time(cell) && !dx_heading_is_ordinal(cell))
			return i;
	}
	return 0;
}

/* The cells of a line, with the empty ones at its end. */
static size_t
count_with_empty(struct dx_span line, uint8_t separator)
{
	struct dx_cells cells = dx_cells_of(line, separator);
	size_t count = dx_cells_count(cells);

	for (const uint8_t *at = cells.rest.end; at < line.end && separator != ' '; at++)
		count += *at == separator;
	return count;
}

bool
dx_csv_find_columns(struct dx_csv_layout *layout, struct dx_csv_headings *headings,
		    const struct dx_csv_preamble *preamble, struct dx_error *error)
{
	size_t columns, named;

	headings->names = names_before_settings(preamble);
	headings->units = dx_cells_of(preamble->units, preamble->separator);
	headings->first_row = dx_cells_of(preamble->first_row, preamble->separator);
	columns = dx_cells_count(headings->first_row);
	named = dx_cells_count(headings->names);

	/* A cell is empty where a channel has no sample. Scopes may leave out its separator too. */
	if (named > columns && preamble->is_header &&
	    (!preamble->dialect->is_sparse ||
	     count_with_empty(preamble->first_row, preamble->separator) >= named))
		columns = named;
	if (named != columns && preamble->is_header && dx_cells_count(headings->units) != columns)
		return dx_fail(
			error, preamble->first_line,
			"the row has %zu cells and the header on line %llu has %zu; keep only the "
			"time and the channels, and use semicolons with decimal commas",
			columns, (unsigned long long)preamble->names_line, named);
	if (named != columns)
		headings->names.rest.at = headings->names.rest.end; /* It was a title. */
	layout->column_count = columns;
	layout->time_column = find_time_column(preamble, headings->names, columns);
	if (columns - (layout->time_column != DX_NO_COLUMN) > DX_CSV_MAX_CHANNELS)
		return dx_fail(error, preamble->first_line,
			       "more than %d channels; export only the link's",
			       DX_CSV_MAX_CHANNELS);
	return true;
}

static unsigned
evidence_of(struct dx_span cell)
{
	static const unsigned by_kind[] = {
		[DX_CELL_0] = HAS_ZERO,	       [DX_CELL_1] = HAS_ONE,
		[DX_CELL_Z] = HAS_UNKNOWN,     [DX_CELL_X] = HAS_UNKNOWN,
		[DX_CELL_NUMBER] = HAS_NUMBER, [DX_CELL_OTHER] = HAS_TEXT,
	};
	enum dx_cell_kind kind = dx_cell_kind(cell);

	if (dx_span_empty(cell))
		return 0;
	return by_kind[kind] | (kind <= DX_CELL_1 && dx_span_size(cell) > 1 ? HAS_LONG_LEVEL : 0);
}

static void
weigh_number(struct evidence *evidence, size_t column, struct dx_number number)
{
	float volts;

	evidence->fractions += number.point || number.exponent < 0;
	if (evidence->numbers[column] < SEVERAL)
		evidence->numbers[column]++;
	if (dx_volts_from(dx_number_value(number, 0), &volts))
		evidence->peaks[column] = DX_MAX(evidence->peaks[column], volts);
}

static void
weigh_row(struct evidence *evidence, const struct dx_csv_layout *layout, struct dx_cells cells)
{
	struct dx_span cell;

	evidence->rows += !dx_span_empty(cells.rest);
	for (size_t i = 0; i < layout->column_count && dx_cells_next(&cells, &cell); i++) {
		unsigned found =
			layout->columns[i].role == DX_COLUMN_LEVELS ? evidence_of(cell) : 0;
		struct dx_number number;

		evidence->columns[i] |= (uint8_t)found;
		evidence->all |= found;
		if (found == HAS_NUMBER && dx_number_parse(cell, &number))
			weigh_number(evidence, i, number);
	}
}

static void
weigh_rows(struct evidence *evidence, const struct dx_csv_layout *layout, struct dx_span rows)
{
	struct dx_stream view = dx_stream_view(rows);
	struct dx_span line;

	while (dx_stream_line(&view, SIZE_MAX, &line) != DX_LINE_NONE)
		weigh_row(evidence, layout, dx_cells_of(line, layout->separator));
}

static bool
repeats_time(const struct dx_csv_layout *layout, const struct dx_csv_headings *headings,
	     size_t column)
{
	struct dx_span name = dx_cell_at(headings->names, column);

	if (layout->dialect->shape == DX_CSV_BESIDE)
		return column % DX_BESIDE_COLUMNS == DX_BESIDE_TIME;
	return dx_heading_names_time(name) &&
	       dx_span_equals(name, dx_cell_at(headings->names, layout->time_column));
}

static bool
holds_channel(const struct dx_csv_layout *layout, struct dx_cells names, size_t column)
{
	if (layout->dialect->shape == DX_CSV_BESIDE)
		return column % DX_BESIDE_COLUMNS == DX_BESIDE_VOLTS;
	return layout->time_column == DX_NO_COLUMN || column > layout->time_column ||
	       !dx_heading_is_ordinal(dx_cell_at(names, column));
}

/* Mark as levels whatever may be a channel. */
static bool
mark_candidates(struct dx_reader *reader, struct dx_csv_layout *layout,
		const struct dx_csv_headings *headings, uint64_t line)
{
	struct dx_span time = dx_cell_at(headings->first_row, layout->time_column);

	for (size_t i = 0; i < layout->column_count; i++) {
		if (i == layout->time_column)
			layout->columns[i].role = DX_COLUMN_TIME;
		else if (!repeats_time(layout, headings, i))
			layout->columns[i].role = holds_channel(layout, headings->names, i)
							  ? DX_COLUMN_LEVELS
							  : DX_COLUMN_IGNORED;
		else if (!dx_span_equals(time, dx_cell_at(headings->first_row, i)))
			return dx_fail(reader->error, line,
				       "the channels have different times; export only live "
				       "channels of one acquisition");
	}
	return true;
}

/* Not so 2, a code for an unknown level, nor a bus with all its bits set. */
static bool
may_be_lp_high(const struct evidence *evidence, size_t column)
{
	float peak = evidence->peaks[column];
	unsigned whole;

	if (evidence->numbers[column] < SEVERAL || peak <= 1 || peak > UINT16_MAX)
		return false;
	whole = (unsigned)peak;
	return peak > (float)whole || (whole != 2 && (whole & (whole + 1)) != 0);
}

/* A simulator's volts may be whole numbers, but then two wires have the very same LP-1. */
static bool
has_ideal_pair(const struct evidence *evidence, size_t columns)
{
	for (size_t a = 0; a < columns; a++) {
		for (size_t b = a + 1; b < columns && may_be_lp_high(evidence, a); b++) {
			if (may_be_lp_high(evidence, b) && evidence->peaks[a] == evidence->peaks[b])
				return true;
		}
	}
	return false;
}

static bool
table_holds_volts(const struct evidence *evidence, size_t columns)
{
	return evidence->fractions > evidence->rows / RARE ||
	       evidence->all == (HAS_ZERO | HAS_LONG_LEVEL) || has_ideal_pair(evidence, columns);
}

static enum dx_column_role
choose_role(const struct dx_csv_layout *layout, const struct evidence *evidence, size_t column,
	    struct dx_span name, bool says_volts)
{
	unsigned found = evidence->columns[column];

	if (found == HAS_TEXT || (found == 0 && dx_span_empty(name)))
		return DX_COLUMN_IGNORED;
	if (layout->dialect->has_decoders && (found & HAS_TEXT || found == HAS_UNKNOWN))
		return DX_COLUMN_IGNORED;
	if (says_volts || layout->dialect->shape == DX_CSV_BESIDE)
		return DX_COLUMN_VOLTS;
	if (!evidence->holds_volts)
		return found == 0 ? DX_COLUMN_IGNORED : DX_COLUMN_LEVELS;
	/* Beside volts, a column of bare zeros is more likely a quiet probe. */
	return found & (HAS_NUMBER | HAS_LONG_LEVEL) ||
			       !(found & HAS_ONE || dx_heading_names_logic(name))
		       ? DX_COLUMN_VOLTS
		       : DX_COLUMN_LEVELS;
}

/* Returns whether the unit settles the matter: a logic channel may well be called "5V". */
static bool
take_volt_unit(struct dx_column *column, struct dx_span name, struct dx_span unit)
{
	if (dx_heading_volt_unit(unit, &column->unit))
		return true;
	return dx_heading_volt_unit(name, &column->unit) &&
	       (dx_heading_has_brackets(name) || column->unit != 0 || dx_span_after(name, "volt") ||
		dx_span_after(name, " in "));
}

static bool
add_channel(struct dx_reader *reader, uint64_t line, struct dx_column *column, struct dx_span cell)
{
	char name[DX_MAX_NAME + 1];
	struct dx_text text = dx_text_in(name, sizeof(name));
	struct dx_channel *channel;
	const uint8_t *quotes;
	bool fits = true;

	if (dx_span_empty(cell))
		dx_text_add(&text, "Channel %zu", reader->channel_count);
	for (; (quotes = dx_span_after(cell, "\"\"")) != NULL; cell.at = quotes)
		fits &= dx_text_add_clean(&text, (struct dx_span){ cell.at, quotes - 1 });
	if (!dx_text_add_clean(&text, cell) || !fits)
		return dx_fail(reader->error, line, "a name is longer than %d bytes; shorten it",
			       DX_MAX_NAME);
	column->channel = reader->channel_count;
	channel = dx_channel_add(reader, line, name, "");
	if (channel && column->role == DX_COLUMN_VOLTS)
		channel->kind = DX_ANALOG;
	return channel != NULL;
}

/* There is room for few remarks, and those about the rows matter more. */
static void
remark_left_out(struct dx_reader *reader, size_t earlier, size_t column, struct dx_span name,
		bool has_text)
{
	if (earlier == 0)
		dx_reader_remark(reader, "column %zu, \"%s\", %s and is left out", column + 1,
				 dx_excerpt(name).chars, has_text ? "holds text" : "is empty");
	else
		dx_reader_remark(reader, "more columns without levels or volts are left out");
}

bool
dx_csv_add_channels(struct dx_reader *reader, struct dx_csv_layout *layout,
		    struct dx_csv_headings headings, const struct dx_csv_preamble *preamble)
{
	struct dx_cells listed = listed_names(preamble);
	struct evidence evidence = { 0 };
	size_t left_out = 0;

	if (!mark_candidates(reader, layout, &headings, preamble->first_line))
		return false;
	weigh_rows(&evidence, layout, preamble->rows);
	evidence.holds_volts = table_holds_volts(&evidence, layout->column_count);
	for (size_t i = 0; i < layout->column_count; i++) {
		struct dx_column *column = &layout->columns[i];
		struct dx_span name, unit;

		dx_cells_next(&headings.names, &name);
		dx_cells_next(&headings.units, &unit);
		if (column->role != DX_COLUMN_LEVELS)
			continue;
		column->role =
			choose_role(layout, &evidence, i, name, take_volt_unit(column, name, unit));
		if (!dx_span_empty(listed.rest))
			name = listed_name(layout, listed, reader->channel_count);
		if (column->role == DX_COLUMN_IGNORED &&
		    (evidence.columns[i] != 0 || !dx_span_empty(name)))
			remark_left_out(reader, left_out++, i, name, evidence.columns[i] != 0);
		if (column->role != DX_COLUMN_IGNORED &&
		    !add_channel(reader, preamble->first_line, column, name))
			return false;
	}
	return reader->channel_count > 0 ||
	       dx_fail(reader->error, preamble->first_line,
		       "no column holds levels or volts; export the waveforms, not decoded data");
}
