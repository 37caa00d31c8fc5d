/* Numbers, units and dates in text. All in integers: a double would lose the picoseconds. */
#ifndef DX_CAPTURE_NUMBER_H
#define DX_CAPTURE_NUMBER_H

#include "capture/span.h"

/* How many decimal digits always fit in 64 bits. */
#define DX_MAX_DIGITS 19

/* A second is ten to this power picoseconds. */
#define DX_SECOND_EXPONENT 12

extern const uint64_t dx_powers_of_ten[DX_MAX_DIGITS + 1];

/* digits x 10^exponent. Digits past the first DX_MAX_DIGITS are dropped. */
struct dx_number {
	uint64_t digits;
	int exponent;
	bool negative;
	uint8_t point; /* The decimal mark as written, '.' or ','; 0 if there was none. */
};

/* Take "-12", "+.5" or "1,25E-03" from the front of the text. */
bool
dx_number_take(struct dx_span *text, struct dx_number *number);

/* The same, for text that must hold nothing else. */
bool
dx_number_parse(struct dx_span text, struct dx_number *number);

struct dx_number
dx_number_product(struct dx_number a, struct dx_number b);

/* number x 10^unit picoseconds, to the nearest. Returns false beyond DSIRX_TIME_LIMIT. */
bool
dx_number_to_time(struct dx_number number, int unit, dsirx_time *time);

/* "ns" or "Nanoseconds" gives 3: the unit as a power of ten of picoseconds. */
bool
dx_time_unit_parse(struct dx_span text, int *unit);

/* A date and time of day. */
struct dx_instant {
	int64_t seconds; /* From a fixed day in the past. */
	dsirx_time fraction;
};

/* ISO 8601: "2022-06-24T18:51:08.852112100+00:00". The T may be a blank, the zone is optional. */
bool
dx_instant_parse(struct dx_span text, struct dx_instant *instant);

/* Returns false beyond DSIRX_TIME_LIMIT. */
bool
dx_instant_since(struct dx_instant instant, struct dx_instant origin, dsirx_time *time);

#endif
