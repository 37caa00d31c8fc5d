/* What the fuzz targets share: a sink that reads all of every event and sums it up. */
#ifndef FUZZ_DIGEST_H
#define FUZZ_DIGEST_H

#include <dsirx/dsirx.h>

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

/* Abort unless a property holds. */
void
require(bool property);

#endif
