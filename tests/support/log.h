/* A sink that writes events down, so that a test can compare them with one string. */
#ifndef TESTS_LOG_H
#define TESTS_LOG_H

#include <dsirx/dsirx.h>

#define LOG_PHASES 256

struct log {
	/* Such as "LP 05 11 00 36; dsi.crc/crc-zero; BTA host; ": no STARTs or plain ENDs. */
	char text[1 << 16];
	char message[256]; /* Of the last finding. */
	struct dsirx_event last_finding, last_packet, last_end;
	struct dsirx_event phases[LOG_PHASES];
	size_t phase_count;
	/* Of everything, with times counted from that of the first event. */
	uint64_t digest;
	uint64_t events;
	dsirx_time first_time;
	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
};

/* The one log, emptied. */
struct log *
log_new(void);

struct dsirx_sink
log_sink(struct log *log);

/* A parser that feeds the log. */
struct dsirx_parser *
log_parser(struct log *log, unsigned lanes);

/* The duration of the first such phase; the test fails if there is none. */
dsirx_time
log_phase(const struct log *log, enum dsirx_phase_kind kind, int lane);

/* "05 11 00 36" as bytes; returns how many. */
size_t
bytes_from(const char *hex, uint8_t *bytes);

#endif
