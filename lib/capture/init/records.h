/* The records in which Rockchip, Qualcomm and Amlogic store a sequence. */
#ifndef DX_INIT_RECORDS_H
#define DX_INIT_RECORDS_H

#include "capture/init/sequence.h"
#include "dsi/types.h"

/* A property's bytes or cells, each with its line. */
struct dx_items {
	uint32_t *values, *lines;
	size_t count;
};

/* Each fails where the platform would reject the whole property. */
void
dx_read_rockchip(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *bytes,
		 struct dx_sending sending);

void
dx_read_qualcomm(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *bytes,
		 struct dx_sending sending);

void
dx_read_amlogic(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *cells,
		struct dx_sending sending);

struct dx_qualcomm_record {
	const uint8_t *header; /* Type, last, channel and ack. */
	const uint8_t *payload;
	size_t size;
	int64_t wait_ms;
	struct dx_sending sending;
};

/* owed_ms gathers the waits of a batch until it is sent. */
void
dx_send_qualcomm(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		 const struct dx_qualcomm_record *record, int64_t *owed_ms);

/* The type that leaves for a record's type and length; 0 if the platform takes no such record. */
unsigned
dx_rockchip_type(unsigned dt, size_t size);

unsigned
dx_qualcomm_type(unsigned dt, size_t size);

/* The ack field does nothing to a generic short write. */
bool
dx_qualcomm_takes_ack(const struct dx_type *type);

#endif
