/*
 * Folding repeats out of a listing. Rows that are alike have the same key.
 *
 * A streaming row (video, padding, a finding) is shown once after each command and counted from
 * then on. A command is counted once it continues a cycle that has been shown twice, so an init
 * sequence stays whole while polling folds away.
 */
#ifndef TOOLS_FOLD_H
#define TOOLS_FOLD_H

#include <dsirx/base.h>

#define FOLD_KINDS 48
#define FOLD_LONGEST_CYCLE 12

/* A fold of this many rows or fewer would save nothing, so they are printed after all. */
#define FOLD_SPARED 4

struct fold_kind {
	uint64_t key;
	uint64_t hidden;
	bool seen; /* Since the last command that was shown. */
	char label[96];
};

/* Zero it to begin. */
struct fold {
	struct fold_kind kinds[FOLD_KINDS];
	size_t kind_count, next_kind;
	uint64_t commands[2 * FOLD_LONGEST_CYCLE]; /* The newest first. */
	size_t command_count;

	uint64_t hidden;
	dsirx_time last_hidden;
	char spared[FOLD_SPARED][640];
};

/* Whether a row is a repeat. If so, it has been counted. */
bool
fold_hides(struct fold *fold, uint64_t key, bool streaming, dsirx_time t);

/* A row was shown, after the counts so far were printed and cleared. */
void
fold_shown(struct fold *fold, uint64_t key, bool streaming, const char *label);

void
fold_clear_counts(struct fold *fold);

#endif
