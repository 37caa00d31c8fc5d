#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <process.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

#include "base/util.h"

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

const char *
dx_path_leaf(const char *path)
{
	for (const char *mark; (mark = strpbrk(path, "/\\:")) != NULL;)
		path = mark + 1;
	return path;
}

bool
dx_path_is_absolute(const char *path)
{
	return path[0] == '/' || path[0] == '\\' || (path[0] != '\0' && path[1] == ':');
}

static enum dx_file_kind
identify_open(HANDLE file, BY_HANDLE_FILE_INFORMATION *facts)
{
	if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, facts))
		return DX_PIPE_OR_DEVICE;
	return facts->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? DX_FOLDER : DX_PLAIN_FILE;
}

/* The C library's stat() gives every file the number 0. */
static enum dx_file_kind
identify(const char *path, BY_HANDLE_FILE_INFORMATION *facts)
{
	static const char pipes[] = "\\\\.\\pipe\\";
	enum dx_file_kind kind;
	HANDLE file;

	if (dx_path_is_stdin(path))
		return identify_open(GetStdHandle(STD_INPUT_HANDLE), facts);
	/* To open a named pipe is to use it up. */
	if (strncmp(path, pipes, strlen(pipes)) == 0)
		return DX_PIPE_OR_DEVICE;
	file = CreateFileA(path, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS,
			   NULL);
	if (file == INVALID_HANDLE_VALUE)
		return DX_NO_FILE;
	kind = identify_open(file, facts);
	CloseHandle(file);
	return kind;
}

enum dx_file_kind
dx_path_kind(const char *path)
{
	BY_HANDLE_FILE_INFORMATION facts;

	return dx_path_is_stdin(path) ? DX_PIPE_OR_DEVICE : identify(path, &facts);
}

bool
dx_is_same_file(const char *a, const char *b)
{
	BY_HANDLE_FILE_INFORMATION first, second;

	return identify(a, &first) == DX_PLAIN_FILE && identify(b, &second) == DX_PLAIN_FILE &&
	       first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
	       first.nFileIndexHigh == second.nFileIndexHigh &&
	       first.nFileIndexLow == second.nFileIndexLow;
}

int
dx_fd_open(const char *path)
{
	int fd = dx_path_is_stdin(path) ? _dup(0) : _open(path, _O_RDONLY | _O_NOINHERIT);

	if (fd >= 0)
		_setmode(fd, _O_BINARY);
	return fd;
}

int
dx_fd_temporary(void)
{
	char folder[MAX_PATH + 1], path[MAX_PATH + 1];

	if (!GetTempPathA(sizeof(folder), folder) || !GetTempFileNameA(folder, "dsi", 0, path)) {
		errno = EACCES;
		return -1;
	}
	return _open(path, _O_RDWR | _O_BINARY | _O_NOINHERIT | _O_TEMPORARY);
}

void
dx_fd_close(int fd)
{
	_close(fd);
}

uint64_t
dx_fd_size(int fd)
{
	BY_HANDLE_FILE_INFORMATION facts;

	if (identify_open((HANDLE)_get_osfhandle(fd), &facts) != DX_PLAIN_FILE)
		return 0;
	return (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow;
}

bool
dx_fd_is_at_start(int fd)
{
	return dx_fd_size(fd) > 0 && _telli64(fd) == 0;
}

ptrdiff_t
dx_fd_read(int fd, void *out, size_t room)
{
	return _read(fd, out, (unsigned)DX_MIN(room, INT_MAX));
}

ptrdiff_t
dx_fd_read_at(int fd, uint64_t offset, void *out, size_t room)
{
	return _lseeki64(fd, (int64_t)offset, SEEK_SET) < 0 ? -1 : dx_fd_read(fd, out, room);
}

ptrdiff_t
dx_fd_write(int fd, const void *bytes, size_t size)
{
	return _write(fd, bytes, (unsigned)DX_MIN(size, INT_MAX));
}

static unsigned __stdcall run_job(void *argument)
{
	const struct dx_job *job = argument;

	job->run(job->context);
	return 0;
}

void
dx_overlap(void (*aside)(void *context), void (*here)(void *context), void *context)
{
	struct dx_job job = { aside, context };
	HANDLE thread = (HANDLE)_beginthreadex(NULL, 0, run_job, &job, 0, NULL);

	here(context);
	if (thread) {
		WaitForSingleObject(thread, INFINITE);
		CloseHandle(thread);
	} else {
		aside(context);
	}
}
