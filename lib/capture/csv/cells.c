#include "capture/csv/cells.h"

#include "base/number.h"

#define NO_BREAK_SPACE "\xC2\xA0"

/* Text that has been through a web page or a word processor has no-break spaces for blanks. */
static struct dx_span
trim(struct dx_span cell)
{
	for (;;) {
		cell = dx_span_trim(cell);
		if (dx_span_begins(cell, NO_BREAK_SPACE))
			cell.at += 2;
		else if (dx_span_size(cell) >= 2 &&
			 dx_span_is((struct dx_span){ cell.end - 2, cell.end }, NO_BREAK_SPACE))
			cell.end -= 2;
		else
			return cell;
	}
}

static struct dx_span
take_cell(struct dx_cells *cells)
{
	struct dx_span *rest = &cells->rest;
	struct dx_span cell;
	bool quoted, in_quotes = false;

	while (rest->at < rest->end && *rest->at == ' ')
		rest->at++;
	cell.at = rest->at;
	quoted = rest->at < rest->end && *rest->at == '"';
	for (; rest->at < rest->end && (in_quotes || *rest->at != cells->separator); rest->at++)
		in_quotes ^= quoted && *rest->at == '"';
	cell.end = rest->at;
	dx_span_take(rest, cells->separator);

	cell = trim(cell);
	if (dx_span_size(cell) >= 2 && *cell.at == '"' && cell.end[-1] == '"')
		cell = trim((struct dx_span){ cell.at + 1, cell.end - 1 });
	return cell;
}

/* Whether the line ends with a cell that is just two quotes. */
static bool
ends_with_empty_quotes(struct dx_span line, uint8_t separator)
{
	size_t size = dx_span_size(line);

	return size >= 2 && line.end[-1] == '"' && line.end[-2] == '"' &&
	       (size == 2 || line.end[-3] == separator);
}

struct dx_cells
dx_cells_of(struct dx_span line, uint8_t separator)
{
	while (!dx_span_empty(line)) {
		if (line.end[-1] <= ' ' || line.end[-1] == separator)
			line.end--;
		else if (ends_with_empty_quotes(line, separator))
			line.end -= 2;
		else
			break;
	}
	return (struct dx_cells){ line, separator };
}

bool
dx_cells_next(struct dx_cells *cells, struct dx_span *cell)
{
	*cell = cells->rest;
	if (dx_span_empty(cells->rest))
		return false;
	*cell = take_cell(cells);
	return true;
}

struct dx_span
dx_cell_at(struct dx_cells cells, size_t index)
{
	struct dx_span cell;

	while (dx_cells_next(&cells, &cell) && index > 0)
		index--;
	return cell;
}

size_t
dx_cells_count(struct dx_cells cells)
{
	struct dx_span cell;
	size_t count = 0;

	while (dx_cells_next(&cells, &cell))
		count++;
	return count;
}

/* A spreadsheet or a data frame may write a level as "1.0". */
static enum dx_cell_kind
number_kind(struct dx_number number)
{
	if (number.digits == 0)
		return DX_CELL_0;
	if (!number.negative && number.exponent <= 0 && number.exponent >= -DX_MAX_DIGITS &&
	    number.digits == dx_powers_of_ten[-number.exponent])
		return DX_CELL_1;
	return DX_CELL_NUMBER;
}

enum dx_cell_kind
dx_cell_kind(struct dx_span cell)
{
	struct dx_number number;

	if (dx_number_parse(cell, &number))
		return number_kind(number);
	if (dx_span_is(cell, "x"))
		return DX_CELL_X;
	return dx_span_is(cell, "z") ? DX_CELL_Z : DX_CELL_OTHER;
}

bool
dx_cells_are_levels(struct dx_cells cells)
{
	bool any = false;
	struct dx_span cell;

	for (; dx_cells_next(&cells, &cell); any = true) {
		if (dx_span_size(cell) != 1 || dx_cell_kind(cell) > DX_CELL_X)
			return false;
	}
	return any;
}
