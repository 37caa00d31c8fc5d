/*
 * Traces: a capture's events as they were before the packet parser, kept in pcapng.
 *
 *   writer.c       cuts the events into records, one to a packet or link event
 *   item_writer.c  an event as an item of a record, and item_reader.c the reverse
 *   pcap.c         takes records out of pcapng and pcap files
 *   trace.c        the reader, which plays the items back
 */
#ifndef DX_TRACE_TRACE_H
#define DX_TRACE_TRACE_H

#include "capture/output.h"
#include "capture/reader.h"

/* What the time between two events of an input means. */
enum dx_times {
	DX_TIMES_STATED,   /* As in hex text. */
	DX_TIMES_MEASURED, /* As in a waveform. */
	DX_TIMES_AT_LEAST, /* As in a script or a driver, whose host may take longer. */
};

/* What an input is; for a trace, what it was made from. */
struct dx_provenance {
	char format[32]; /* A dx_format.name. */
	enum dx_times times;
	bool hides_lp;	    /* A waveform without the LP levels. */
	bool follows_reset; /* It is meant for a panel that has just been reset. */
	unsigned lanes;	    /* That the lane decoder was told to expect, or 0. */
	enum dsirx_bus bus; /* The side bus that was read beside the link. */
	dsirx_time resolution;
	char description[2048]; /* For people, in lines that each end in a newline. */
};

extern const struct dx_format dx_trace_format;

/* NULL unless the reader is a trace's. */
const struct dx_provenance *
dx_trace_provenance(const struct dx_reader *reader);

/* Tell a trace's reader the lane count that the user gave, or 0. Returns the count to use. */
unsigned
dx_trace_settle_lanes(struct dx_reader *reader, unsigned lanes);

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
