#include "cli/outfile.h"
#include "cli/reading.h"
#include "cli/terminal.h"
#include "cli/values.h"
#include "commands/commands.h"
#include "encode/player.h"
#include "encode/wave_writer.h"

#define DEFAULT_UI (2 * DSIRX_NS)
#define DEFAULT_LPX (110 * DSIRX_NS)

static enum exit_status
run(const struct options *options)
{
	struct dx_tx_timing timing =
		dx_tx_default_timing(options->ui ? options->ui : DEFAULT_UI, DEFAULT_LPX);
	unsigned lanes = options->input.lanes ? options->input.lanes : DSIRX_MAX_LANES;
	struct dx_wave_writer writer;
	struct dx_player player;
	struct dsirx_input *input;
	struct outfile out;
	struct dx_tx tx;

	if (!options->output ||
	    !(has_ending(options->output, ".vcd") || has_ending(options->output, ".csv"))) {
		complain("encode needs -o with a name that ends in .vcd or .csv");
		return EXIT_CANNOT;
	}
	if (!outfile_open(&out, options->output, options))
		return EXIT_CANNOT;
	dx_tx_init(&tx, lanes, &timing,
		   dx_wave_writer_start(
			   &writer, out.file,
			   has_ending(options->output, ".csv") ? DX_WAVE_CSV : DX_WAVE_VCD, lanes));
	input = reading_open(options, dx_player_start(&player, &tx));
	if (input)
		reading_run(input, options, NULL);
	dx_player_finish(&player);
	dx_wave_writer_finish(&writer, tx.now);
	return outfile_close(&out, input && reading_close(input)) ? EXIT_DONE : EXIT_CANNOT;
}

const struct command encode_command = {
	.name = "encode",
	.arguments = "FILE -o OUT",
	.summary = "Be a host: send a file's packets as a waveform",
	.options = "output lanes rate input quiet",
	.examples = "  dsirx encode init.hex --lanes 2 --rate 750 -o link.vcd\n",
	.fewest_files = 1,
	.most_files = 1,
	.run = run,
};
