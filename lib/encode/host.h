/*
 * The reference host: it takes a parser's events, injects faults, and sends the result on as plain
 * transmissions. A turnaround that the source does not answer is answered by a panel model.
 */
#ifndef DX_ENCODE_HOST_H
#define DX_ENCODE_HOST_H

#include <dsirx/receiver.h>

#include "encode/fault.h"

struct dx_host {
	/* Set by the caller: */
	struct dsirx_sink wire; /* Gets START, DATA on one lane, END, and link events. */
	struct dx_tx *tx;	/* Whose faults and timing to change; may be NULL. */
	const struct dx_fault *faults;
	size_t fault_count;
	struct dsirx_sink model;	 /* Gets what the host sends. */
	const struct dsirx_reply *reply; /* The model's, after it has been given a turnaround. */

	uint64_t packets;	  /* Taken so far. */
	uint64_t first_packet;	  /* The number of the latest transmission's first. */
	uint64_t skipped_bursts;  /* Whose bytes the source does not hold. */
	uint64_t skipped_tails;	  /* Bytes behind padding, which are no packets. */
	uint64_t short_crc_fault; /* A packet with no checksum for its crc fault; or 0. */
	struct dx_tx_timing clean;
	struct dsirx_event start;
	bool is_sending, is_truncated, owes_reply;
	dsirx_time turnaround_time;
	uint8_t packet[DSIRX_MAX_PACKET];
};

struct dsirx_sink
dx_host_start(struct dx_host *host);

void
dx_host_finish(struct dx_host *host);

#endif
