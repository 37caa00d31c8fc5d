#include "suite.h"

uint32_t
random_below(struct random *random, uint32_t limit)
{
	/* Knuth's MMIX generator; the shift folds its better high bits into the result. */
	random->state = random->state * 6364136223846793005U + 1442695040888963407U;
	return (uint32_t)((random->state ^ random->state >> 21) >> 24) % limit;
}

void
random_fill(struct random *random, uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		bytes[i] = (uint8_t)random_below(random, 256);
}
