/* The keys of a panel file: one table feeds both the reader and the printer. */
#ifndef DX_RX_KEYS_H
#define DX_RX_KEYS_H

#include "panels/panel.h"

enum dx_key_kind {
	DX_KEY_TEXT,
	DX_KEY_CHIP,
	DX_KEY_SWITCH,
	DX_KEY_COUNT,
	DX_KEY_FRACTION, /* In thousandths. */
	DX_KEY_TIME,
	DX_KEY_RANGE,
	DX_KEY_BYTES,
	/* Sets: */
	DX_KEY_NUMBERS,
	DX_KEY_TYPES,
	DX_KEY_TRANSFERS,
};

struct dx_key {
	const char *section, *name;
	enum dx_key_kind kind;
	size_t offset; /* In struct dsirx_panel. */
	/* The least and the most of a count or of a set's numbers; the room of a text. */
	unsigned least, most;
	const char *comment;
};

/* NULL past the last. */
const struct dx_key *
dx_key_at(size_t index);

/* The word for a member of a set of types or transfers; NULL if there is no such member. */
const char *
dx_key_member_name(enum dx_key_kind kind, unsigned member);

/* False if the value is not valid. */
bool
dx_key_set(const struct dx_key *key, struct dsirx_panel *panel, const char *value);

/* What a valid value would be. */
void
dx_key_describe_values(struct dx_text *text, const struct dx_key *key);

#endif
