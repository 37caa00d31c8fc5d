/* Files without a name, for code that takes a path. */
#ifndef FUZZ_SCRATCH_H
#define FUZZ_SCRATCH_H

#include <stdio.h>

#include "support/target.h"

/* Zero it to begin. It lasts as long as the fuzzer. */
struct scratch {
	FILE *file;
	char path[32];
};

/* Replace its content, and return its path. Writing goes on at its end. */
const char *
scratch_fill(struct scratch *scratch, const void *bytes, size_t size);

#endif
