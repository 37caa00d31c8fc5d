/* The 16-bit SPI decoder, into the A043VL01. */
#include "support/side_bus.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fuzz_side_bus("a043vl01", data, size);
	return 0;
}
