/* What stands above the rows of a table: titles, settings, the names and units of the columns. */
#ifndef DX_CAPTURE_CSV_PREAMBLE_H
#define DX_CAPTURE_CSV_PREAMBLE_H

#include "capture/csv/dialects.h"
#include "capture/error.h"

#define DX_CSV_MAX_LINE ((size_t)64 * 1024)

/* All spans lie in the head of the file, and are empty if it lacks that part. */
struct dx_csv_preamble {
	const struct dx_csv_dialect *dialect;
	uint8_t separator;
	struct dx_span settings;
	struct dx_span names, units;
	uint64_t names_line;
	bool is_header; /* The names are surely that, and not a title. */
	struct dx_span first_row;
	uint64_t first_line;
	struct dx_span rows; /* From the first on. */
};

bool
dx_csv_recognise(const uint8_t *head, size_t size, bool whole);

/* head is made of whole lines. */
bool
dx_csv_read_preamble(struct dx_csv_preamble *preamble, struct dx_span head, struct dx_error *error);

bool
dx_csv_fail_long_line(struct dx_error *error, uint64_t line);

#endif
