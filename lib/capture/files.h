/* The files of one capture, behind one reader. */
#ifndef DX_CAPTURE_FILES_H
#define DX_CAPTURE_FILES_H

#include "capture/reader.h"

#define DX_MAX_FILES 32

struct dx_files {
	/* At least one. A single path may also be the folder of a Saleae binary export. */
	const char *const *paths;
	size_t count;
	const char *format;
	/* Whether a name says which wire it is; a channel is then named after its file. */
	bool (*names_a_wire)(const char *name);
	struct dx_budget *budget; /* For all of them together; may be NULL. */
};

/* As dx_reader_open(). The channels are those of all files in turn, merged by time. */
struct dx_reader *
dx_reader_open_files(const struct dx_files *files, struct dx_error *error);

/* Name the files of a set now, and each further one, such as a picture, when it is read. */
void
dx_reader_tell_files(struct dx_reader *reader, void (*tell)(const char *path));

#endif
