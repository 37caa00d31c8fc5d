#include "cli/outfile.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/terminal.h"

#define MOST_OPEN 8

/* What a fatal signal must remove. */
static char *volatile unfinished[MOST_OPEN];

static void
remove_unfinished(int number)
{
	for (size_t i = 0; i < MOST_OPEN; i++) {
		if (unfinished[i])
			unlink(unfinished[i]);
	}
	signal(number, SIG_DFL);
	raise(number);
}

static void
replace_unfinished(const char *old_name, char *new_name)
{
	static const int fatal[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

	for (size_t i = 0; i < DX_COUNT(fatal); i++) {
		if (signal(fatal[i], remove_unfinished) == SIG_IGN)
			signal(fatal[i], SIG_IGN);
	}
	for (size_t i = 0; i < MOST_OPEN; i++) {
		if (unfinished[i] == old_name) {
			unfinished[i] = new_name;
			return;
		}
	}
}

static bool
is_an_input(const struct stat *target, const struct options *options)
{
	for (size_t i = 0; i < options->file_count; i++) {
		struct stat input;
		bool is_stdin = strcmp(options->files[i], "-") == 0;

		if ((is_stdin ? fstat(STDIN_FILENO, &input) : stat(options->files[i], &input)) ==
			    0 &&
		    input.st_dev == target->st_dev && input.st_ino == target->st_ino)
			return true;
	}
	return false;
}

static FILE *
open_temporary(struct outfile *out)
{
	size_t room = strlen(out->path) + 32;
	FILE *file;

	out->temporary = malloc(room);
	if (!out->temporary)
		return NULL;
	snprintf(out->temporary, room, "%s.%ld.part", out->path, (long)getpid());
	replace_unfinished(NULL, out->temporary);
	file = fopen(out->temporary, "wbx");
	if (!file)
		replace_unfinished(out->temporary, NULL);
	return file;
}

bool
outfile_open(struct outfile *out, const char *path, const struct options *options)
{
	struct stat target;
	bool exists = stat(path, &target) == 0;

	*out = (struct outfile){ .path = path, .file = stdout };
	if (strcmp(path, "-") == 0)
		return true;
	if (exists && S_ISREG(target.st_mode) && is_an_input(&target, options)) {
		complain("%s: this is an input; choose another name for the output", path);
		return false;
	}
	out->file = exists && !S_ISREG(target.st_mode) ? fopen(path, "wb") : open_temporary(out);
	if (!out->file) {
		complain("%s: cannot write: %s", path, strerror(errno));
		free(out->temporary);
	}
	return out->file != NULL;
}

bool
outfile_close(struct outfile *out, bool keep)
{
	bool written = fflush(out->file) == 0 && !ferror(out->file);
	int reason = errno;

	if (out->file == stdout)
		return keep;
	if (fclose(out->file) != 0 ||
	    (written && keep && out->temporary && rename(out->temporary, out->path) != 0)) {
		reason = written ? errno : reason;
		written = false;
	}
	if (!written)
		complain("%s: cannot write: %s", out->path, strerror(reason));
	if (out->temporary) {
		if (!written || !keep)
			unlink(out->temporary);
		replace_unfinished(out->temporary, NULL);
		free(out->temporary);
	}
	return written && keep;
}
