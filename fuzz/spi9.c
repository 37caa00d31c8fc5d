/* The 9-bit SPI decoder, into the ACX567AKM. */
#include "support/side_bus.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fuzz_side_bus("acx567akm", data, size);
	return 0;
}
