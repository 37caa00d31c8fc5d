/* The state of a host that follows a script, and the transmissions that it sends. */
#ifndef DX_SCRIPT_SCRIPT_H
#define DX_SCRIPT_SCRIPT_H

#include <dsirx/receiver.h>

#include "capture/reader.h"
#include "capture/script/pattern.h"
#include "capture/script/video_mode.h"

struct dx_script {
	struct dx_reader *reader;
	const struct dsirx_sink *sink;
	enum dsirx_mode mode;
	unsigned vc;
	bool omits_eotp;
	struct dx_video_mode video;

	/* The transmission that is open. */
	bool is_sending;
	enum dsirx_mode sending;
	dsirx_time start;
	uint64_t sent;	 /* Bytes. */
	int64_t byte_fs; /* 0 for commands, which take no time. */

	/* The video or memory statement being carried out. */
	struct dx_pattern pattern;
	bool to_memory;
	unsigned frames_left, line;
	dsirx_time frame_start;

	uint8_t rgb[3 * DSIRX_MAX_FRAME];
	uint8_t packet[DSIRX_MAX_PACKET];
};

void
dx_script_begin(struct dx_script *script, enum dsirx_mode mode, int64_t byte_fs);

/* The payload may be in script->packet, after the header. False if the type cannot carry it. */
bool
dx_script_send(struct dx_script *script, unsigned dt, const uint8_t *payload, size_t size);

/* With EoTp after HS, unless that is switched off. */
void
dx_script_end(struct dx_script *script);

/* One whole transmission of these bytes alone. */
void
dx_script_send_raw(struct dx_script *script, enum dsirx_mode mode, const uint8_t *bytes,
		   size_t size);

/* A link event, at the present time. */
void
dx_script_signal(struct dx_script *script, struct dsirx_event event);

void
dx_script_turn_around(struct dx_script *script);

/* The shortest type of write for a payload, which is how most hosts choose. */
unsigned
dx_write_type(bool is_dcs, size_t size);

#endif
