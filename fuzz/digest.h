/* What the fuzz targets share: a sink that reads all of every event and sums it up. */
#ifndef FUZZ_DIGEST_H
#define FUZZ_DIGEST_H

#include <dsirx/dsirx.h>
#include <stdlib.h>

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Zero it to begin. */
struct digest {
	uint64_t sum;
	struct dsirx_describer describer;
	bool in_transmission;
};

/* It aborts on an event that breaks the contract of event.h. */
struct dsirx_sink
digest_sink(struct digest *digest);

static inline void
require(bool property)
{
	if (!property)
		abort();
}

#endif
