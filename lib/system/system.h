/*
 * All that the library asks of the operating system, from posix.c or windows.c. Files are
 * descriptors, and a call that fails leaves the reason in errno.
 */
#ifndef DX_SYSTEM_SYSTEM_H
#define DX_SYSTEM_SYSTEM_H

#include <dsirx/base.h>

/* Wherever a file is read, "-" is standard input. */
static inline bool
dx_path_is_stdin(const char *path)
{
	return path[0] == '-' && path[1] == '\0';
}

/* The part after the last folder. */
const char *
dx_path_leaf(const char *path);

bool
dx_path_is_absolute(const char *path);

enum dx_file_kind { DX_NO_FILE, DX_PLAIN_FILE, DX_FOLDER, DX_PIPE_OR_DEVICE };

/* Standard input counts as a pipe, since it can be read only once. */
enum dx_file_kind
dx_path_kind(const char *path);

/* Whether both exist and are one file. Standard input counts as the file behind it. */
bool
dx_is_same_file(const char *a, const char *b);

/* For reading, as bytes. Negative on failure. */
int
dx_fd_open(const char *path);

/* An empty file that is gone once it is closed. Negative on failure. */
int
dx_fd_temporary(void);

void
dx_fd_close(int fd);

/* 0 unless it is a plain file. */
uint64_t
dx_fd_size(int fd);

/* Whether it can seek, and none of it has been read. */
bool
dx_fd_is_at_start(int fd);

/* Waits for at least one byte. Returns 0 at the end, and is negative on failure. */
ptrdiff_t
dx_fd_read(int fd, void *out, size_t room);

/* The same at an offset. Where dx_fd_read() would go on is then undefined. */
ptrdiff_t
dx_fd_read_at(int fd, uint64_t offset, void *out, size_t room);

/* Returns how many bytes were written, or is negative. */
ptrdiff_t
dx_fd_write(int fd, const void *bytes, size_t size);

struct dx_job {
	void (*run)(void *context);
	void *context;
};

/*
 * Do two jobs that share no changing data, the first on another thread if one can be had. Both are
 * done when this returns, so no thread outlives a call into the library.
 */
void
dx_overlap(void (*aside)(void *context), void (*here)(void *context), void *context);

#endif
