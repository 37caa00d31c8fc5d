/* What a comparison leaves out, and what should be known to judge it. */
#include <string.h>

#include "diff/comparison.h"

/* A line for each note. */
static void
describe_side(struct dx_text *text, const struct side sides[2], int which)
{
	const struct side *side = &sides[which];
	uint64_t errors = side->totals.findings[DSIRX_ERROR];
	char letter = which == A ? 'A' : 'B';

	if (!side->has_time && side->count > 0)
		dx_text_add(text, "%c has no time base, so waits are not compared\n", letter);
	if (side->unseen_bursts > 0)
		dx_text_add(text, "%c does not show the packets in %s HS burst%s\n", letter,
			    dx_grouped(side->unseen_bursts).chars, dx_plural(side->unseen_bursts));
	if (side->lacks_lanes)
		dx_text_add(text,
			    "%c shows only some data lanes, so their number is not compared\n",
			    letter);
	if (side->totals.i2c_transfers > 0)
		dx_text_add(text, "%c has %s I2C transfer%s, and I2C is not compared\n", letter,
			    dx_grouped(side->totals.i2c_transfers).chars,
			    dx_plural(side->totals.i2c_transfers));
	if (side->provenance.hides_lp)
		dx_text_add(text, "%c does not show what is sent in LP\n", letter);
	if (side->has_mode && !sides[!which].has_mode && !sides_are_alike(sides))
		dx_text_add(text, "only %c shows video, so its mode is not compared\n", letter);
	if (side->memory_writes > 0)
		dx_text_add(text, "the pixels of %c's %s memory write%s are not compared\n", letter,
			    dx_grouped(side->memory_writes).chars, dx_plural(side->memory_writes));
	if (side->lacks_replies)
		dx_text_add(text,
			    "%c has too many bytes to keep, so some replies are not compared\n",
			    letter);
	if (side->unread_places > 0)
		dx_text_add(text,
			    "%c cannot be read in %s place%s, where it may send more; "
			    "see 'dsirx decode --errors'\n",
			    letter, dx_grouped(side->unread_places).chars,
			    dx_plural(side->unread_places));
	if (errors > 0)
		dx_text_add(text, "%c has %s error%s of its own; see 'dsirx check'\n", letter,
			    dx_grouped(errors).chars, dx_plural(errors));
}

void
notes_report(const struct side sides[2], uint64_t unseen, const struct difference_sink *sink)
{
	char lines[4096];
	struct dx_text text = dx_text_in(lines, sizeof(lines));

	if (unseen > 0)
		dx_text_add(
			&text,
			"not counted: %s command%s of a kind that the other input cannot show\n",
			dx_grouped(unseen).chars, dx_plural(unseen));
	describe_side(&text, sides, A);
	describe_side(&text, sides, B);
	for (char *line = lines, *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
		*end = '\0';
		sink->note(sink->context, line);
	}
}
