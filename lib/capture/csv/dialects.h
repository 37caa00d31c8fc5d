/* How the tables of different instruments differ. */
#ifndef DX_CAPTURE_CSV_DIALECTS_H
#define DX_CAPTURE_CSV_DIALECTS_H

#include "base/span.h"

enum dx_csv_shape {
	DX_CSV_TIMES,	       /* A column of times. */
	DX_CSV_INDEXES,	       /* Sample numbers; the start and the period are in the unit row. */
	DX_CSV_TIMES_OPTIONAL, /* Without times, each row is one sample. */
	DX_CSV_BESIDE,	       /* No header: the settings stand to the left of the first rows. */
};

/* Each channel of DX_CSV_BESIDE has a key, a value, a unit, the time, the volts and a spacer. */
#define DX_BESIDE_TIME 3
#define DX_BESIDE_VOLTS 4
#define DX_BESIDE_COLUMNS 6

struct dx_csv_dialect {
	const char *title;
	/* A line above the rows begins with the one and, unless that is NULL, holds the other. */
	const char *begins, *holds;
	/* The keys of settings; NULL for those that it lacks. */
	const char *start, *period, *rate, *x_unit, *names;
	enum dx_csv_shape shape;
	/* Only a change makes a row, so a jump in time is no gap. */
	bool is_sparse;
	/* Times are whole numbers, of a unit that suits the rate. */
	bool has_whole_times;
	/* Columns of text are the output of decoders. */
	bool has_decoders;
	/* Lines like "#2,date,0.0075" give the time of each segment's trigger. */
	bool lists_segments;
};

/* What matches no other: a time, and then levels or volts. */
const struct dx_csv_dialect *
dx_csv_plain_dialect(void);

const struct dx_csv_dialect *
dx_csv_beside_dialect(void);

/* The dialect that a line shows, if that is more telling than the one so far. */
const struct dx_csv_dialect *
dx_csv_refine_dialect(const struct dx_csv_dialect *so_far, struct dx_span line);

/* What follows a key in the text, up to the end of its line. key may be NULL. */
bool
dx_csv_setting(struct dx_span text, const char *key, struct dx_span *value);

#endif
