#include "capture/script/script.h"

#include "base/report.h"

static void
emit(struct dx_script *script, struct dsirx_event event)
{
	event.lane = event.type == DSIRX_EVENT_ULPS ? 0 : DSIRX_NO_LANE;
	dx_emit(script->sink, &event);
}

void
dx_script_begin(struct dx_script *script, enum dsirx_mode mode, int64_t byte_fs)
{
	script->is_sending = true;
	script->sending = mode;
	script->start = script->reader->now;
	script->sent = 0;
	script->byte_fs = byte_fs;
	emit(script,
	     (struct dsirx_event){ .type = DSIRX_EVENT_START, .mode = mode, .t = script->start });
}

static void
send_bytes(struct dx_script *script, const uint8_t *bytes, size_t size)
{
	emit(script, (struct dsirx_event){ .type = DSIRX_EVENT_DATA,
					   .mode = script->sending,
					   .t = script->reader->now,
					   .data = { .lanes = 1,
						     .bytes = { bytes },
						     .size = { size },
						     .ui_fs = script->byte_fs / 8 } });
	script->sent += size;
	script->reader->now = script->start + dx_bits_time(script->sent, script->byte_fs);
}

bool
dx_script_send(struct dx_script *script, unsigned dt, const uint8_t *payload, size_t size)
{
	size = dsirx_packet_build(script->packet, sizeof(script->packet), DSIRX_HOST,
				  dt == DSIRX_DT_EOTP ? 0 : script->vc, dt, payload, size);
	if (size > 0)
		send_bytes(script, script->packet, size);
	return size > 0;
}

static void
emit_end(struct dx_script *script)
{
	script->is_sending = false;
	emit(script, (struct dsirx_event){ .type = DSIRX_EVENT_END,
					   .mode = script->sending,
					   .t = script->reader->now,
					   .end = { .start = script->start } });
}

void
dx_script_end(struct dx_script *script)
{
	if (script->sending == DSIRX_HS && !script->omits_eotp)
		dx_script_send(script, DSIRX_DT_EOTP, (const uint8_t[]){ 0x0F, 0x0F }, 2);
	emit_end(script);
}

void
dx_script_send_raw(struct dx_script *script, enum dsirx_mode mode, const uint8_t *bytes,
		   size_t size)
{
	dx_script_begin(script, mode, 0);
	send_bytes(script, bytes, size);
	emit_end(script);
}

void
dx_script_signal(struct dx_script *script, struct dsirx_event event)
{
	event.t = script->reader->now;
	emit(script, event);
}

void
dx_script_turn_around(struct dx_script *script)
{
	dx_script_signal(script, (struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND });
}

unsigned
dx_write_type(bool is_dcs, size_t size)
{
	if (size > 2)
		return is_dcs ? DSIRX_DT_DCS_LONG_WRITE : DSIRX_DT_GENERIC_LONG_WRITE;
	if (is_dcs)
		return size == 2 ? DSIRX_DT_DCS_WRITE_1 : DSIRX_DT_DCS_WRITE_0;
	return DSIRX_DT_GENERIC_WRITE_0 | (unsigned)size << 4;
}
