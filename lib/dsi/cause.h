/* Trying the usual mistakes on bytes that failed, to find the one that makes them valid. */
#ifndef DX_DSI_CAUSE_H
#define DX_DSI_CAUSE_H

#include <dsirx/packet.h>

#include "base/report.h"

struct dx_diagnosis {
	const struct dsirx_cause *cause; /* NULL if none stands out. */
	char evidence[64];		 /* "valid on 4 lanes"; may be empty. */
	/* How to read the lanes instead; 0 of them if the cause is of another kind. */
	unsigned lanes;
	uint8_t order[DSIRX_MAX_LANES];
};

/*
 * From the first block of a burst, of which the receiver merges the first `lanes`. Where equal
 * bytes make several lane orders valid, the one in `favourite` is kept. Returns false if the block
 * is valid as it is, as far as it can be judged.
 */
bool
dx_diagnose_lanes(struct dx_diagnosis *diagnosis, const struct dsirx_data *data, unsigned lanes,
		  const uint8_t favourite[DSIRX_MAX_LANES]);

/*
 * Whether a block that is not valid looks like the first lanes of a wider link. Returns the lane
 * count that its EoTp shows, DX_SOME_MORE_LANES if it has none, or 0.
 */
#define DX_SOME_MORE_LANES (DSIRX_MAX_LANES + 1)
unsigned
dx_diagnose_missing_lanes(const struct dsirx_data *data);

/* The sound headers and right checksums near the start of a block, read as it is. */
unsigned
dx_count_proofs(const struct dsirx_data *data);

/* Set the cause, and return its evidence to write. */
static inline struct dx_text
dx_name_cause(struct dx_diagnosis *diagnosis, enum dx_cause cause)
{
	diagnosis->cause = &dx_causes[cause];
	return dx_text_in(diagnosis->evidence, sizeof(diagnosis->evidence));
}

/* From one header that failed its ECC, as it was received. */
void
dx_diagnose_header(struct dx_diagnosis *diagnosis, enum dsirx_dir dir,
		   const uint8_t header[DSIRX_HEADER_SIZE]);

/* The checksum of a host that shifts the wrong way. */
uint16_t
dx_crc_msb_first(const uint8_t *data, size_t size);

/* For a whole long packet with the wrong checksum. */
const struct dsirx_cause *
dx_diagnose_checksum(const struct dsirx_packet *packet, uint16_t received, uint16_t computed);

#endif
