#include "support/waveform.h"

#include "capture/source.h"
#include "input/waveform.h"
#include "support/digest.h"

void
decode_waveform(const char *text, size_t size, const struct dsirx_input_options *options)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct digest digest = { 0 };
	struct dx_error error = { .file = "fuzz" };
	struct dsirx_parser *parser =
		dsirx_parser_init(memory, sizeof(memory), NULL, digest_sink(&digest));
	struct dx_reader *reader =
		dx_reader_open_source(dx_source_in_memory(text, size, size, &error), NULL, &error);
	struct dsirx_sink sink = dsirx_parser_sink(parser);
	struct dx_side_bus bus = { 0 };
	struct dx_waveform *waveform = reader && dx_side_bus_open(&bus, reader, options, sink)
					       ? dx_waveform_open(reader, &bus, options, 0, sink)
					       : NULL;

	require(waveform && waveform->is_open ? true : dx_failed(&error));
	while (waveform && waveform->is_open && dx_waveform_read(waveform))
		continue;
	require(!digest.in_transmission && !strchr(error.message, '\n'));
	dx_side_bus_close(&bus);
	dx_waveform_close(waveform);
	dx_reader_close(reader);
}
