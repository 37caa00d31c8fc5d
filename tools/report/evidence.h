/* The findings, each with what its first occurrence looked like: lanes, and a packet. */
#ifndef TOOLS_REPORT_EVIDENCE_H
#define TOOLS_REPORT_EVIDENCE_H

#include "cli/session.h"
#include "report/history.h"

#define EXHIBIT_HEAD 56
#define EXHIBIT_TAIL 8

/* A packet, with the middle of a long one left out. */
struct packet_copy {
	struct dsirx_event event; /* Its pointers are stale. */
	uint8_t bytes[EXHIBIT_HEAD + EXHIBIT_TAIL];
};

enum packet_tie { PACKET_NONE, PACKET_AWAITED, PACKET_OWN, PACKET_BEFORE };

struct exhibit {
	struct dsirx_event first;
	char message[DX_MESSAGE_SIZE];
	uint64_t row; /* In the packet table. */
	struct clip clips[CLIP_KINDS];
	enum packet_tie tie;
	struct packet_copy packet;
};

/* Zero it to begin. Exhibits are numbered like the entries of the ledger. */
struct evidence {
	const struct session *session;
	struct history history;
	struct exhibit exhibits[DX_LEDGER_ENTRIES];
	size_t count;
	struct packet_copy latest;
	enum dsirx_event_type latest_type; /* Of START, PACKET and END. */
	bool awaits_packet;
};

/* Begin to watch the session's waveform. Returns false if out of memory. */
bool
evidence_init(struct evidence *evidence, const struct session *session);

void
evidence_release(struct evidence *evidence);

void
evidence_take(struct evidence *evidence, const struct dsirx_event *event);

/* The finding that has just opened an entry in the ledger. */
void
evidence_add(struct evidence *evidence, const struct dsirx_event *finding, uint64_t row);

/* Returns false if a clip was lost for want of memory. */
bool
evidence_finish(struct evidence *evidence);

/* Once data->written has reached limit, findings go without drawings. */
void
evidence_write(struct data *data, const struct evidence *evidence, size_t limit);

#endif
