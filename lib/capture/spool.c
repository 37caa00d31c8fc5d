#include "capture/spool.h"

#include <errno.h>
#include <string.h>

#include "system/system.h"

/* So that a small gzip file or an endless pipe cannot fill the disk. */
#define MAX_SIZE ((uint64_t)512 << 20)

static bool
fail_spool(const struct dx_spool *spool, const char *reason)
{
	return dx_fail(spool->error, 0,
		       "this format needs a temporary copy if it is piped or gzipped, which failed "
		       "(%s); give it as a plain file",
		       reason);
}

bool
dx_spool_open(struct dx_spool *spool, struct dx_error *error)
{
	*spool = (struct dx_spool){ .fd = dx_fd_temporary(), .error = error };
	return spool->fd >= 0 || fail_spool(spool, strerror(errno));
}

bool
dx_spool_write(struct dx_spool *spool, const uint8_t *bytes, size_t size)
{
	if (size > MAX_SIZE - spool->size)
		return fail_spool(spool, "it is larger than 512 MiB");
	for (size_t done = 0; done < size;) {
		ptrdiff_t written = dx_fd_write(spool->fd, bytes + done, size - done);

		if (written < 0)
			return fail_spool(spool, strerror(errno));
		done += (size_t)written;
	}
	spool->size += size;
	return true;
}
