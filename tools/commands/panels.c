#include <string.h>

#include "chips/chip.h"
#include "cli/panel_choice.h"
#include "commands/commands.h"
#include "output/json.h"

static void
list_panel(const struct dsirx_panel *panel, bool as_json)
{
	char size[40] = "any";

	if (as_json) {
		json_begin("panel");
		json_string("name", panel->name);
		json_string("chip", panel->chip->name);
		json_string("title", panel->title);
		if (panel->video.width > 0) {
			json_number("width", (uint64_t)panel->video.width);
			json_number("height", (uint64_t)panel->video.height);
		}
		json_end();
		return;
	}
	if (panel->video.width > 0)
		snprintf(size, sizeof(size), "%d x %d", (int)panel->video.width,
			 (int)panel->video.height);
	printf("%-11s%-11s%-13s%s\n", panel->name, panel->chip->name, size, panel->title);
}

static enum exit_status
run(const struct options *options)
{
	bool as_json = strcmp(options->format, "json") == 0;
	char file[8192];
	struct dx_text text = dx_text_in(file, sizeof(file));
	struct chosen_panel chosen;

	if (options->file_count == 0) {
		if (!as_json)
			puts("name       chip       size         module");
		for (size_t i = 0; dx_panel_at(i); i++)
			list_panel(dx_panel_at(i), as_json);
		return EXIT_DONE;
	}
	if (!panel_choose(&chosen, options->files[0]))
		return EXIT_CANNOT;
	dx_panel_print(&text, chosen.panel);
	if (as_json)
		list_panel(chosen.panel, true);
	else
		fputs(file, stdout);
	dsirx_panel_free(chosen.owned);
	return EXIT_DONE;
}

const struct command panels_command = {
	.name = "panels",
	.arguments = "[NAME]",
	.summary = "List the panels, or print one as a panel file to start from",
	.options = "format",
	.formats = "text json",
	.examples = "  dsirx panels\n"
		    "  dsirx panels rfh700d5 > mine.ini\n",
	.most_files = 1,
	.run = run,
};
