/* Numbers, units and dates in text. Times stay in integers: a double would lose the picoseconds. */
#ifndef DX_BASE_NUMBER_H
#define DX_BASE_NUMBER_H

#include "base/span.h"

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

/* Ten to the power of -DX_MAX_TENTH to 0. */
#define DX_MAX_TENTH 24
extern const double dx_tenths[DX_MAX_TENTH + 1];

double
dx_scale_by_ten(double value, int exponent);

/* number x 10^unit, to within a few bits of a double. */
static inline double
dx_number_value(struct dx_number number, int unit)
{
	int exponent = number.exponent + unit;
	double value = (double)number.digits;

	if (exponent <= 0 && exponent >= -DX_MAX_TENTH)
		value *= dx_tenths[-exponent];
	else
		value = dx_scale_by_ten(value, exponent);
	/* Signs are as random as the noise, so a branch would be mispredicted. */
	return value * (1 - 2 * (int)number.negative);
}

/* number x 10^unit picoseconds, to the nearest. Returns false beyond DSIRX_TIME_LIMIT. */
bool
dx_number_to_time(struct dx_number number, int unit, dsirx_time *time);

/* One of the names, perhaps after a prefix from milli to femto: "mV" gives -3. */
bool
dx_unit_parse(struct dx_span text, const char *const names[], size_t count, int *unit);

/* The period in picoseconds of a rate at the front of the text: "2.4 MHz", "558659Hz". */
bool
dx_rate_parse(struct dx_span text, double *period);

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
