/* The table of data types, which feeds the parser, the builder and the command. */
#ifndef DX_DSI_TYPES_H
#define DX_DSI_TYPES_H

#include <dsirx/packet.h>

#include "base/text.h"

enum dx_type_class {
	DX_SYNC,
	DX_PIXELS,
	DX_FILLER, /* Null and blanking. */
	DX_EOTP,
	DX_WRITE,
	DX_READ,
	DX_REPLY,
	DX_REPORT,
	DX_CONTROL,
};

struct dx_type {
	const char *name;
	enum dx_type_class kind;
	bool is_long;
	bool is_dcs;
	uint8_t used; /* How many of a short packet's two data bytes mean something. */
};

/* NULL for a reserved type. */
const struct dx_type *
dx_type_find(enum dsirx_dir dir, unsigned dt);

/* The type of a packet whose header can be believed; else NULL. */
const struct dx_type *
dx_type_of(const struct dsirx_event *packet);

/* The set bits of an error report by name, with commas between them. */
void
dx_error_bits_describe(struct dx_text *text, unsigned bits);

#endif
