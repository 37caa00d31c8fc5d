#include <stdlib.h>
#include <string.h>

#include "capture/script/reader.h"
#include "cli/fitting.h"
#include "cli/outfile.h"
#include "cli/panel_choice.h"
#include "cli/reading.h"
#include "cli/terminal.h"
#include "cli/values.h"
#include "commands/commands.h"
#include "encode/byte_writer.h"
#include "encode/host.h"
#include "encode/wave_writer.h"
#include "receiver.h"

#define PATH_ROOM 4096

static const struct ending {
	const char *ending;
	bool is_wave;
	int format; /* An enum dx_wave_format or dx_byte_format. */
} endings[] = {
	{ ".vcd", true, DX_WAVE_VCD },	 { ".csv", true, DX_WAVE_CSV },
	{ ".hex", false, DX_BYTES_HEX }, { ".bin", false, DX_BYTES_RAW },
	{ ".raw", false, DX_BYTES_RAW }, { ".memh", false, DX_BYTES_MEMH },
};

struct encoding {
	const struct options *options;
	const struct ending *ending;
	bool is_gzipped;
	struct fitting fitting;

	size_t file_count;
	char paths[DSIRX_MAX_LANES][PATH_ROOM];
	struct outfile files[DSIRX_MAX_LANES];
	struct dx_byte_writer bytes;
	struct dx_wave_writer wave;
	struct dx_tx tx;
	struct dx_player player;
	struct dx_host host;
	struct dsirx_input *input;
	struct dsirx_sink to_host;
	struct dsirx_edge_sink to_wave;
};

static bool
choose_format(struct encoding *encoding)
{
	const char *output = encoding->options->output;
	char plain[PATH_ROOM];

	if (output && strlen(output) + 8 < PATH_ROOM) {
		encoding->is_gzipped = has_ending(output, ".gz");
		snprintf(plain, sizeof(plain), "%.*s",
			 (int)strlen(output) - (encoding->is_gzipped ? 3 : 0), output);
		for (size_t i = 0; i < DX_COUNT(endings); i++) {
			if (has_ending(strcmp(output, "-") == 0 ? ".hex" : plain,
				       endings[i].ending))
				encoding->ending = &endings[i];
		}
	}
	if (!encoding->ending) {
		complain("encode needs -o with a name that ends in .vcd, .csv, .hex, .bin or "
			 ".memh, and .gz if wanted");
		return false;
	}
	for (size_t i = 0; i < encoding->options->fault_count; i++) {
		if (dx_fault_is_on_wire(&encoding->options->faults[i]) &&
		    !encoding->ending->is_wave) {
			complain("a fault of the lanes needs a waveform: write .vcd or .csv");
			return false;
		}
	}
	return true;
}

static bool
open_files(struct encoding *encoding)
{
	const char *output = encoding->options->output;
	bool by_lane = !encoding->ending->is_wave && encoding->ending->format == DX_BYTES_MEMH;
	int stem = (int)strlen(output) - (int)strlen(encoding->is_gzipped ? ".memh.gz" : ".memh");

	for (unsigned lane = 0; lane < (by_lane ? encoding->fitting.lanes : 1); lane++) {
		if (by_lane)
			snprintf(encoding->paths[lane], PATH_ROOM, "%.*s-d%u%s", stem, output, lane,
				 output + stem);
		if (!outfile_open(&encoding->files[lane], by_lane ? encoding->paths[lane] : output))
			return false;
		encoding->file_count++;
		encoding->bytes.outputs[lane] =
			dx_output_open(encoding->files[lane].file, encoding->is_gzipped);
		if (!encoding->bytes.outputs[lane]) {
			complain("out of memory");
			return false;
		}
	}
	return true;
}

static bool
close_files(struct encoding *encoding, bool keep)
{
	for (size_t i = 0; i < encoding->file_count; i++)
		dx_output_close(encoding->bytes.outputs[i]);
	return outfile_close_all(encoding->files, encoding->file_count, keep);
}

/* A short wait under a running clock is millions of edges. */
static void
put_edge(void *context, const struct dsirx_edge *edge)
{
	struct encoding *encoding = context;

	if (!encoding->input || dx_input_afford(encoding->input, DX_COST_WRITTEN_EDGE))
		encoding->to_wave.put(encoding->to_wave.context, edge);
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct encoding *encoding = context;

	if (encoding->input->is_overspent)
		return;
	dx_emit(&encoding->to_host, event);
	if (event->type == DSIRX_EVENT_TURNAROUND)
		dx_input_afford(encoding->input,
				encoding->host.reply->size * DX_COST_PRINTED_REPLY_BYTE);
}

static struct dsirx_sink
start_wire(struct encoding *encoding, const struct dsirx_panel *panel)
{
	const struct fitting *fitting = &encoding->fitting;
	struct dx_tx_timing timing = dx_tx_default_timing(fitting->ui, fitting->lpx);
	enum dx_clock_use clock = encoding->options->clock;

	if (!encoding->ending->is_wave) {
		encoding->bytes.format = (enum dx_byte_format)encoding->ending->format;
		encoding->bytes.lanes = fitting->lanes;
		return dx_byte_writer_sink(&encoding->bytes);
	}
	if (clock == DX_CLOCK_AS_NEEDED && panel->link.phy.continuous_clock)
		clock = DX_CLOCK_CONTINUOUS;
	encoding->to_wave =
		dx_wave_writer_start(&encoding->wave, encoding->bytes.outputs[0],
				     (enum dx_wave_format)encoding->ending->format, fitting->lanes);
	dx_tx_init(&encoding->tx, fitting->lanes, &timing,
		   (struct dsirx_edge_sink){ put_edge, encoding });
	encoding->host.tx = &encoding->tx;
	return dx_player_start(&encoding->player, &encoding->tx, clock);
}

