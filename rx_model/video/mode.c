/* The measured mode, and its words. */
#include "receiver.h"

#define UNKNOWN (-1)

static int64_t
mean_or_unknown(const struct dx_spread *spread)
{
	return spread->count ? DX_MAX(dx_spread_mean(spread), 0) : UNKNOWN;
}

bool
dx_video_mode(const struct dsirx_receiver *receiver, struct dx_mode *mode)
{
	const struct dx_video *video = &receiver->video;
	const struct dx_frame *frame = &video->typical;

	*mode = (struct dx_mode){ .vfp = UNKNOWN,
				  .vbp = UNKNOWN,
				  .vsync = UNKNOWN,
				  .hfp = UNKNOWN,
				  .hbp = UNKNOWN,
				  .hsync = UNKNOWN,
				  .htotal = UNKNOWN };
	if (frame->after_active == 0)
		return dx_inference_mode(&receiver->inference, mode);
	mode->frames = video->frames;
	mode->width = (uint64_t)frame->width.max;
	if (frame->has_start) {
		mode->height = dx_frame_height(frame);
		mode->vbp = (int64_t)frame->first_active;
		mode->vsync = frame->vsync ? (int64_t)frame->vsync : UNKNOWN;
	}
	if (frame->is_closed) {
		mode->total_lines = frame->lines;
		mode->vfp = (int64_t)(frame->lines - frame->after_active);
	}
	mode->hfp = mean_or_unknown(&frame->hfp);
	mode->hbp = mean_or_unknown(&frame->hbp);
	mode->hsync = mean_or_unknown(&frame->hsync);
	mode->htotal = mean_or_unknown(&frame->htotal);
	mode->pixel_khz = frame->pixel_fs ? DSIRX_SECOND / frame->pixel_fs : 0;
	mode->frame_millihertz = dx_millihertz(dx_spread_mean(&video->period));
	mode->line_time = dx_spread_mean(&video->line_time);
	mode->line_jitter = video->line_time.max - video->line_time.min;
	mode->format = dsirx_type_name(DSIRX_HOST, frame->dt);
	mode->sync = frame->has_pulses ? "pulses" : "events";
	mode->filling = frame->filling;
	return true;
}

void
dx_filling_describe(struct dx_text *text, unsigned filling)
{
	static const char *const names[] = { "LP-11", "blanking packets", "null packets" };

	for (size_t i = 0; i < DX_COUNT(names); i++) {
		unsigned left = dx_count_ones(filling >> i >> 1);

		if (filling >> i & 1)
			dx_text_add(text, "%s%s", names[i], left > 1 ? ", " : left ? " and " : "");
	}
}

/* The parts of one line, with commas between those that are known. */
struct phrase {
	char chars[DX_MESSAGE_SIZE];
	struct dx_text text;
};

static void
begin(struct phrase *phrase)
{
	phrase->text = dx_text_in(phrase->chars, sizeof(phrase->chars));
}

static void
add_part(struct phrase *phrase, bool is_known, const char *before, struct dx_word value,
	 const char *after)
{
	if (is_known)
		dx_text_add(&phrase->text, "%s%s%s%s", phrase->text.length ? ", " : "", before,
			    value.chars, after);
}

static struct dx_word
whole(int64_t value)
{
	return dx_decimal(value, 0);
}

static struct dx_word
rounded(int64_t thousandths)
{
	return whole((thousandths + 500) / 1000);
}

static void
describe_picture(struct phrase *phrase, const struct dx_mode *mode)
{
	begin(phrase);
	if (mode->width && mode->height)
		dx_text_add(&phrase->text, "%s x %s", whole((int64_t)mode->width).chars,
			    whole((int64_t)mode->height).chars);
	add_part(phrase, mode->width && !mode->height, "", whole((int64_t)mode->width),
		 " pixels wide");
	add_part(phrase, mode->height && !mode->width, "", whole((int64_t)mode->height),
		 " active lines");
	if (mode->format)
		dx_text_add(&phrase->text, "%s%s", phrase->text.length ? ", " : "", mode->format);
	add_part(phrase, mode->frame_millihertz, "",
		 dx_decimal((mode->frame_millihertz + 5) / 10, 2), " Hz");
	add_part(phrase, true, "", dx_grouped(mode->frames),
		 mode->frames == 1 ? " frame" : " frames");
	if (mode->inferred)
		dx_text_add(&phrase->text, " (inferred from the lengths of the bursts)");
}

void
dx_mode_describe(const struct dx_mode *mode,
		 void (*say)(void *context, const char *name, const char *value), void *context)
{
	struct phrase phrase;

	describe_picture(&phrase, mode);
	say(context, "video", phrase.chars);

	begin(&phrase);
	add_part(&phrase, mode->total_lines, "", whole((int64_t)mode->total_lines),
		 " lines in all");
	add_part(&phrase, mode->vfp >= 0, "front porch ", whole(mode->vfp), "");
	add_part(&phrase, mode->vbp >= 0, "back porch ", whole(mode->vbp), " with the sync");
	add_part(&phrase, mode->vsync >= 0, "sync ", whole(mode->vsync), "");
	if (phrase.text.length > 0)
		say(context, "vertical", phrase.chars);

	begin(&phrase);
	add_part(&phrase, mode->htotal >= 0, "", rounded(mode->htotal), " pixels in all");
	add_part(&phrase, mode->hfp >= 0, "front porch ", rounded(mode->hfp), "");
	add_part(&phrase, mode->hbp >= 0, "back porch ", rounded(mode->hbp), " with the sync");
	add_part(&phrase, mode->hsync >= 0, "sync ", rounded(mode->hsync), "");
	add_part(&phrase, mode->pixel_khz, "at the link's ",
		 dx_decimal((mode->pixel_khz + 5) / 10, 2), " Mpixel/s");
	if (phrase.text.length > 0)
		say(context, "horizontal", phrase.chars);

	begin(&phrase);
	add_part(&phrase, mode->line_time, "", dx_duration(mode->line_time), "");
	add_part(&phrase, mode->line_time, "jitter ", dx_duration(mode->line_jitter),
		 " peak to peak");
	if (phrase.text.length > 0)
		say(context, "line time", phrase.chars);

	begin(&phrase);
	if (!mode->sync)
		return;
	dx_text_add(&phrase.text, "sync %s%s", mode->sync,
		    mode->filling ? "; blanking is filled with " : "");
	dx_filling_describe(&phrase.text, mode->filling);
	say(context, "transfer", phrase.chars);
}
