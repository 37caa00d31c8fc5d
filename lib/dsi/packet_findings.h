/* What is wrong with a packet that the parser has framed, in words. */
#ifndef DX_DSI_PACKET_FINDINGS_H
#define DX_DSI_PACKET_FINDINGS_H

#include "dsi/cause.h"

/* What the parser knows beyond the packet event. */
struct dx_packet_facts {
	uint64_t length;		   /* Bytes received, even if the buffer held fewer. */
	uint8_t header[DSIRX_HEADER_SIZE]; /* Corrected. */
	uint16_t received_crc, computed_crc;
	const struct dx_diagnosis *diagnosis; /* Of the transmission. */
	unsigned true_lanes;		      /* For DSIRX_SOME_LANES. */
};

void
dx_report_packet(const struct dsirx_sink *sink, const struct dsirx_event *event,
		 const struct dx_packet_facts *facts);

/* A transmission that begins with this header is going to be read as the diagnosis says. */
void
dx_report_mending(const struct dsirx_sink *sink, enum dsirx_dir dir, enum dsirx_mode mode,
		  dsirx_time t, const uint8_t header[DSIRX_HEADER_SIZE],
		  const struct dx_diagnosis *diagnosis);

#endif
