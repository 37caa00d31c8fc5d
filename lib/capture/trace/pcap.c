/* The layouts are those of the IETF drafts "opsawg-pcapng" and "opsawg-pcap". */
#include "capture/trace/pcap.h"

#include "capture/parts/bytes.h"
#include "capture/trace/layout.h"

#define SECTION_BLOCK 0x0A0D0D0AU
#define INTERFACE_BLOCK 1U
#define SIMPLE_BLOCK 3U
#define PACKET_BLOCK 6U
#define BYTE_ORDER_MAGIC 0x1A2B3C4DU

#define BLOCK_FRAME 12 /* The type and the length before a block's body, and the length after. */
#define PACKET_HEAD 28

#define OPTION_APPLICATION 4
#define OPTION_TIME_RESOLUTION 9

#define CLASSIC_MICROSECONDS 0xA1B2C3D4U
#define CLASSIC_NANOSECONDS 0xA1B23C4DU
#define CLASSIC_FILE_HEAD 24
#define CLASSIC_FRAME_HEAD 16

static size_t
padded(size_t size)
{
	return (size + 3) / 4 * 4;
}

static void
write_words(struct dx_output *output, const uint32_t *words, size_t count)
{
	uint8_t bytes[PACKET_HEAD + 4];

	for (size_t i = 0; i < count; i++)
		dx_put_le(bytes + 4 * i, words[i], 4);
	dx_output_write(output, bytes, 4 * count);
}

static void
write_padded(struct dx_output *output, const void *bytes, size_t size)
{
	dx_output_write(output, bytes, size);
	dx_output_write(output, "\0\0\0", padded(size) - size);
}

void
dx_pcapng_write_head(struct dx_output *output)
{
	static const char application[] = "dsirx " DSIRX_VERSION;
	const uint32_t name_size = sizeof(application) - 1;
	const uint32_t size = 36 + (uint32_t)padded(name_size);
	/* Version 1.0, and a section of unknown length. */
	const uint32_t section[] = { SECTION_BLOCK,
				     size,
				     BYTE_ORDER_MAGIC,
				     1,
				     UINT32_MAX,
				     UINT32_MAX,
				     OPTION_APPLICATION | name_size << 16 };
	const uint32_t section_end[] = { 0, size };
	const uint32_t interface[] = {
		INTERFACE_BLOCK,
		32,
		DX_TRACE_LINK_TYPE,
		DX_MAX_RECORD,
		OPTION_TIME_RESOLUTION | 1U << 16,
		9,
		0,
		32,
	};

	write_words(output, section, DX_COUNT(section));
	write_padded(output, application, name_size);
	write_words(output, section_end, DX_COUNT(section_end));
	write_words(output, interface, DX_COUNT(interface));
}

void
dx_pcapng_write_record(struct dx_output *output, uint64_t ns, const uint8_t *bytes, size_t size)
{
	const uint32_t total = (uint32_t)(PACKET_HEAD + padded(size) + 4);
	const uint32_t head[] = { PACKET_BLOCK,		total,	      0,
				  (uint32_t)(ns >> 32), (uint32_t)ns, (uint32_t)size,
				  (uint32_t)size };

	write_words(output, head, DX_COUNT(head));
	write_padded(output, bytes, size);
	write_words(output, &total, 1);
}

static bool
is_classic(struct dx_bytes head)
{
	return dx_u32(head, 0) == CLASSIC_MICROSECONDS || dx_u32(head, 0) == CLASSIC_NANOSECONDS;
}

static bool
is_section(struct dx_bytes head)
{
	return dx_u32(head, 0) == SECTION_BLOCK && dx_u32(head, 8) == BYTE_ORDER_MAGIC;
}

bool
dx_pcap_recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_bytes little = { head, false }, big = { head, true };

	(void)whole;
	return size >= BLOCK_FRAME &&
	       (is_section(little) || is_section(big) || is_classic(little) || is_classic(big));
}

static bool
fail_damaged(const struct dx_pcap *pcap)
{
	return dx_fail(pcap->stream->error, 0,
		       "the block at byte %llu is damaged; copy the trace again, or convert the "
		       "capture again",
		       (unsigned long long)pcap->offset);
}

/* Make the next size bytes readable. */
static bool
look(struct dx_pcap *pcap, size_t size, struct dx_bytes *bytes)
{
	struct dx_span span = dx_stream_peek(pcap->stream, size);

	*bytes = (struct dx_bytes){ span.at, pcap->big_endian };
	pcap->is_cut = dx_span_size(span) > 0 && dx_span_size(span) < size;
	return dx_span_size(span) == size;
}

static bool
skip(struct dx_pcap *pcap, uint64_t size)
{
	struct dx_stream *stream = pcap->stream;

	pcap->offset += size;
	while (size > dx_stream_size(stream)) {
		size -= dx_stream_size(stream);
		stream->at = stream->end;
		pcap->is_cut = !dx_stream_more(stream);
		if (pcap->is_cut)
			return false;
	}
	stream->at += size;
	return true;
}

