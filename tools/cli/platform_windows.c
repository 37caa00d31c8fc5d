#include "cli/platform.h"

#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* MinGW's start-up code then expands *.bin, which no Windows shell does. */
int _dowildcard = -1; /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */

static void (*volatile on_interrupt)(void);
static UINT console_code_page;

static void
restore_console(void)
{
	SetConsoleOutputCP(console_code_page);
}

void
platform_start(void)
{
	/* The same bytes as on other systems, and a trace must stay whole. */
	_setmode(_fileno(stdout), _O_BINARY);
	console_code_page = GetConsoleOutputCP();
	if (console_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
		atexit(restore_console);
}

/* A file that is open as that cannot be replaced here, so nothing is at risk. */
bool
platform_is_stdout(const char *path)
{
	(void)path;
	return false;
}

static HANDLE
handle_of(FILE *stream)
{
	return (HANDLE)_get_osfhandle(_fileno(stream));
}

bool
platform_is_terminal(FILE *stream)
{
	DWORD mode;

	return GetConsoleMode(handle_of(stream), &mode);
}

bool
platform_takes_escapes(FILE *stream)
{
	DWORD mode;

	return GetConsoleMode(handle_of(stream), &mode) &&
	       SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

int64_t
platform_milliseconds(void)
{
	return (int64_t)GetTickCount64();
}

bool
platform_make_folder(const char *path)
{
	return _mkdir(path) == 0;
}

char *
platform_follow_links(const char *path)
{
	return _strdup(path);
}

static void
set_errno(void)
{
	switch (GetLastError()) {
	case ERROR_FILE_NOT_FOUND:
	case ERROR_PATH_NOT_FOUND:
		errno = ENOENT;
		break;
	case ERROR_FILE_EXISTS:
		errno = EEXIST;
		break;
	case ERROR_DISK_FULL:
		errno = ENOSPC;
		break;
	case ERROR_INVALID_NAME:
		errno = EINVAL;
		break;
	default:
		errno = EACCES;
	}
}

FILE *
platform_create(const char *path, const char *target)
{
	enum { MAY_WRITE = 2 };
	HANDLE handle;
	FILE *file;
	int fd;

	if (_access(target, MAY_WRITE) != 0 && errno == EACCES)
		return NULL;
	/* Shared so that Ctrl-C can remove it while it is open. */
	handle = CreateFileA(path, GENERIC_WRITE, FILE_SHARE_DELETE, NULL, CREATE_NEW,
			     FILE_ATTRIBUTE_NORMAL, NULL);
	if (handle == INVALID_HANDLE_VALUE) {
		set_errno();
		return NULL;
	}
	fd = _open_osfhandle((intptr_t)handle, _O_WRONLY | _O_BINARY);
	file = fd >= 0 ? _fdopen(fd, "wb") : NULL;
	if (!file)
		platform_remove(path);
	return file;
}

bool
platform_replace(const char *path, const char *target)
{
	bool is_moved = MoveFileExA(path, target, MOVEFILE_REPLACE_EXISTING);

	if (!is_moved)
		set_errno();
	return is_moved;
}

void
platform_remove(const char *path)
{
	DeleteFileA(path);
}

static BOOL WINAPI
take_interrupt(DWORD kind)
{
	(void)kind;
	on_interrupt();
	restore_console();
	return FALSE;
}

void
platform_on_interrupt(void (*clean_up)(void))
{
	bool is_first = !on_interrupt;

	on_interrupt = clean_up;
	if (is_first)
		SetConsoleCtrlHandler(take_interrupt, TRUE);
}
