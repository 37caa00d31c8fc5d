/* Deliberate mistakes, for testing a receiver. */
#ifndef DX_ENCODE_FAULT_H
#define DX_ENCODE_FAULT_H

#include "base/text.h"
#include "dphy/tx.h"

/* What is done to the bytes of a packet. Zero is nothing. */
struct dx_packet_faults {
	unsigned header_flips; /* A bit for each of its 32. */
	unsigned checksum;     /* An enum dx_checksum_fault. */
	unsigned truncate;     /* Bytes left off its end, which also ends the transmission. */
	unsigned pad;	       /* Zeros after it. */
	bool drop, reverse_bits;
};

enum dx_checksum_fault {
	DX_CRC_RIGHT,
	DX_CRC_FLIP,
	DX_CRC_ZERO,
	DX_CRC_MSB_FIRST,
	DX_CRC_SWAPPED,
	DX_CRC_OVER_HEADER
};

/* Everything that faults can change. */
struct dx_fault_targets {
	struct dx_packet_faults packet;
	struct dx_tx_faults wire;
	struct dx_tx_timing timing;
};

struct dx_fault {
	const struct dx_fault_kind *kind;
	int64_t value;
	uint64_t packet; /* From 1; 0 for every one. */
};

/* "crc=zero@3", "hs-trail=30ns". Returns false if it is not a fault. */
bool
dx_fault_parse(struct dx_fault *fault, const char *words);

/* Whether it takes a waveform to show it. */
bool
dx_fault_is_on_wire(const struct dx_fault *fault);

void
dx_fault_apply(const struct dx_fault *fault, struct dx_fault_targets *targets);

/* The usage and the meaning of the kind at an index from 0; false past the last. */
bool
dx_fault_describe(size_t index, struct dx_text *usage, const char **meaning);

#endif
