#include "support/scratch.h"

#include <unistd.h>

const char *
scratch_fill(struct scratch *scratch, const void *bytes, size_t size)
{
	if (!scratch->file)
		scratch->file = tmpfile();
	require(scratch->file && fseek(scratch->file, 0, SEEK_SET) == 0);
	require(size == 0 || fwrite(bytes, size, 1, scratch->file) == 1);
	require(fflush(scratch->file) == 0 && ftruncate(fileno(scratch->file), (off_t)size) == 0);
	snprintf(scratch->path, sizeof(scratch->path), "/dev/fd/%d", fileno(scratch->file));
	return scratch->path;
}
