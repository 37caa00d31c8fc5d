/* The init sequences of a source file: what every reader in this folder produces. */
#ifndef DX_INIT_SEQUENCE_H
#define DX_INIT_SEQUENCE_H

#include <dsirx/packet.h>

#include "capture/init/context.h"
#include "capture/script/stated_video.h"

enum dx_step_kind { DX_STEP_PACKET, DX_STEP_WAIT, DX_STEP_GAP };

/* How a packet is sent. */
struct dx_sending {
	enum dsirx_mode mode;
	uint8_t vc;
	bool omits_eotp;
	bool turns_around; /* Reads do so in any case. */
};

struct dx_step {
	struct dx_step *next;
	enum dx_step_kind kind;
	uint32_t line;
	struct dx_sending sending;
	uint8_t dt;
	uint16_t size;
	union {
		const uint8_t *payload;
		dsirx_time wait;
		const char *gap; /* What could not be resolved. */
	};
};

/* In rising order of their claim to be the default. */
enum dx_purpose { DX_POWER_OFF, DX_OTHER_PURPOSE, DX_POWER_ON_DISABLED, DX_POWER_ON };

struct dx_sequence {
	struct dx_sequence *next;
	char name[128];
	uint32_t line;
	enum dx_purpose purpose;
	struct dx_step *first, *last;
	size_t packets, gaps;
	struct dx_stated_video video;
	/* If it cannot be read: the whole message, with the file and the line. */
	const char *error;
};

/* A sequence that is not yet listed. owner may be NULL. */
struct dx_sequence *
dx_sequence_new(struct dx_init *init, const char *owner, const char *name, uint32_t line,
		enum dx_purpose purpose);

void
dx_sequence_list(struct dx_init *init, struct dx_sequence *sequence);

/* What the name of a function or a table suggests. */
enum dx_purpose
dx_purpose_of(const char *name);

/* A payload that the type cannot carry becomes a gap. */
void
dx_sequence_send(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		 struct dx_sending sending, unsigned dt, const uint8_t *payload, size_t size);

void
dx_sequence_wait(struct dx_init *init, struct dx_sequence *sequence, uint32_t line, int64_t us);

void
dx_sequence_wait_ns(struct dx_init *init, struct dx_sequence *sequence, uint32_t line, int64_t ns);

/* The same gap on the same line is recorded once, however often a loop meets it. */
void
dx_sequence_gap(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		const char *format, ...) DX_PRINTF(4, 5);

/* The pixel type for a value of Linux's enum mipi_dsi_pixel_format; 0 if there is none. */
uint8_t
dx_linux_pixel_type(int64_t format);

#endif
