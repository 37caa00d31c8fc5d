/* What every test program shares. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <check.h>
#include <stdint.h>

/* Each program defines this, and adds its tests. */
void
add_tests(TCase *tests);

/* A seeded generator, so that a failing property test fails again. */
struct random {
	uint64_t state;
};

uint32_t
random_below(struct random *random, uint32_t limit);

void
random_fill(struct random *random, uint8_t *bytes, size_t size);

#endif
