/* The rows of a table, one at a time, whatever its columns hold. */
#ifndef DX_CAPTURE_CSV_ROWS_H
#define DX_CAPTURE_CSV_ROWS_H

#include "capture/csv/layout.h"

struct dx_csv_rows {
	uint64_t line;	/* The lines used so far. */
	uint64_t count; /* And the rows. */
	/* The decimal marks, once a time or a value has had one. */
	uint8_t time_point, value_point;
	size_t segment;
	bool has_clipped;

	/* The latest row. */
	dsirx_time t;
	struct dx_span time_cell;
	uint8_t levels[DX_CSV_MAX_CHANNELS]; /* Each a dx_cell_kind. */
	float volts[DX_CSV_MAX_CHANNELS];    /* NaN where there is no sample. */
	bool has_hole;			     /* Some of them are. */
};

/* Read a row, and count it in the census. Returns false at the end, or with the error set. */
bool
dx_csv_next_row(struct dx_reader *reader, const struct dx_csv_layout *layout,
		struct dx_csv_rows *rows);

/* How far the rows have come. */
dsirx_time
dx_csv_now(const struct dx_csv_layout *layout, const struct dx_csv_rows *rows);

/* Refuse the latest row for its time. */
bool
dx_csv_fail_time(struct dx_reader *reader, const struct dx_csv_rows *rows, const char *problem);

#endif
