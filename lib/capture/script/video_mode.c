#include "capture/script/video_mode.h"

#include <dsirx/receiver.h>

#include "base/number.h"
#include "capture/script/words.h"
#include "dsi/pixels.h"

struct dx_video_mode
dx_default_video_mode(void)
{
	return (struct dx_video_mode){ .width = 64,
				       .height = 48,
				       .horizontal = { 160, 20, 40 },
				       .vertical = { 4, 2, 4 },
				       .dt = DSIRX_DT_RGB888,
				       .byte_fs = 4000000 };
}

static bool
parse_porches(struct dx_porches *porches, struct dx_span *line, struct dx_span *word)
{
	unsigned *const fields[] = { &porches->front, &porches->sync, &porches->back };

	for (size_t i = 0; i < DX_COUNT(fields); i++) {
		if (!dx_script_word(line, word) ||
		    !dx_script_number(*word, DX_LONGEST_PORCH, fields[i]))
			return false;
	}
	return porches->sync > 0;
}

static bool
parse_size(struct dx_video_mode *mode, struct dx_span word)
{
	const uint8_t *after = dx_span_after(word, "x");

	return after &&
	       dx_script_number((struct dx_span){ word.at, after - 1 }, DSIRX_MAX_FRAME,
				&mode->width) &&
	       dx_script_number((struct dx_span){ after, word.end }, DSIRX_MAX_FRAME,
				&mode->height) &&
	       mode->width > 0 && mode->height > 0;
}

static bool
parse_clock(struct dx_video_mode *mode, struct dx_span *line, struct dx_span *word)
{
	struct dx_number number;
	int64_t khz;

	if (!dx_script_word(line, word) || !dx_number_parse(*word, &number) ||
	    !dx_number_to_time(number, 3, &khz) || khz < 100 || khz > 5000000)
		return false;
	mode->pixel_fs = DSIRX_SECOND / khz;
	return true;
}

static bool
parse_format(struct dx_video_mode *mode, struct dx_span word)
{
	for (uint8_t dt = 0; dt < 64; dt++) {
		if (dx_pixel_format_find(dt) && dx_span_is(word, dsirx_type_name(DSIRX_HOST, dt))) {
			mode->dt = dt;
			return true;
		}
	}
	return false;
}

bool
dx_video_mode_parse(struct dx_video_mode *mode, struct dx_span line, struct dx_span *word)
{
	bool is_valid = true;

	while (is_valid && dx_script_word(&line, word)) {
		if (dx_span_is(*word, "h") || dx_span_is(*word, "v"))
			is_valid = parse_porches(dx_span_is(*word, "h") ? &mode->horizontal
									: &mode->vertical,
						 &line, word);
		else if (dx_span_is(*word, "clock"))
			is_valid = parse_clock(mode, &line, word);
		else if (dx_span_is(*word, "pulses") || dx_span_is(*word, "events"))
			mode->has_pulses = dx_span_is(*word, "pulses");
		else if (dx_span_is(*word, "blank-lp") || dx_span_is(*word, "blank-packets"))
			mode->blanking = dx_span_is(*word, "blank-lp") ? DX_BLANK_IN_LP
								       : DX_BLANK_WITH_PACKETS;
		else
			is_valid = parse_format(mode, *word) || parse_size(mode, *word);
	}
	return is_valid;
}
