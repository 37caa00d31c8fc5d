/* A table that is being read: for its logic columns, or for its analog ones. */
#ifndef DX_CAPTURE_CSV_CSV_H
#define DX_CAPTURE_CSV_CSV_H

#include "capture/csv/grid.h"
#include "capture/csv/rows.h"

struct dx_csv_levels {
	bool can_scan, has_row, has_merged;
	struct dx_gatherer gatherer;
	uint64_t taps[DX_CSV_MAX_CHANNELS]; /* Each channel's bit in a sample, or 0. */
};

struct dx_csv_volts;

struct dx_csv {
	struct dx_csv_layout layout;
	struct dx_csv_rows rows;
	bool is_short; /* The head is all there is. */
	bool finished;
	struct dx_csv_levels levels;
	struct dx_csv_volts *volts; /* NULL unless they are watched. */
};

/* levels.c */
bool
dx_csv_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

size_t
dx_csv_read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room);

/* volts.c */
bool
dx_csv_watch_analog(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

bool
dx_csv_read_block(struct dx_reader *reader, struct dx_block *block);

#endif