static bool
finish_wire(struct encoding *encoding, dsirx_time end)
{
	const struct options *options = encoding->options;
	const struct dx_host *host = &encoding->host;

	dx_host_finish(&encoding->host);
	if (encoding->ending->is_wave) {
		dx_player_finish(&encoding->player, end);
		dx_wave_writer_finish(&encoding->wave, encoding->tx.now);
	} else {
		dx_byte_writer_finish(&encoding->bytes, end);
	}
	for (size_t i = 0; i < options->fault_count; i++) {
		if (options->faults[i].packet > host->packets) {
			complain("a fault is at packet %s, but there are only %s",
				 dx_grouped(options->faults[i].packet).chars,
				 dx_grouped(host->packets).chars);
			return false;
		}
	}
	if (host->short_crc_fault > 0) {
		complain("a crc fault is at packet %s, which has no checksum",
			 dx_grouped(host->short_crc_fault).chars);
		return false;
	}
	if (host->skipped_bursts > 0)
		complain("left out %s burst%s whose bytes the input does not hold",
			 dx_grouped(host->skipped_bursts).chars, dx_plural(host->skipped_bursts));
	if (host->skipped_tails > 0)
		complain("left out the bytes behind the padding of %s burst%s; --fault pad=N sends "
			 "padding",
			 dx_grouped(host->skipped_tails).chars, dx_plural(host->skipped_tails));
	if (!options->quiet && encoding->ending->is_wave)
		complain("sent %s packet%s on %u lane%s at %s Mb/s",
			 dx_grouped(host->packets).chars, dx_plural(host->packets),
			 encoding->fitting.lanes, dx_plural(encoding->fitting.lanes),
			 dx_decimal((10000000 + encoding->fitting.ui / 2) / encoding->fitting.ui, 1)
				 .chars);
	return true;
}

static bool
send_input(struct encoding *encoding, const struct dsirx_panel *panel, struct dsirx_receiver *model)
{
	/* --lanes is about the output here, so a waveform is read on the lanes that it has. */
	struct options options = *encoding->options;
	struct dx_host *host = &encoding->host;
	struct dsirx_input *input;
	bool is_sent;

	options.input.lanes = 0;
	host->wire = start_wire(encoding, panel);
	host->faults = options.faults;
	host->fault_count = options.fault_count;
	host->model = dsirx_parser_sink(model->parser);
	host->reply = &model->reply;
	encoding->to_host = dx_host_start(host);
	input = reading_open(&options, (struct dsirx_sink){ take_event, encoding });
	if (!input)
		return false;
	input->effort = EFFORT_OF_WRITING;
	encoding->input = input;
	dx_script_set_mode(input->reader, &encoding->fitting.mode);
	reading_run(input, &options, NULL);
	encoding->input = NULL;
	if (input->is_overspent && encoding->ending->is_wave) {
		complain(
			"%s: the waveform would be very large; add --unlimited if it is meant to%s",
			input->error.file,
			encoding->player.clock == DX_CLOCK_CONTINUOUS
				? ", or --clock gated to stop the clock in waits"
				: "");
		dsirx_input_close(input);
		return false;
	}
	is_sent = !dsirx_input_error(input) && !outfile_any_failed() &&
		  finish_wire(encoding, input->reader->now);
	return reading_close(input) && is_sent;
}

static bool
encode(struct encoding *encoding, const struct dsirx_panel *panel)
{
	const struct options *options = encoding->options;
	struct dsirx_receiver *model = dsirx_receiver_new(panel, NULL, (struct dsirx_sink){ 0 });
	bool is_sent;

	if (!model)
		complain("out of memory");
	encoding->fitting = panel_fit(panel, options->input.lanes, options->ui);
	is_sent = model && open_files(encoding) && send_input(encoding, panel, model);
	dsirx_receiver_free(model);
	return close_files(encoding, is_sent);
}

static enum exit_status
run(const struct options *options)
{
	struct encoding *encoding = calloc(1, sizeof(*encoding));
	struct chosen_panel chosen = { 0 };
	bool is_done;

	if (!encoding) {
		complain("out of memory");
		return EXIT_CANNOT;
	}
	encoding->options = options;
	is_done = choose_format(encoding) && panel_choose(&chosen, options->panel) &&
		  encode(encoding, chosen.panel);
	dsirx_panel_free(chosen.owned);
	free(encoding);
	return is_done ? EXIT_DONE : EXIT_CANNOT;
}

static void
print_faults(FILE *out)
{
	char usage[40];
	const char *meaning;

	fputs("\nFaults:\n", out);
	for (size_t i = 0;; i++) {
		struct dx_text text = dx_text_in(usage, sizeof(usage));

		if (!dx_fault_describe(i, &text, &meaning))
			return;
		fprintf(out, "  %-28s%s\n", usage, meaning);
	}
}

const struct command encode_command = {
	.name = "encode",
	.arguments = "FILE -o OUT",
	.summary = "Be a host: send a file's packets, as .vcd, .csv, .hex, .bin or .memh",
	.options = "output panel lanes rate clock fault " READING_OPTIONS " quiet",
	.examples =
		"  dsirx encode init.txt --panel jd9165 -o link.vcd.gz\n"
		"  dsirx encode init.hex --lanes 2 --rate 750 -o lanes.memh\n"
		"  dsirx encode init.txt --fault crc=zero@3 --fault hs-trail=30ns -o broken.vcd\n"
		"  echo 'set_pixel_format 77' | dsirx encode - -o -\n",
	.print_more_help = print_faults,
	.fewest_files = 1,
	.most_files = 1,
	.run = run,
};
