/*
 * Traces. The first byte says whether the rest is a file, or records for which the container is
 * supplied. Whatever is read must survive the receiver, and come out of a new trace as it went in.
 */
#include "capture/trace/trace.h"
#include "base/report.h"
#include "capture/source.h"
#include "capture/trace/layout.h"
#include "capture/trace/pcap.h"
#include "support/digest.h"

struct file {
	char *bytes;
	size_t size;
	FILE *stream;
	struct dx_output *output;
};

static void
begin_file(struct file *file)
{
	file->stream = open_memstream(&file->bytes, &file->size);
	file->output = dx_output_open(file->stream, false);
	require(file->stream && file->output);
}

static void
end_file(struct file *file)
{
	dx_output_close(file->output);
	fclose(file->stream);
}

/* Each record comes as its kind, its flags, how many bytes it has, and its length. */
static void
wrap_records(struct file *file, const uint8_t *data, size_t size)
{
	dx_pcapng_write_head(file->output);
	for (uint32_t number = 0; size >= 4; number++) {
		uint8_t record[DX_RECORD_HEADER_SIZE + UINT8_MAX] = DX_TRACE_MAGIC;
		size_t length = DX_MIN(data[3], size - 4);

		number += data[1] >> 7;
		record[DX_RECORD_VERSION_AT] = DX_TRACE_VERSION;
		record[DX_RECORD_HEADER_SIZE_AT] = DX_RECORD_HEADER_SIZE;
		record[DX_RECORD_KIND_AT] = data[0] % 12;
		record[DX_RECORD_FLAGS_AT] = data[1];
		dx_put_le(record + DX_RECORD_NUMBER_AT, number, 4);
		dx_put_le(record + DX_RECORD_BYTE_COUNT_AT, DX_MIN(data[2], length), 4);
		memcpy(record + DX_RECORD_HEADER_SIZE, data + 4, length);
		dx_pcapng_write_record(file->output, 0, record, DX_RECORD_HEADER_SIZE + length);
		data += 4 + length;
		size -= 4 + length;
	}
}

static void
emit_to_both(void *context, const struct dsirx_event *event)
{
	const struct dsirx_sink *sinks = context;

	for (size_t i = 0; i < 2 && sinks[i].emit; i++)
		dx_emit(&sinks[i], event);
}

/* Returns the digest of what the receiver emits, or 0. copy may be NULL. */
static uint64_t
play(const void *bytes, size_t size, unsigned choices, struct file *copy)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct dsirx_parser_options options = { .lanes = choices / 2 % 5, .mend = choices % 2 };
	struct dx_error error = { 0 };
	struct dx_reader *reader = dx_reader_open_source(
		dx_source_in_memory(bytes, size, 2 + choices, &error), "trace", &error);
	struct digest digest = { 0 };
	struct dsirx_receiver *receiver;
	struct dx_trace_writer *writer = NULL;
	struct dsirx_sink sinks[2] = { 0 };

	if (!reader)
		return 0;
	receiver = dsirx_receiver_new(dsirx_panel_find("jd9165"), NULL, digest_sink(&digest));
	sinks[0] = dsirx_parser_sink(
		dsirx_parser_init(memory, sizeof(memory), &options, dsirx_receiver_sink(receiver)));
	if (copy) {
		writer = dx_trace_writer_new(copy->output, reader, dx_trace_provenance(reader));
		sinks[1] = dx_trace_writer_sink(writer);
	}
	while (dx_reader_events(reader, &(struct dsirx_sink){ emit_to_both, sinks }))
		continue;
	dsirx_receiver_finish(receiver);
	require(!digest.in_transmission && (copy || !dx_failed(&error)));
	if (writer && !dx_trace_writer_finish(writer))
		digest.sum = 0;
	dsirx_receiver_free(receiver);
	dx_reader_close(reader);
	return digest.sum;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct file given = { 0 }, copy = { 0 };
	uint64_t sum;

	if (size == 0)
		return 0;
	begin_file(&given);
	if (data[0] % 2)
		dx_output_write(given.output, data + 1, size - 1);
	else
		wrap_records(&given, data + 1, size - 1);
	end_file(&given);

	begin_file(&copy);
	sum = play(given.bytes, given.size, data[0] / 2U, &copy);
	end_file(&copy);
	require(sum == 0 || play(copy.bytes, copy.size, data[0] / 2U, NULL) == sum);
	free(given.bytes);
	free(copy.bytes);
	return 0;
}
