/* What every fuzz target has. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include <dsirx/dsirx.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void
require(bool property)
{
	if (!property)
		abort();
}

#endif
