/* Trying the usual mistakes on bytes that failed, to find the one that makes them valid. */
#ifndef DX_DSI_CAUSE_H
#define DX_DSI_CAUSE_H

#include <dsirx/packet.h>

struct dx_diagnosis {
	const struct dsirx_cause *cause; /* NULL if none stands out. */
	char evidence[64];		 /* "valid on 4 lanes"; may be empty. */
};

/* From the first block of a burst, of which the receiver merges the first `lanes`. */
void
dx_diagnose_lanes(struct dx_diagnosis *diagnosis, const struct dsirx_data *data, unsigned lanes);

/* From one header that failed its ECC, as it was received. */
void
dx_diagnose_header(struct dx_diagnosis *diagnosis, enum dsirx_dir dir,
		   const uint8_t header[DSIRX_HEADER_SIZE]);

/* For a whole long packet with the wrong checksum. */
const struct dsirx_cause *
dx_diagnose_checksum(const struct dsirx_packet *packet, uint16_t received, uint16_t computed);

#endif
