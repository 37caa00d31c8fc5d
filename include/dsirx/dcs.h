/* Packets in words, with the standard DCS commands by name. No heap and no I/O. */
#ifndef DSIRX_DCS_H
#define DSIRX_DCS_H

#include <dsirx/event.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A static name such as "exit_sleep_mode", or NULL if the command is not a standard one. */
DSIRX_API const char *
dsirx_dcs_name(unsigned command);

/** Remembers each channel's last read, to explain its reply. Zero it to begin. */
struct dsirx_describer {
	/** Set by the caller: how many bytes of a payload to show. 0 means 16. */
	size_t hex_limit;
	uint32_t state[16]; /**< The library's own. */
};

/**
 * Write the meaning of a PACKET event, such as "set_pixel_format 24 bpp", and return the length
 * written. Give it every packet in turn; other events give "". The text is cut to fit, and
 * terminated if room is not 0. Its wording may change between releases.
 */
DSIRX_API size_t
dsirx_describe(struct dsirx_describer *describer, const struct dsirx_event *packet, char *out,
	       size_t room);

#ifdef __cplusplus
}
#endif

#endif
