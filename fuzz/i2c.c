/* The I2C decoder, into the DJ123KC's touch controller. */
#include "support/side_bus.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fuzz_side_bus("dj123kc", data, size);
	return 0;
}