static bool
take_frame(const struct dx_pcap *pcap, const uint8_t *at, size_t held, size_t size,
	   struct dx_span *record)
{
	*record = (struct dx_span){ at, at + held };
	return held >= size ||
	       dx_fail(pcap->stream->error, 0,
		       "frame %llu was shortened when the trace was saved again; save it without a "
		       "snapshot length",
		       (unsigned long long)pcap->frame);
}

static bool
next_classic(struct dx_pcap *pcap, struct dx_span *record)
{
	struct dx_bytes head;
	size_t held;

	if (!pcap->is_ours[0] || !look(pcap, CLASSIC_FRAME_HEAD, &head))
		return false;
	held = dx_u32(head, 8);
	if (held > DX_MAX_RECORD)
		return fail_damaged(pcap);
	pcap->frame++;
	return look(pcap, CLASSIC_FRAME_HEAD + held, &head) &&
	       take_frame(pcap, head.at + CLASSIC_FRAME_HEAD, held, dx_u32(head, 12), record) &&
	       skip(pcap, CLASSIC_FRAME_HEAD + held);
}

/* Sets the record if the block, which is all there, holds one. */
static bool
take_block(struct dx_pcap *pcap, struct dx_bytes block, size_t size, struct dx_span *record)
{
	uint32_t type = dx_u32(block, 0);
	bool is_simple = type == SIMPLE_BLOCK;
	size_t head = type == PACKET_BLOCK ? PACKET_HEAD : BLOCK_FRAME;
	size_t interface, whole, held;

	if (size < head + 4 || dx_u32(block, size - 4) != size)
		return fail_damaged(pcap);
	if (type == INTERFACE_BLOCK) {
		if (pcap->interface_count == DX_COUNT(pcap->is_ours))
			return dx_fail(pcap->stream->error, 0,
				       "the file has more than %zu interfaces; save the trace by "
				       "itself",
				       DX_COUNT(pcap->is_ours));
		pcap->is_ours[pcap->interface_count++] = dx_u16(block, 8) == DX_TRACE_LINK_TYPE;
		return true;
	}
	pcap->frame++;
	interface = is_simple ? 0 : dx_u32(block, 8);
	whole = dx_u32(block, head - 4);
	held = is_simple ? DX_MIN(whole, size - head - 4) : dx_u32(block, head - 8);
	if (interface >= pcap->interface_count || held > size - head - 4)
		return fail_damaged(pcap);
	return !pcap->is_ours[interface] || take_frame(pcap, block.at + head, held, whole, record);
}

static bool
next_block(struct dx_pcap *pcap, struct dx_span *record)
{
	struct dx_bytes block;
	uint32_t type, size;

	if (!look(pcap, BLOCK_FRAME, &block))
		return false;
	type = dx_u32(block, 0);
	if (type == SECTION_BLOCK) {
		pcap->big_endian = block.big_endian = !is_section(dx_little_endian(block.at));
		pcap->interface_count = 0;
		if (!is_section(block))
			return fail_damaged(pcap);
	}
	size = dx_u32(block, 4);
	if (size < BLOCK_FRAME || size % 4 != 0)
		return fail_damaged(pcap);
	if (type != INTERFACE_BLOCK && type != SIMPLE_BLOCK && type != PACKET_BLOCK)
		return skip(pcap, size);
	if (size >= DX_STREAM_WINDOW)
		return fail_damaged(pcap);
	return look(pcap, size, &block) && take_block(pcap, block, size, record) &&
	       skip(pcap, size);
}

static bool
begin(struct dx_pcap *pcap)
{
	struct dx_span span = dx_stream_peek(pcap->stream, BLOCK_FRAME);
	struct dx_bytes head;

	pcap->has_begun = true;
	if (!dx_pcap_recognise(span.at, dx_span_size(span), false))
		return dx_fail(pcap->stream->error, 0, "this is no trace; leave out --input");
	pcap->big_endian = is_classic((struct dx_bytes){ span.at, true });
	pcap->is_classic = pcap->big_endian || is_classic(dx_little_endian(span.at));
	if (!pcap->is_classic)
		return true;
	if (!look(pcap, CLASSIC_FILE_HEAD, &head))
		return false;
	pcap->is_ours[0] = (dx_u32(head, 20) & 0xFFFF) == DX_TRACE_LINK_TYPE;
	return skip(pcap, CLASSIC_FILE_HEAD);
}

bool
dx_pcap_next(struct dx_pcap *pcap, struct dx_span *record)
{
	if (!pcap->has_begun && !begin(pcap))
		return false;
	if (pcap->is_classic)
		return next_classic(pcap, record);
	*record = (struct dx_span){ 0 };
	while (!record->at) {
		if (!next_block(pcap, record))
			return false;
	}
	return true;
}
