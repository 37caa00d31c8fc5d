/* Where a stream's bytes come from: a file, a pipe or memory, inflated if they are gzipped. */
#ifndef DX_CAPTURE_SOURCE_H
#define DX_CAPTURE_SOURCE_H

#include "capture/budget.h"

struct dx_source;

/* Open a file, or standard input for "-". Returns NULL with the error set. */
struct dx_source *
dx_source_open(const char *path, struct dx_error *error);

/* Bytes that outlive the source. They arrive at most piece at a time, as they might from a pipe. */
struct dx_source *
dx_source_in_memory(const void *bytes, size_t size, size_t piece, struct dx_error *error);

/* source may be NULL. */
void
dx_source_close(struct dx_source *source);

/* There is none at first. It must outlive the source. */
void
dx_source_set_budget(struct dx_source *source, struct dx_budget *budget);

struct dx_budget *
dx_source_budget(const struct dx_source *source);

/* Text takes more work than other bytes. */
void
dx_source_expect_text(struct dx_source *source);

/*
 * Give what has arrived, waiting only if that is nothing. room is at least 2. Returns 0 at the end,
 * or with the error set.
 */
size_t
dx_source_read(struct dx_source *source, uint8_t *out, size_t room);

/*
 * From now on read with dx_source_read_at(). head is all that has been read so far. A pipe or gzip
 * data is first saved to a temporary file.
 */
bool
dx_source_make_seekable(struct dx_source *source, const uint8_t *head, size_t size);

uint64_t
dx_source_size(const struct dx_source *source);

/* The bytes must lie within the size. Returns false with the error set. */
bool
dx_source_read_at(struct dx_source *source, uint64_t offset, uint8_t *out, size_t size);

/* Known after the first read. */
bool
dx_source_gzipped(const struct dx_source *source);

/* Whether the gzip data turned out to stop short of its end. */
bool
dx_source_cut(const struct dx_source *source);

/* From 0 to 1; negative if the size is unknown. */
double
dx_source_progress(const struct dx_source *source);

#endif
