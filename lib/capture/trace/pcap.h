/* The containers of a trace: pcapng, and the older pcap that Wireshark can also save. */
#ifndef DX_TRACE_PCAP_H
#define DX_TRACE_PCAP_H

#include "capture/output.h"
#include "capture/stream.h"

/* The section header, and one interface that counts nanoseconds. */
void
dx_pcapng_write_head(struct dx_output *output);

void
dx_pcapng_write_record(struct dx_output *output, uint64_t ns, const uint8_t *bytes, size_t size);

bool
dx_pcap_recognise(const uint8_t *head, size_t size, bool whole);

/* Zero all but the stream to begin. */
struct dx_pcap {
	struct dx_stream *stream;
	bool has_begun, is_classic, big_endian;
	bool is_cut;	/* The file ends inside a block. */
	uint64_t frame; /* The latest, as Wireshark numbers them. */
	uint64_t offset;
	unsigned interface_count;
	uint8_t is_ours[256]; /* By interface. */
};

/*
 * The next frame that has the link type of traces; it lasts until the next call. Returns false at
 * the end, or with the stream's error set.
 */
bool
dx_pcap_next(struct dx_pcap *pcap, struct dx_span *record);

static inline void
dx_put_le(uint8_t *out, uint64_t value, size_t size)
{
	for (size_t i = 0; i < size; i++)
		out[i] = (uint8_t)(value >> 8 * i);
}

#endif
