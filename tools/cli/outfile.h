/* An output file that appears whole or not at all, and never in place of an input. */
#ifndef TOOLS_OUTFILE_H
#define TOOLS_OUTFILE_H

#include "cli/options.h"

struct outfile {
	FILE *file;
	const char *path;
	char *temporary; /* NULL when writing straight to a device or a pipe. */
};

/* path must outlive the file; "-" is standard output. Returns false after complaining. */
bool
outfile_open(struct outfile *out, const char *path, const struct options *options);

/* Put the file in its place if keep is set, else remove it. Returns whether it is there. */
bool
outfile_close(struct outfile *out, bool keep);

#endif
