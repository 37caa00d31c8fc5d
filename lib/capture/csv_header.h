/* What stands above the rows of a table: titles, the names of the columns, the unit of time. */
#ifndef DX_CAPTURE_CSV_HEADER_H
#define DX_CAPTURE_CSV_HEADER_H

#include "capture/format.h"
#include "capture/number.h"

#define DX_CSV_MAX_CHANNELS 1024
#define DX_CSV_MAX_LINE ((size_t)64 * 1024)

/* How to read the rows. Time is in the first column, and each further column is a channel. */
struct dx_csv_layout {
	uint8_t separator;
	bool dated; /* Times are dates, and count from origin. */
	struct dx_instant origin;
	int unit;      /* Or they are in units of ten to this power picoseconds. */
	uint64_t line; /* The lines used so far. */
};

bool
dx_csv_recognise(const uint8_t *head, size_t size, bool whole);

/* Read up to the first row, which stays in the stream, and add the reader's channels. */
bool
dx_csv_read_header(struct dx_reader *reader, struct dx_csv_layout *layout);

/* Take and count a line. One that is too long sets the error, and gives DX_LINE_NONE. */
enum dx_line_status
dx_csv_next_line(struct dx_reader *reader, struct dx_csv_layout *layout, struct dx_span *line);

/* Refuse a cell that should be a level. */
bool
dx_csv_fail_level(struct dx_reader *reader, uint64_t line, size_t channel, struct dx_span cell);

#endif
