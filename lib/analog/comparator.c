#include "analog/comparator.h"

dsirx_time
dx_comparator_next(struct dx_comparator *comparator, const struct dx_record *record, size_t end,
		   size_t limit)
{
	const float *a = record->volts[comparator->a], *b = record->volts[comparator->b];
	float way = comparator->is_high ? -1.0F : 1.0F;
	float weight_a = way * comparator->weight_a, weight_b = way * comparator->weight_b;
	float level = -way * comparator->offset, beyond = level + comparator->hysteresis;
	size_t i = comparator->next;

	while (i < end) {
		size_t first = i;
		float sum = weight_a * a[i] + weight_b * b[i], after = sum;

		i++;
		if (sum <= level)
			continue;
		for (; sum > level && sum <= beyond && i < limit; i++)
			sum = weight_a * a[i] + weight_b * b[i];
		if (sum > beyond) {
			size_t last = first - (first > 0);
			float before = weight_a * a[last] + weight_b * b[last];

			comparator->next = i;
			comparator->is_high = !comparator->is_high;
			return dx_record_zero(record, first, before - level, after - level);
		}
	}
	comparator->next = i;
	return DX_NO_CROSSING;
}
