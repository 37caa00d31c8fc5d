/* The cells of one line of a table, and what a single cell can hold. */
#ifndef DX_CAPTURE_CSV_CELLS_H
#define DX_CAPTURE_CSV_CELLS_H

#include "base/span.h"

struct dx_cells {
	struct dx_span rest;
	uint8_t separator; /* A blank stands for any run of blanks. */
};

/* Empty cells at the end of the line do not count: spreadsheets pad rows with them. */
struct dx_cells
dx_cells_of(struct dx_span line, uint8_t separator);

/* The next cell, without its quotes and the blanks around it. A quote inside stays doubled. */
bool
dx_cells_next(struct dx_cells *cells, struct dx_span *cell);

/* Empty if there are not so many. */
struct dx_span
dx_cell_at(struct dx_cells cells, size_t index);

size_t
dx_cells_count(struct dx_cells cells);

/* A level's bits are (other, one), as in a sample. */
enum dx_cell_kind { DX_CELL_0, DX_CELL_1, DX_CELL_Z, DX_CELL_X, DX_CELL_NUMBER, DX_CELL_OTHER };

enum dx_cell_kind
dx_cell_kind(struct dx_span cell);

/* Whether cells are left, and each is a level written as one character. */
bool
dx_cells_are_levels(struct dx_cells cells);

#endif
