/*
 * Linked into the suites of the file readers with --wrap, this saves their small inputs in the
 * current folder. They are the seeds for formats that the encoder does not write.
 */
#include <stdio.h>
#include <zlib.h>

#include "capture/source.h"

#define LONGEST_SEED 8192

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): the names are the linker's. */
struct dx_source *
__real_dx_source_in_memory(const void *bytes, size_t size, size_t piece, struct dx_error *error);

struct dx_source *
__wrap_dx_source_in_memory(const void *bytes, size_t size, size_t piece, struct dx_error *error)
{
	char name[16];
	FILE *file;

	if (size > 0 && size <= LONGEST_SEED) {
		snprintf(name, sizeof(name), "%08lx", crc32(0, bytes, (uInt)size));
		file = fopen(name, "wbx");
		if (file) {
			fwrite(bytes, 1, size, file);
			fclose(file);
		}
	}
	return __real_dx_source_in_memory(bytes, size, piece, error);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */
