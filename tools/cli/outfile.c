#include "cli/outfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/platform.h"
#include "cli/terminal.h"
#include "system/system.h"

/* One for each lane. */
#define MOST_OPEN DSIRX_MAX_LANES

/* A run that was killed leaves its temporary file, and another run may be writing one. */
#define MOST_ATTEMPTS 1000

struct protected_file {
	struct protected_file *next;
	char path[];
};

static struct outfile *volatile open_files[MOST_OPEN];
static struct protected_file *protected_files;
static bool has_lost_track;

static void
remove_unfinished(void)
{
	for (size_t i = 0; i < MOST_OPEN; i++) {
		if (open_files[i] && open_files[i]->temporary)
			platform_remove(open_files[i]->temporary);
	}
}

static void
replace_entry(const struct outfile *old_entry, struct outfile *new_entry)
{
	for (size_t i = 0; i < MOST_OPEN; i++) {
		if (open_files[i] == old_entry) {
			open_files[i] = new_entry;
			return;
		}
	}
}

static void
release(struct outfile *out)
{
	replace_entry(out, NULL);
	free(out->target);
	free(out->temporary);
}

void
outfile_protect(const char *path)
{
	size_t size = strlen(path) + 1;
	struct protected_file *file = malloc(sizeof(*file) + size);

	if (!file) {
		has_lost_track = true;
		return;
	}
	file->next = protected_files;
	memcpy(file->path, path, size);
	protected_files = file;
}

/* Complains if it is an input. */
static bool
may_replace(const char *path)
{
	if (dx_path_kind(path) != DX_PLAIN_FILE)
		return true;
	for (const struct protected_file *file = protected_files; file; file = file->next) {
		if (dx_is_same_file(path, file->path)) {
			complain("%s: this is an input; choose another name for the output", path);
			return false;
		}
	}
	if (has_lost_track)
		complain("out of memory");
	return !has_lost_track;
}

static void
open_temporary(struct outfile *out)
{
	size_t room;

	out->target = platform_follow_links(out->path);
	room = out->target ? strlen(out->target) + sizeof(".1000.part") : 0;
	out->temporary = out->target ? calloc(1, room) : NULL;
	if (!out->temporary) {
		errno = ENOMEM;
		return;
	}
	platform_on_interrupt(remove_unfinished);
	for (unsigned attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
		snprintf(out->temporary, room, "%s.%u.part", out->target, attempt);
		out->file = platform_create(out->temporary, out->target);
		if (out->file || errno != EEXIST)
			return;
	}
}

bool
outfile_open(struct outfile *out, const char *path)
{
	enum dx_file_kind kind = dx_path_kind(path);

	*out = (struct outfile){ .path = path };
	if (strcmp(path, "-") != 0 && !may_replace(path))
		return false;
	/* As /dev/stdout may be, where the shell appends to a file. */
	out->is_stdout =
		strcmp(path, "-") == 0 || (kind == DX_PLAIN_FILE && platform_is_stdout(path));
	if (out->is_stdout) {
		out->file = stdout;
		return true;
	}
	replace_entry(NULL, out);
	if (kind == DX_PLAIN_FILE || kind == DX_NO_FILE)
		open_temporary(out);
	else
		out->file = fopen(path, "wb");
	if (!out->file) {
		complain("%s: cannot write: %s", path, strerror(errno));
		release(out);
	}
	return out->file != NULL;
}

static void
note_failure(struct outfile *out, bool has_failed)
{
	if (has_failed && out->failure == 0)
		out->failure = errno != 0 ? errno : EIO;
}

bool
outfile_any_failed(void)
{
	bool has_failed = ferror(stdout);

	for (size_t i = 0; i < MOST_OPEN; i++) {
		struct outfile *out = open_files[i];

		if (out && ferror(out->file)) {
			note_failure(out, true);
			has_failed = true;
		}
	}
	return has_failed;
}

/* main() reports on standard output. */
static bool
finish_writing(struct outfile *out)
{
	note_failure(out, ferror(out->file));
	note_failure(out, (out->is_stdout ? fflush(stdout) : fclose(out->file)) != 0);
	return out->failure == 0;
}

bool
outfile_close_all(struct outfile *outs, size_t count, bool keep)
{
	bool has_complained = false;

	for (struct outfile *out = outs; out < outs + count; out++)
		keep = finish_writing(out) && keep && (!out->temporary || may_replace(out->path));
	for (struct outfile *out = outs; out < outs + count; out++) {
		if (out->temporary && keep)
			note_failure(out, !platform_replace(out->temporary, out->target));
		keep &= out->failure == 0;
		if (out->temporary && !keep)
			platform_remove(out->temporary);
		if (out->failure != 0 && !out->is_stdout && !has_complained)
			complain("%s: cannot write: %s", out->path, strerror(out->failure));
		has_complained |= out->failure != 0;
		release(out);
	}
	return keep;
}

bool
outfile_close(struct outfile *out, bool keep)
{
	return outfile_close_all(out, 1, keep);
}
