/* The table of data types, which feeds the parser, the builder and the command. */
#ifndef DX_DSI_TYPES_H
#define DX_DSI_TYPES_H

#include <dsirx/packet.h>

#include "base/text.h"

#define DX_TYPE_MASK 0x3F
#define DX_VC_SHIFT 6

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

/* Bytes that the capture, not the link, keeps from being a packet. */
static inline bool
dx_is_fragment(const struct dsirx_packet *packet)
{
	return packet->framing == DSIRX_CUT || packet->framing == DSIRX_SOME_LANES;
}

/* The type of a packet whose header can be believed; else NULL. */
const struct dx_type *
dx_type_of(const struct dsirx_event *packet);

/*
 * Whether a header is one that a working host would send: a clean ECC, an assigned type and zeros
 * in the unused bytes. About one in 750 random headers passes.
 */
bool
dx_header_is_sound(enum dsirx_dir dir, const uint8_t header[DSIRX_HEADER_SIZE]);

static inline uint16_t
dx_le16(const uint8_t *bytes)
{
	return (uint16_t)(bytes[0] | bytes[1] << 8);
}

/* The set bits of an error report by name, with commas between them. */
void
dx_error_bits_describe(struct dx_text *text, unsigned bits);

#endif
