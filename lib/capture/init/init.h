/* An init sequence as an input: one of a source file's sequences, sent as a script would be. */
#ifndef DX_INIT_INIT_H
#define DX_INIT_INIT_H

#include "capture/init/sequence.h"

/* The first of the file's sequences; NULL if the reader is of another kind. */
const struct dx_sequence *
dx_init_sequences(const struct dx_reader *reader);

/* The one that is sent; NULL likewise. */
const struct dx_sequence *
dx_init_chosen(const struct dx_reader *reader);

/*
 * Choose by a number from 1, a name, or a part of a name, before the first read. wish may be NULL.
 * Returns false with the error set.
 */
bool
dx_init_choose(struct dx_reader *reader, const char *wish);

/* Follow the commands with dx_stated_frame_plan()'s frame. Does nothing to other readers. */
void
dx_init_add_video(struct dx_reader *reader, int64_t byte_fs, uint64_t lanes);

#endif
