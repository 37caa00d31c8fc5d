#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

const char *
dx_path_leaf(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

bool
dx_path_is_absolute(const char *path)
{
	return path[0] == '/';
}

enum dx_file_kind
dx_path_kind(const char *path)
{
	struct stat status;

	if (dx_path_is_stdin(path))
		return DX_PIPE_OR_DEVICE;
	if (stat(path, &status) != 0)
		return DX_NO_FILE;
	if (S_ISDIR(status.st_mode))
		return DX_FOLDER;
	return S_ISREG(status.st_mode) ? DX_PLAIN_FILE : DX_PIPE_OR_DEVICE;
}

static bool
identify(const char *path, struct stat *status)
{
	return (dx_path_is_stdin(path) ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

bool
dx_is_same_file(const char *a, const char *b)
{
	struct stat first, second;

	return identify(a, &first) && identify(b, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

int
dx_fd_open(const char *path)
{
	return dx_path_is_stdin(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
				      : open(path, O_RDONLY | O_CLOEXEC);
}

int
dx_fd_temporary(void)
{
	const char *folder = getenv("TMPDIR");
	char path[4096];
	struct dx_text text = dx_text_in(path, sizeof(path));
	int fd;

	dx_text_add(&text, "%s/dsirx-XXXXXX", folder && *folder ? folder : "/tmp");
	fd = mkstemp(path);
	if (fd >= 0) {
		unlink(path);
		fcntl(fd, F_SETFD, FD_CLOEXEC);
	}
	return fd;
}

void
dx_fd_close(int fd)
{
	close(fd);
}

uint64_t
dx_fd_size(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

bool
dx_fd_is_at_start(int fd)
{
	return lseek(fd, 0, SEEK_CUR) == 0;
}

ptrdiff_t
dx_fd_read(int fd, void *out, size_t room)
{
	ssize_t size;

	while ((size = read(fd, out, room)) < 0 && (errno == EINTR || errno == EAGAIN)) {
		/* The parent process may have left standard input non-blocking. */
		poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1);
	}
	return size;
}

ptrdiff_t
dx_fd_read_at(int fd, uint64_t offset, void *out, size_t room)
{
	ssize_t size;

	while ((size = pread(fd, out, room, (off_t)offset)) < 0 && errno == EINTR)
		continue;
	return size;
}

ptrdiff_t
dx_fd_write(int fd, const void *bytes, size_t size)
{
	ssize_t written;

	while ((written = write(fd, bytes, size)) < 0 && errno == EINTR)
		continue;
	return written;
}

static void *
run_job(void *argument)
{
	const struct dx_job *job = argument;

	job->run(job->context);
	return NULL;
}

void
dx_overlap(void (*aside)(void *context), void (*here)(void *context), void *context)
{
	struct dx_job job = { aside, context };
	pthread_t thread;
	bool has_thread = pthread_create(&thread, NULL, run_job, &job) == 0;

	here(context);
	if (has_thread)
		pthread_join(thread, NULL);
	else
		aside(context);
}
