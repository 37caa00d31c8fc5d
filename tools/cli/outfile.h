/* An output file that appears whole or not at all, and never in place of an input. */
#ifndef TOOLS_OUTFILE_H
#define TOOLS_OUTFILE_H

#include <stdbool.h>
#include <stdio.h>

/* It must not be moved while it is open. */
struct outfile {
	FILE *file;
	const char *path;
	bool is_stdout;
	/* Both are NULL when writing straight to a device or a pipe. */
	char *target, *temporary;
	int failure; /* The errno of the first write that failed, or 0. */
};

/* This file is an input, which no output may replace. The path is copied. */
void
outfile_protect(const char *path);

/* path must outlive the file; "-" is standard output. Returns false after complaining. */
bool
outfile_open(struct outfile *out, const char *path);

/* Whether a write to standard output or to an open file has failed, so that work can stop. */
bool
outfile_any_failed(void);

/* Put the file in its place if keep is set, else remove it. Returns whether it is there. */
bool
outfile_close(struct outfile *out, bool keep);

/* The same for files that belong together: none is kept unless all have been written. */
bool
outfile_close_all(struct outfile *outs, size_t count, bool keep);

#endif
