/* The inside of a reader of several files, each of which is one of its parts. */
#ifndef DX_CAPTURE_SET_H
#define DX_CAPTURE_SET_H

#include "capture/files.h"
#include "capture/parts/parts.h"

struct dx_member {
	char *path;
	struct dx_error error;
	struct dx_reader *reader;
	size_t remarks_passed;
	bool is_watched;
};

struct dx_set {
	struct dx_member members[DX_MAX_FILES];
	size_t count;
	char title[80];
};

/* Its state is a struct dx_set, and its stream that of the first member. */
extern const struct dx_format dx_set_format;

/* Pass on a member's error, cut and remarks. Returns false if it has failed. */
bool
dx_set_listen(struct dx_reader *reader, struct dx_member *member);

/* Refuse files whose rates differ, or whose times do where those are known. */
bool
dx_set_check_times(struct dx_reader *reader);

/* The open function of a part whose id is the member's index, and whose bits are its channels. */
struct dx_track *
dx_set_open_track(struct dx_reader *reader, const struct dx_part *part, const struct dx_pick *picks,
		  size_t count);

#endif
