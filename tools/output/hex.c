#include "output/hex.h"

#include <stdio.h>

void
print_hex(const uint8_t *bytes, size_t size)
{
	char chunk[3 * 256];

	for (size_t at = 0; at < size;) {
		size_t skip = at == 0;
		size_t length = 0;

		for (; at < size && length < sizeof(chunk); at++) {
			chunk[length++] = ' ';
			chunk[length++] = "0123456789ABCDEF"[bytes[at] >> 4];
			chunk[length++] = "0123456789ABCDEF"[bytes[at] & 15];
		}
		fwrite(chunk + skip, 1, length - skip, stdout);
	}
}
