#include "output/fold.h"

#include <string.h>

#include "base/text.h"

static struct fold_kind *
find_kind(struct fold *fold, uint64_t key)
{
	/* What repeats is usually among the newest. */
	for (size_t age = 1; age <= fold->kind_count; age++) {
		struct fold_kind *kind =
			&fold->kinds[(fold->next_kind + FOLD_KINDS - age) % FOLD_KINDS];

		if (kind->key == key)
			return kind;
	}
	return NULL;
}

static bool
continues_a_cycle(const struct fold *fold, uint64_t key)
{
	for (size_t period = 1; 2 * period <= fold->command_count; period++) {
		if (fold->commands[period - 1] == key &&
		    memcmp(fold->commands, fold->commands + period, period * sizeof(key)) == 0)
			return true;
	}
	return false;
}

bool
fold_hides(struct fold *fold, uint64_t key, bool streaming, dsirx_time t)
{
	struct fold_kind *kind = find_kind(fold, key);
	bool repeats = kind && (streaming ? kind->seen : continues_a_cycle(fold, key));

	if (!streaming) {
		memmove(fold->commands + 1, fold->commands, sizeof(fold->commands) - sizeof(key));
		fold->commands[0] = key;
		fold->command_count += fold->command_count < DX_COUNT(fold->commands);
	}
	if (repeats) {
		fold->last_hidden = fold->hidden == 0 ? t : DX_MAX(fold->last_hidden, t);
		kind->hidden++;
		fold->hidden++;
	}
	return repeats;
}

void
fold_shown(struct fold *fold, uint64_t key, bool streaming, const char *label)
{
	struct fold_kind *kind = find_kind(fold, key);
	struct dx_text text;

	for (size_t i = 0; i < fold->kind_count && !streaming; i++)
		fold->kinds[i].seen = false;
	if (!kind) {
		kind = &fold->kinds[fold->next_kind];
		fold->next_kind = (fold->next_kind + 1) % FOLD_KINDS;
		fold->kind_count += fold->kind_count < FOLD_KINDS;
	}
	*kind = (struct fold_kind){ .key = key, .seen = true };
	text = dx_text_in(kind->label, sizeof(kind->label));
	dx_text_add(&text, "%s", label);
}

void
fold_clear_counts(struct fold *fold)
{
	for (size_t i = 0; i < fold->kind_count; i++)
		fold->kinds[i].hidden = 0;
	fold->hidden = 0;
}
