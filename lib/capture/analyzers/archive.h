/* The members of a zip archive, through libzip. The open archive is the reader's state. */
#ifndef DX_CAPTURE_ANALYZERS_ARCHIVE_H
#define DX_CAPTURE_ANALYZERS_ARCHIVE_H

#include "capture/parts/feed.h"

#define DX_NO_MEMBER UINT64_MAX

bool
dx_archive_open(struct dx_reader *reader);

void
dx_archive_close(struct dx_reader *reader);

/* A member's index, or DX_NO_MEMBER. */
uint64_t
dx_archive_find(const struct dx_reader *reader, const char *format, ...) DX_PRINTF(2, 3);

/* As the directory states it; reading the member checks that. */
uint64_t
dx_archive_size(const struct dx_reader *reader, uint64_t member);

/* A small member as a string, to be freed. Returns NULL with the error set. */
char *
dx_archive_text(struct dx_reader *reader, uint64_t member);

/* Returns NULL with the error set. */
struct dx_feed *
dx_archive_feed(struct dx_reader *reader, uint64_t member);

/* Members whose names are a prefix and consecutive numbers. */
struct dx_series {
	char prefix[40];
	unsigned first;
};

/* The bytes in all of them; 0 if there are none. Fails if one in the middle is missing. */
bool
dx_archive_measure(struct dx_reader *reader, const struct dx_series *series, uint64_t *size);

/* Those members end to end. Returns NULL with the error set. */
struct dx_feed *
dx_archive_series_feed(struct dx_reader *reader, const struct dx_series *series);

#endif
