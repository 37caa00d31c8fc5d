#include "capture/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
	const char *folder = getenv("TMPDIR");
	char path[4096];
	struct dx_text text = dx_text_in(path, sizeof(path));

	dx_text_add(&text, "%s/dsirx-XXXXXX", folder && *folder ? folder : "/tmp");
	*spool = (struct dx_spool){ .fd = mkstemp(path), .error = error };
	if (spool->fd < 0)
		return fail_spool(spool, strerror(errno));
	unlink(path);
	fcntl(spool->fd, F_SETFD, FD_CLOEXEC);
	return true;
}

bool
dx_spool_write(struct dx_spool *spool, const uint8_t *bytes, size_t size)
{
	if (size > MAX_SIZE - spool->size)
		return fail_spool(spool, "it is larger than 512 MiB");
	for (size_t done = 0; done < size;) {
		ssize_t written = write(spool->fd, bytes + done, size - done);

		if (written < 0 && errno != EINTR)
			return fail_spool(spool, strerror(errno));
		done += (size_t)DX_MAX(written, 0);
	}
	spool->size += size;
	return true;
}
