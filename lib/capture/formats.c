/* Which format a file has. */
#include "capture/formats.h"

#include <string.h>

#include "capture/format.h"
#include "capture/trace/trace.h"

/* What a format is recognised by; room for several packets of the largest size. */
#define HEAD_SIZE ((size_t)256 * 1024)

/* Within text and within binary, a format comes before those that are less sure of their own. */
static const struct dx_format *const formats[] = {
	/* clang-format off */
	&dx_session_format,
	&dx_saleae_export_format,
	&dx_lecroy_format,
	&dx_keysight_format,
	&dx_tektronix_wfm_format,
	&dx_tektronix_isf_format,
	&dx_trace_format,
	&dx_vcd_format,
	&dx_dbi_format,
	&dx_tree_format,
	&dx_c_format,
	&dx_dbi_firmware_format,
	&dx_script_format,
	&dx_csv_format,
	&dx_hex_format,
	&dx_raw_format,
	/* clang-format on */
};

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

/* Files that people are likely to try, and that one step makes readable. */
static const struct {
	const char *magic;
	size_t size;
	const char *advice;
} near_misses[] = {
	{ MAGIC("\xFD\x37zXZ"), "this is compressed with xz; unpack it with xz -d" },
	{ MAGIC("\x28\xB5\x2F\xFD"), "this is compressed with zstd; unpack it with zstd -d" },
	{ MAGIC("BZh"), "this is compressed with bzip2; unpack it with bzip2 -d" },
	{ MAGIC("\x1F\x8B"), "this is gzipped twice; unpack it once with gzip -d" },
	{ MAGIC("\xA5\xA5"), "this is a Rigol .wfm file; save the waveform as .bin or CSV" },
	{ MAGIC("\x89HDF"), "this is an HDF5 file; save the waveform as .bin or CSV" },
	{ MAGIC("MATLAB"), "this is a MATLAB file; save the waveform as CSV" },
	{ MAGIC("\x89PNG"), "this is a picture; save the waveform's data, as CSV or binary" },
	{ MAGIC("<?xml"), "this is XML, such as an instrument's settings; export the waveforms as "
			  "CSV, with a time column" },
	{ MAGIC("\0\0\0\0\0\0\0\1\x49"), "this is an FST dump; convert it with fst2vcd" },
	{ MAGIC("\xD0\x0D\xFE\xED"), "this is a compiled device tree; decompile it with "
				     "dtc -I dtb -O dts -o panel.dts FILE" },
	{ MAGIC("\xD7\xB7\xAB\x1E"), "this is an Android dtbo image; split it with mkdtboimg dump, "
				     "then decompile a part with dtc -I dtb -O dts" },
	{ MAGIC("GHDLwave"), "this is a GHW dump; run GHDL with --vcd=FILE instead" },
};

struct format_list {
	char chars[256];
};

/* "vcd, csv, hex or raw". The formats that seek have a signature, and so need no naming. */
static struct format_list
list_formats(bool by_title)
{
	struct format_list list;
	struct dx_text text = dx_text_in(list.chars, sizeof(list.chars));

	for (size_t i = 0; i < DX_COUNT(formats); i++) {
		if (formats[i]->seeks || formats[i] == &dx_trace_format)
			continue;
		if (text.length > 0)
			dx_text_add(&text, "%s", i + 1 < DX_COUNT(formats) ? ", " : " or ");
		dx_text_add(&text, "%s", by_title ? formats[i]->title : formats[i]->name);
	}
	return list;
}

static bool
choose_by_name(struct dx_reader *reader, const char *name)
{
	for (size_t i = 0; i < DX_COUNT(formats); i++) {
		if (dx_span_is(dx_span_of(name), formats[i]->name)) {
			reader->format = formats[i];
			return true;
		}
	}
	dx_fail(reader->error, 0, "unknown input format \"%s\"; --input takes %s", name,
		list_formats(false).chars);
	return false;
}

static bool
choose_among(struct dx_reader *reader, bool is_text)
{
	/* One byte more shows whether the head is all there is. */
	struct dx_span head = dx_stream_peek(reader->stream, HEAD_SIZE + 1);
	size_t size = DX_MIN(dx_span_size(head), HEAD_SIZE);
	bool whole = size == dx_span_size(head);

	for (size_t i = 0; i < DX_COUNT(formats); i++) {
		if (formats[i]->is_text == is_text && formats[i]->recognise(head.at, size, whole)) {
			reader->format = formats[i];
			return true;
		}
	}
	return false;
}

static bool
refuse_near_miss(struct dx_reader *reader)
{
	const struct dx_stream *stream = reader->stream;

	for (size_t i = 0; i < DX_COUNT(near_misses); i++) {
		if (dx_stream_size(stream) >= near_misses[i].size &&
		    memcmp(stream->at, near_misses[i].magic, near_misses[i].size) == 0)
			return dx_fail(reader->error, 0, "%s", near_misses[i].advice);
	}
	return true;
}

static bool
refuse_empty(struct dx_reader *reader)
{
	if (reader->live || !dx_span_empty(dx_stream_peek(reader->stream, 1)))
		return true;
	if (reader->stream->broken)
		return dx_fail(reader->error, 0,
			       "the gzip data ends before its first byte; copy the file again");
	return dx_fail(reader->error, 0,
		       "the file is empty; check the export or the simulation that wrote it");
}

static bool
decode_text(struct dx_reader *reader)
{
	dx_source_expect_text(reader->stream->source);
	return dx_stream_decode_text(reader->stream) && refuse_empty(reader);
}

static bool
choose_by_content(struct dx_reader *reader)
{
	if (choose_among(reader, false))
		return true;
	if (!refuse_near_miss(reader) || !decode_text(reader))
		return false;
	if (choose_among(reader, true))
		return true;
	dx_fail(reader->error, 0,
		"the content is not recognised as an instrument's file, nor as %s; if it is one of "
		"these, say which with --input %s",
		list_formats(true).chars, list_formats(false).chars);
	return false;
}

static bool
choose_format(struct dx_reader *reader, const char *name)
{
	if (!name)
		return refuse_empty(reader) && choose_by_content(reader);
	return choose_by_name(reader, name) &&
	       (reader->format->is_text ? decode_text(reader) : refuse_empty(reader));
}

/* The head of the file stays in the stream. */
static bool
prepare_to_seek(struct dx_reader *reader)
{
	struct dx_stream *stream = reader->stream;
	struct dx_span head = dx_stream_peek(stream, HEAD_SIZE);

	if (!reader->format->recognise(head.at, dx_span_size(head), false))
		return dx_fail(reader->error, 0, "this is no %s; leave out --input", reader->title);
	return dx_source_make_seekable(stream->source, stream->at, dx_stream_size(stream));
}

bool
dx_format_open(struct dx_reader *reader, const char *name)
{
	if (!choose_format(reader, name))
		return false;
	reader->title = reader->format->title;
	return (!reader->format->seeks || prepare_to_seek(reader)) &&
	       reader->format->open(reader) && !dx_failed(reader->error);
}
