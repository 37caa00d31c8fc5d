#include "capture/script/video.h"

#include <string.h>

#include "dcs/commands.h"
#include "dsi/pixels.h"

#define OVERHEAD (DSIRX_HEADER_SIZE + DSIRX_CHECKSUM_SIZE)

/* Enough for a return to LP and back, with the transmitter's usual times. */
#define LP_ROUND_TRIP (600 * DSIRX_NS)
#define LP_ROUND_TRIP_BYTES 24

#define PAUSE_BETWEEN_MEMORY_FRAMES (100 * DSIRX_US)

struct timing {
	const struct dx_pixel_format *format;
	int64_t pixel_fs;
	unsigned line_pixels, first_active, lines;
	bool blanks_in_lp;
};

static struct timing
timing_of(const struct dx_script *script)
{
	const struct dx_video_mode *mode = &script->video;
	const struct dsirx_frame *picture = &script->pattern.picture;
	struct timing timing = { .format = dx_pixel_format_find(mode->dt) };
	unsigned before = mode->horizontal.sync + mode->horizontal.back;
	uint64_t burst =
		dx_pixel_bytes(timing.format, picture->width) + 4 * OVERHEAD + LP_ROUND_TRIP_BYTES;

	timing.pixel_fs = mode->pixel_fs ? mode->pixel_fs
					 : mode->byte_fs * timing.format->group_bytes /
						   timing.format->group_pixels;
	timing.line_pixels = before + picture->width + mode->horizontal.front;
	timing.first_active = mode->vertical.sync + mode->vertical.back;
	timing.lines = timing.first_active + picture->height + mode->vertical.front;
	timing.blanks_in_lp = mode->blanking == DX_BLANK_IN_LP ||
			      (mode->blanking == DX_BLANK_AS_FITS &&
			       dx_bits_time(timing.line_pixels - before, timing.pixel_fs) >=
				       dx_bits_time(burst, mode->byte_fs) + LP_ROUND_TRIP);
	return timing;
}

static dsirx_time
time_of(const struct dx_script *script, const struct timing *timing, unsigned line, unsigned pixel)
{
	return script->frame_start +
	       dx_bits_time((uint64_t)line * timing->line_pixels + pixel, timing->pixel_fs);
}

/* As near to that time as whole packets come. */
static void
blank_until(struct dx_script *script, dsirx_time t)
{
	int64_t bytes = ((t - script->reader->now) * 1000 + script->byte_fs / 2) / script->byte_fs;
	struct dx_budget *budget = dx_reader_budget(script->reader);
	uint8_t *payload = script->packet + DSIRX_HEADER_SIZE;

	while (bytes >= OVERHEAD && dx_budget_allows(budget, script->reader->error)) {
		size_t size = (size_t)(bytes > DSIRX_MAX_PACKET ? DSIRX_MAX_PAYLOAD / 2
								: bytes - OVERHEAD);

		memset(payload, 0, size);
		dx_script_send(script, DSIRX_DT_BLANKING, payload, size);
		dx_budget_spend(budget, size * DX_COST_INFLATED_BYTE);
		bytes -= (int64_t)size + OVERHEAD;
	}
}

static void
send_syncs(struct dx_script *script, const struct timing *timing)
{
	const struct dx_video_mode *mode = &script->video;
	unsigned dt = script->line == 0 ? DSIRX_DT_V_SYNC_START : DSIRX_DT_H_SYNC_START;

	if (mode->has_pulses && script->line == mode->vertical.sync)
		dt = DSIRX_DT_V_SYNC_END;
	dx_script_send(script, dt, NULL, 0);
	if (mode->has_pulses) {
		blank_until(script, time_of(script, timing, script->line, mode->horizontal.sync));
		dx_script_send(script, DSIRX_DT_H_SYNC_END, NULL, 0);
	}
}

