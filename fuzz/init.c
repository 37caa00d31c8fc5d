/* The readers of init sequences. The first byte picks the format and the size of a read. */
#include "support/reading.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const formats[] = { "c", "dts", "mipi-dbi", "mipi-dbi-bin" };

	if (size > 0)
		read_both_ways(data + 1, size - 1, formats[data[0] % DX_COUNT(formats)],
			       1 + data[0] / DX_COUNT(formats));
	return 0;
}
