/* The I2C decoder, into the DJ123KC's touch controller. */
#include "side_bus.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	return fuzz_side_bus("dj123kc", data, size);
}
