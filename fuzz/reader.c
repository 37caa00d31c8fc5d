/*
 * Every file reader. The first byte picks the format and the size of a read, and the rest is the
 * file. Formats with a signature are picked by that; container.c gets behind a zip's checksums.
 */
#include "support/reading.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const formats[] = { NULL, "vcd", "csv", "hex", "raw", "script" };

	if (size > 0)
		read_both_ways(data + 1, size - 1, formats[data[0] % DX_COUNT(formats)],
			       1 + data[0] / DX_COUNT(formats));
	return 0;
}
