#include "analog/thresholds.h"

#include <float.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"

#define MOST_VOLTS 1e6

static bool
parse_volts(const char *from, const char *to, float *volts)
{
	static const char *const names[] = { "V" };
	struct dx_span text = { (const uint8_t *)from, (const uint8_t *)to };
	struct dx_number number;
	int unit = 0;
	double value;

	*volts = 0;
	if (dx_span_is(text, "auto"))
		return true;
	if (!dx_number_take(&text, &number) ||
	    (!dx_span_empty(text) && !dx_unit_parse(text, names, DX_COUNT(names), &unit)))
		return false;
	value = dx_number_value(number, unit);
	if (!(value > -MOST_VOLTS && value < MOST_VOLTS))
		return false;
	/* A signal with an offset may need 0 V, which must not read as "auto". */
	*volts = (float)value != 0 ? (float)value : FLT_MIN;
	return true;
}

bool
dx_thresholds_parse(const char *text, float *lp, float *hs)
{
	const char *comma = text + strcspn(text, ","), *end = text + strlen(text);

	*hs = 0;
	if (!parse_volts(text, comma, lp) || (comma < end && !parse_volts(comma + 1, end, hs)))
		return false;
	/* This also catches a decimal comma, as in "0,6". */
	return *lp == 0 || *hs == 0 || *hs < *lp;
}