static void
send_video_line(struct dx_script *script)
{
	const struct dx_porches *horizontal = &script->video.horizontal;
	const struct dsirx_frame *picture = &script->pattern.picture;
	struct timing timing = timing_of(script);
	struct dx_reader *reader = script->reader;
	unsigned row = script->line - timing.first_active;
	uint8_t *payload = script->packet + DSIRX_HEADER_SIZE;
	dsirx_time next;

	if (script->line == 0)
		script->frame_start = reader->now;
	if (reader->now > DSIRX_TIME_LIMIT / 2) {
		dx_fail(reader->error, reader->line, "the video goes past 13 days");
		return;
	}
	next = time_of(script, &timing, script->line + 1, 0);
	if (!script->is_sending)
		dx_script_begin(script, DSIRX_HS, script->video.byte_fs);
	send_syncs(script, &timing);
	if (script->line >= timing.first_active && row < picture->height) {
		blank_until(script, time_of(script, &timing, script->line,
					    horizontal->sync + horizontal->back));
		dx_pattern_row(&script->pattern, row, script->rgb);
		dx_pixels_pack(timing.format, script->rgb, picture->width, row % 2, payload);
		dx_script_send(script, timing.format->dt, payload,
			       dx_pixel_bytes(timing.format, picture->width));
	}
	script->line = (script->line + 1) % timing.lines;
	script->frames_left -= script->line == 0;
	if (timing.blanks_in_lp || script->line == 0)
		dx_script_end(script);
	else
		blank_until(script, next);
	if (reader->now > next + dx_bits_time(4 * OVERHEAD, script->video.byte_fs))
		dx_fail(reader->error, reader->line,
			"a line does not fit into its time; raise --rate or --lanes, or lengthen "
			"the porches");
	else if (!script->is_sending)
		reader->now = DX_MAX(reader->now, next);
}

static void
send_command(struct dx_script *script, const uint8_t *bytes, size_t size)
{
	dx_script_begin(script, DSIRX_HS, 0);
	dx_script_send(script, size == 2 ? DSIRX_DT_DCS_WRITE_1 : DSIRX_DT_DCS_LONG_WRITE, bytes,
		       size);
	dx_script_end(script);
}

static void
send_span(struct dx_script *script, uint8_t code, unsigned size)
{
	send_command(
		script,
		(const uint8_t[]){ code, 0, 0, (uint8_t)((size - 1) >> 8), (uint8_t)(size - 1) },
		5);
}

static void
send_memory_line(struct dx_script *script)
{
	const struct dsirx_frame *picture = &script->pattern.picture;
	uint8_t dt = script->video.dt;
	uint8_t format = dt == DSIRX_DT_RGB565					? 0x55
			 : dt == DSIRX_DT_RGB666 || dt == DSIRX_DT_RGB666_LOOSE ? 0x66
										: 0x77;
	uint8_t *payload = script->packet + DSIRX_HEADER_SIZE, *out = payload + 1;

	if (script->line == 0) {
		send_command(script, (const uint8_t[]){ DX_DCS_SET_PIXEL_FORMAT, format }, 2);
		send_span(script, DX_DCS_SET_COLUMN_ADDRESS, picture->width);
		send_span(script, DX_DCS_SET_PAGE_ADDRESS, picture->height);
	}
	dx_pattern_row(&script->pattern, script->line, script->rgb);
	payload[0] = script->line == 0 ? DX_DCS_WRITE_MEMORY_START : DX_DCS_WRITE_MEMORY_CONTINUE;
	for (const uint8_t *rgb = script->rgb; rgb < script->rgb + 3 * (size_t)picture->width;
	     rgb += 3) {
		if (format == 0x55) {
			*out++ = (uint8_t)((rgb[0] & 0xF8) | rgb[1] >> 5);
			*out++ = (uint8_t)((rgb[1] << 3 & 0xE0) | rgb[2] >> 3);
		}
		for (size_t c = 0; c < 3 && format != 0x55; c++)
			*out++ = format == 0x66 ? rgb[c] & 0xFC : rgb[c];
	}
	send_command(script, payload, (size_t)(out - payload));
	script->line = (script->line + 1) % picture->height;
	if (script->line == 0) {
		script->frames_left--;
		script->reader->now += PAUSE_BETWEEN_MEMORY_FRAMES;
	}
}

bool
dx_script_send_line(struct dx_script *script)
{
	struct dx_budget *budget = dx_reader_budget(script->reader);

	if (script->to_memory)
		send_memory_line(script);
	else
		send_video_line(script);
	dx_budget_spend(budget, (uint64_t)script->pattern.picture.width * DX_COST_SCRIPT_PIXEL);
	if (!dx_failed(script->reader->error) && dx_budget_allows(budget, script->reader->error))
		return true;
	if (script->is_sending)
		dx_script_end(script);
	return false;
}
