/*
 * Any file, as check reads it: detection, wiring, lanes, packets and a panel. A trace of it must
 * then give the same events.
 */
#include "input/input.h"
#include "panels/panel.h"
#include "support/digest.h"
#include "support/scratch.h"

static const struct dsirx_panel *
panel_for(uint8_t choice)
{
	size_t count = 1;

	while (dx_panel_at(count))
		count++;
	return dx_panel_at(choice % count);
}

static void
read_into_trace(struct dsirx_input *input, FILE *trace)
{
	struct dx_output *output = dx_output_open(trace, false);
	struct dx_provenance provenance;
	struct dx_trace_writer *writer;

	dx_input_provenance(input, &provenance);
	writer = dx_trace_writer_new(output, input->reader, &provenance);
	input->tap = dx_trace_writer_sink(writer);
	while (dsirx_input_read(input))
		continue;
	require(dx_trace_writer_finish(writer));
	dx_output_close(output);
	fflush(trace);
}

/* Returns the digest of what the receiver emits, or 0 if the file is refused. trace may be NULL. */
static uint64_t
check(const char *path, const struct dsirx_panel *panel, FILE *trace)
{
	struct dsirx_receiver_options options = { .mid_run = true,
						  .frames = true,
						  .frame_limit = 48 };
	struct dsirx_input_options reading = { .mend = true,
					       .bus = dsirx_panel_bus(panel),
					       .unlimited = !trace };
	struct digest digest = { .sum = 1 };
	struct dsirx_receiver *receiver = dsirx_receiver_new(panel, &options, digest_sink(&digest));
	struct dsirx_input *input =
		dsirx_input_open(&path, 1, &reading, dsirx_receiver_sink(receiver));

	require(digest.sum == 1);
	if (trace && !dsirx_input_error(input))
		read_into_trace(input, trace);
	while (dsirx_input_read(input))
		continue;
	dsirx_receiver_finish(receiver);
	if (dsirx_input_error(input)) {
		digest_add_line(&digest, dsirx_input_error(input));
		digest.sum = 0;
	}
	dsirx_input_close(input);
	dsirx_receiver_free(receiver);
	return digest.sum;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct scratch file, trace;
	uint64_t sum;

	if (size == 0)
		return 0;
	scratch_fill(&trace, NULL, 0);
	sum = check(scratch_fill(&file, data + 1, size - 1), panel_for(data[0]), trace.file);
	require(sum == 0 || check(trace.path, panel_for(data[0]), NULL) == sum);
	return 0;
}
