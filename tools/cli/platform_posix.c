#include "cli/platform.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"
#include "system/system.h"

static void (*volatile on_interrupt)(void);

void
platform_start(void)
{
	/* A limit on the size of files then fails a write, as a full disk does. */
	signal(SIGXFSZ, SIG_IGN);
}

bool
platform_is_stdout(const char *path)
{
	return dx_is_same_file(path, "/dev/stdout");
}

bool
platform_is_terminal(FILE *stream)
{
	return isatty(fileno(stream));
}

bool
platform_takes_escapes(FILE *stream)
{
	return platform_is_terminal(stream);
}

int64_t
platform_milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool
platform_make_folder(const char *path)
{
	return mkdir(path, 0777) == 0;
}

char *
platform_follow_links(const char *path)
{
	char *real = realpath(path, NULL);

	return real || errno == ENOMEM ? real : strdup(path);
}

FILE *
platform_create(const char *path, const char *target)
{
	struct stat status;
	bool exists = stat(target, &status) == 0;
	FILE *file = exists && access(target, W_OK) != 0 ? NULL : fopen(path, "wbx");

	if (file && exists)
		fchmod(fileno(file), status.st_mode & 0777);
	return file;
}

bool
platform_replace(const char *path, const char *target)
{
	return rename(path, target) == 0;
}

void
platform_remove(const char *path)
{
	unlink(path);
}

static void
take_signal(int number)
{
	on_interrupt();
	signal(number, SIG_DFL);
	raise(number);
}

void
platform_on_interrupt(void (*clean_up)(void))
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXCPU };
	struct sigaction action = { .sa_handler = take_signal }, before;

	on_interrupt = clean_up;
	sigfillset(&action.sa_mask);
	for (size_t i = 0; i < DX_COUNT(fatal); i++) {
		/* One that is ignored, as under nohup, stays so. */
		if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
			sigaction(fatal[i], &action, NULL);
	}
}
