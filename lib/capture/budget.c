#include "capture/budget.h"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define FOR_ANY_FILE UINT64_C(1000000)
#else
#define FOR_ANY_FILE UINT64_C(2000000000)
#endif

/* Enough for an analyzer's idle samples, which deflate shrinks by its limit of 1,032 to one. */
#define FOR_EACH_BYTE 1500

uint64_t
dx_budget_left(const struct dx_budget *budget)
{
	uint64_t granted;

	if (!budget || budget->is_unlimited)
		return UINT64_MAX;
	granted = FOR_ANY_FILE + FOR_EACH_BYTE * budget->stored;
	return granted - DX_MIN(budget->spent, granted);
}

bool
dx_budget_refuse(struct dx_error *error)
{
	return dx_fail(error, 0,
		       "it expands to far more work than a file of its size should; if it is meant "
		       "to, add --unlimited");
}
