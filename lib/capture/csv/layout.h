/* How to read the rows of a table. */
#ifndef DX_CAPTURE_CSV_LAYOUT_H
#define DX_CAPTURE_CSV_LAYOUT_H

#include "base/clock.h"
#include "base/number.h"
#include "capture/csv/cells.h"
#include "capture/csv/preamble.h"
#include "capture/format.h"

#define DX_CSV_MAX_CHANNELS 1024
#define DX_CSV_MAX_COLUMNS (DX_CSV_MAX_CHANNELS + 1)
#define DX_NO_COLUMN SIZE_MAX

enum dx_column_role { DX_COLUMN_IGNORED, DX_COLUMN_TIME, DX_COLUMN_LEVELS, DX_COLUMN_VOLTS };

struct dx_column {
	enum dx_column_role role;
	int unit; /* Of volts, as a power of ten. */
	size_t channel;
};

enum dx_csv_timing {
	DX_BY_TIME,  /* In units of ten to the power of unit picoseconds. */
	DX_BY_DATE,  /* Counted from origin. */
	DX_BY_INDEX, /* In ticks of the clock. */
	DX_BY_ROW,   /* There is no time column, and each row is a tick of the clock. */
};

struct dx_csv_layout {
	const struct dx_csv_dialect *dialect;
	uint8_t separator;
	size_t column_count, time_column;
	struct dx_column columns[DX_CSV_MAX_COLUMNS];

	enum dx_csv_timing timing;
	int unit;
	struct dx_instant origin;
	struct dx_clock clock;
	double period; /* In picoseconds; 0 if the file does not say. */
	/* The trigger of each segment, whose times start afresh. The caller frees them. */
	dsirx_time *segments;
	size_t segment_count;
};

/* The three rows that say what a column is. Those that the table lacks have no cells. */
struct dx_csv_headings {
	struct dx_cells names, units, first_row;
};

/* columns.c: count the columns, and find the one with the time. */
bool
dx_csv_find_columns(struct dx_csv_layout *layout, struct dx_csv_headings *headings,
		    const struct dx_csv_preamble *preamble, struct dx_error *error);

/* timing.c: work out what that column means. */
bool
dx_csv_settle_timing(struct dx_reader *reader, struct dx_csv_layout *layout,
		     const struct dx_csv_headings *headings,
		     const struct dx_csv_preamble *preamble);

/* columns.c: give the other columns their roles, and add the reader's channels. */
bool
dx_csv_add_channels(struct dx_reader *reader, struct dx_csv_layout *layout,
		    struct dx_csv_headings headings, const struct dx_csv_preamble *preamble);

#endif
