/*
 * The numbers of the trace format, which docs/traces.md describes. People keep traces for good, so
 * a number here never changes its meaning, and the library's enums never reach a file.
 */
#ifndef DX_TRACE_LAYOUT_H
#define DX_TRACE_LAYOUT_H

#include <dsirx/event.h>

#define DX_TRACE_LINK_TYPE 147 /* LINKTYPE_USER0 */
#define DX_TRACE_MAGIC "DSIx"
#define DX_TRACE_VERSION 1

/* Offsets in a record's header, which is little-endian. */
enum {
	DX_RECORD_VERSION_AT = 4,
	DX_RECORD_HEADER_SIZE_AT = 5,
	DX_RECORD_KIND_AT = 6,
	DX_RECORD_FLAGS_AT = 7,
	DX_RECORD_NUMBER_AT = 8,
	DX_RECORD_BYTE_COUNT_AT = 12,
	DX_RECORD_TIME_AT = 16,
	DX_RECORD_HEADER_SIZE = 24,
};

#define DX_MAX_RECORD ((size_t)256 * 1024) /* The most that Wireshark opens. */

/* Bytes that records have brought, and that no block has yet claimed. */
#define DX_MAX_UNCLAIMED ((size_t)2 * 1024 * 1024)

enum dx_record_kind {
	DX_RECORD_CAPTURE = 1,
	DX_RECORD_PACKET = 2,
	DX_RECORD_TRANSMISSION = 3,
	DX_RECORD_TRIGGER = 4,
	DX_RECORD_TURNAROUND = 5,
	DX_RECORD_ULPS = 6,
	DX_RECORD_CLOCK = 7,
	DX_RECORD_FINDING = 8,
	DX_RECORD_OVERFLOW = 9,
	DX_RECORD_LAST = 10,
	DX_RECORD_SIDE_BUS = 11,
};

/* In a record's flags, and in the first value of an event's item. */
enum { DX_FROM_PANEL = 1, DX_IN_HS = 2, DX_LANE_SHIFT = 2 };

/* After those two in a record's flags: what its times are. */
#define DX_TIMING_SHIFT 2

enum dx_item_tag {
	DX_ITEM_SOURCE = 1,
	DX_ITEM_REMARK = 2,
	DX_ITEM_LINE = 3,
	DX_ITEM_PACKET = 4,
	DX_ITEM_FINISH = 5,
	DX_ITEM_VIDEO = 6,
	/* From here on they are events, and begin with a place and a time. */
	DX_ITEM_START = 16,
	DX_ITEM_BLOCK = 17,
	DX_ITEM_END = 18,
	DX_ITEM_TRIGGER = 19,
	DX_ITEM_TURNAROUND = 20,
	DX_ITEM_ULPS = 21,
	DX_ITEM_CLOCK = 22,
	DX_ITEM_MEASUREMENT = 23,
	DX_ITEM_FINDING = 24,
	DX_ITEM_TRANSFER = 25,
	DX_ITEM_BUS_TIME = 26,
	DX_ITEM_RESET = 27,
};

enum { DX_END_CUT = 1, DX_END_FALLING_SYNC = 2 };

/* The values of one of the library's enums, in the order of their codes in a file. */
struct dx_codes {
	size_t count;
	int values[6];
};

extern const struct dx_codes dx_bus_codes, dx_content_codes, dx_crc_codes, dx_ecc_codes,
	dx_framing_codes, dx_severity_codes, dx_timing_codes;

unsigned
dx_code_of(const struct dx_codes *codes, int value);

/* A measurement's name in a file. */
const char *
dx_measurement_name(enum dsirx_phase_kind kind);

#endif
