/*
 * Traces: a capture's events as they were before the packet parser, kept in pcapng.
 *
 *   writer.c       cuts the events into records, one to a packet or link event
 *   item_writer.c  an event as an item of a record, and item_reader.c the reverse
 *   *_items.c      the items of a side bus and of the source, in both directions
 *   values.c       the encoding of an item's values
 *   pcap.c         takes records out of pcapng and pcap files
 *   trace.c        the reader, which plays the items back
 */
#ifndef DX_TRACE_TRACE_H
#define DX_TRACE_TRACE_H

#include "capture/output.h"
#include "capture/reader.h"
#include "capture/trace/provenance.h"

extern const struct dx_format dx_trace_format;

/* NULL unless the reader is a trace's. */
const struct dx_provenance *
dx_trace_provenance(const struct dx_reader *reader);

/* Tell a trace's reader the lane count that the user gave, or 0. Returns the count to use. */
unsigned
dx_trace_settle_lanes(struct dx_reader *reader, unsigned lanes);

/* As dx_init_add_video(), for a trace of an init sequence. */
void
dx_trace_add_video(struct dx_reader *reader, int64_t byte_fs, uint64_t lanes);

struct dx_trace_writer;

/* The events will come from that reader, and go to the output. Returns NULL when out of memory. */
struct dx_trace_writer *
dx_trace_writer_new(struct dx_output *output, const struct dx_reader *source,
		    const struct dx_provenance *provenance);

/* Takes the events that a packet parser would. */
struct dsirx_sink
dx_trace_writer_sink(struct dx_trace_writer *writer);

/*
 * The source has been read to its end: write the last record, and free the writer. Returns false
 * if memory ran out or a block was beyond the format's limit, so that the trace must not be kept.
 */
bool
dx_trace_writer_finish(struct dx_trace_writer *writer);

#endif
