/* A sink that reads all of every event and sums it up. */
#ifndef FUZZ_DIGEST_H
#define FUZZ_DIGEST_H

#include "support/target.h"

/* Zero it to begin. */
struct digest {
	uint64_t sum;
	struct dsirx_describer describer;
	bool in_transmission;
};

void
digest_add(struct digest *digest, uint64_t value);

/* Text that must be one line. */
void
digest_add_line(struct digest *digest, const char *text);

/* It aborts on an event that breaks the contract of event.h. */
struct dsirx_sink
digest_sink(struct digest *digest);

#endif
