#include "capture/init/records.h"

#include "capture/script/script.h"

#define ROCKCHIP_HEADER 3
#define QUALCOMM_HEADER 7

enum { AMLOGIC_GPIO = 0xF0, AMLOGIC_CHECK = 0xFC, AMLOGIC_DELAY = 0xFD, AMLOGIC_END = 0xFF };

static const struct dx_type *
type_of(unsigned dt)
{
	return dt <= DX_TYPE_MASK ? dx_type_find(DSIRX_HOST, dt) : NULL;
}

/* The bytes of a record, once its header and its payload are known to be there. */
static const uint8_t *
take_record(struct dx_init *init, const struct dx_items *items, size_t at, size_t header,
	    size_t size)
{
	size_t left = items->count - at;
	uint8_t *bytes;

	if (left < header)
		dx_init_fail(
			init, items->lines[at],
			"the last record is cut short, so the driver rejects the whole sequence; "
			"check the lengths up to here");
	if (left - header < size)
		dx_init_fail(init, items->lines[at],
			     "a record's length is %zu, with %zu left in the sequence; check the "
			     "lengths up to here",
			     size, left - header);
	bytes = dx_arena_take(init, &init->scratch, header + size + 2);
	for (size_t i = 0; i < header + size; i++)
		bytes[i] = (uint8_t)items->values[at + i];
	return bytes;
}

static size_t
item_at(const struct dx_items *items, size_t at)
{
	return at < items->count ? items->values[at] : 0;
}

/* A short packet takes the bytes that its type uses, and no more. */
static void
send_as_typed(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
	      struct dx_sending sending, unsigned dt, const uint8_t *payload, size_t size)
{
	const struct dx_type *type = type_of(dt);

	dx_sequence_send(init, sequence, line, sending, dt, payload,
			 type && !type->is_long ? DX_MIN(size, type->used) : size);
}

unsigned
dx_rockchip_type(unsigned dt, size_t size)
{
	const struct dx_type *type = type_of(dt);

	if (type && type->kind == DX_WRITE)
		return dx_write_type(type->is_dcs, size);
	return dt == DSIRX_DT_COMPRESSION_MODE || dt == DSIRX_DT_PPS ? dt : 0;
}

void
dx_read_rockchip(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *bytes,
		 struct dx_sending sending)
{
	for (size_t at = 0, size; at < bytes->count; at += ROCKCHIP_HEADER + size) {
		const uint8_t *record;
		unsigned dt;

		size = item_at(bytes, at + 2);
		/* The driver wants a byte after every header, even after one with no payload. */
		record = take_record(init, bytes, at, ROCKCHIP_HEADER + (size == 0), size);
		dt = dx_rockchip_type(record[0], size);
		if (dt == 0)
			dx_init_fail(
				init, bytes->lines[at],
				"Rockchip's driver stops at data type %02X; check this record, "
				"and the length of the one before",
				record[0]);
		if (dt == DSIRX_DT_COMPRESSION_MODE)
			dx_sequence_send(init, sequence, bytes->lines[at], sending, dt,
					 (const uint8_t[]){ record[ROCKCHIP_HEADER] != 0, 0 }, 2);
		else
			dx_sequence_send(init, sequence, bytes->lines[at], sending, dt,
					 record + ROCKCHIP_HEADER, size);
		dx_sequence_wait(init, sequence, bytes->lines[at], record[1] * 1000);
	}
}

bool
dx_qualcomm_takes_ack(const struct dx_type *type)
{
	return type->is_dcs || type->is_long || type->kind != DX_WRITE;
}

unsigned
dx_qualcomm_type(unsigned dt, size_t size)
{
	const struct dx_type *type = type_of(dt);

	if (type && type->kind == DX_WRITE && !type->is_dcs && !type->is_long)
		return dx_write_type(false, DX_MIN(size, 2));
	return type ? dt : 0;
}

void
dx_send_qualcomm(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		 const struct dx_qualcomm_record *record, int64_t *owed_ms)
{
	unsigned dt = dx_qualcomm_type(record->header[0], record->size);
	const struct dx_type *type = type_of(dt);
	struct dx_sending sending = record->sending;

	sending.vc = record->header[2] & 3;
	sending.turns_around = record->header[3] != 0 && type && dx_qualcomm_takes_ack(type);
	send_as_typed(init, sequence, line, sending, type ? dt : record->header[0], record->payload,
		      record->size);
	if (type && type->kind == DX_WRITE && !type->is_long && record->size > 2)
		dx_sequence_gap(init, sequence, line,
				"type %02X is a short packet, so only %u of its %zu bytes are sent",
				record->header[0], type->used, record->size);
	*owed_ms += record->wait_ms & INT16_MAX;
	if (record->header[1] != 0) {
		dx_sequence_wait(init, sequence, line, *owed_ms * 1000);
		*owed_ms = 0;
	}
}

void
dx_read_qualcomm(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *bytes,
		 struct dx_sending sending)
{
	int64_t owed_ms = 0;

	for (size_t at = 0, size; at < bytes->count; at += QUALCOMM_HEADER + size) {
		const uint8_t *record;

		size = item_at(bytes, at + 5) << 8 | item_at(bytes, at + 6);
		record = take_record(init, bytes, at, QUALCOMM_HEADER, size);
		dx_send_qualcomm(init, sequence, bytes->lines[at],
				 &(struct dx_qualcomm_record){ record, record + QUALCOMM_HEADER,
							       size, record[4], sending },
				 &owed_ms);
	}
	dx_sequence_wait(init, sequence, sequence->line, owed_ms * 1000);
}

void
dx_read_amlogic(struct dx_init *init, struct dx_sequence *sequence, const struct dx_items *cells,
		struct dx_sending sending)
{
	for (size_t at = 0, size; at < cells->count; at += 2 + size) {
		uint32_t line = cells->lines[at];
		const uint8_t *record, *values;

		size = (uint8_t)cells->values[at] == AMLOGIC_END ? 0
								 : (uint8_t)item_at(cells, at + 1);
		record = take_record(init, cells, at, 2, size);
		values = record + 2;
		if (record[0] == AMLOGIC_END && (record[1] == 0 || record[1] == AMLOGIC_END))
			break;
		if (record[0] == AMLOGIC_END)
			dx_sequence_wait(init, sequence, line, record[1] * 1000);
		if (size == 0)
			continue;
		if (record[0] == AMLOGIC_DELAY) {
			for (size_t i = 0; i < size; i++)
				dx_sequence_wait(init, sequence, line, values[i] * 1000);
		} else if (record[0] == AMLOGIC_GPIO) {
			dx_sequence_wait(init, sequence, line, size > 2 ? values[2] * 1000 : 0);
		} else if (record[0] == AMLOGIC_CHECK) {
			dx_sequence_gap(
				init, sequence, line,
				"the check of register %02X is left out, as the type of its "
				"read depends on the kernel",
				values[0]);
		} else {
			send_as_typed(init, sequence, line, sending, record[0], values, size);
		}
	}
}
