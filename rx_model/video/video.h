/* Video mode: lines and frames counted from the sync packets, and what they measure. */
#ifndef DX_RX_VIDEO_H
#define DX_RX_VIDEO_H

#include <dsirx/receiver.h>

#include "base/text.h"

/* Zero it to begin. */
struct dx_spread {
	uint64_t count;
	int64_t min, max;
	double sum;
};

static inline void
dx_spread_add(struct dx_spread *spread, int64_t value)
{
	spread->min = spread->count == 0 ? value : DX_MIN(spread->min, value);
	spread->max = spread->count == 0 ? value : DX_MAX(spread->max, value);
	spread->sum += (double)value;
	spread->count++;
}

/* 0 if it is empty. */
static inline int64_t
dx_spread_mean(const struct dx_spread *spread)
{
	return spread->count ? (int64_t)(spread->sum / (double)spread->count + 0.5) : 0;
}

enum dx_filling { DX_FILL_LP = 1, DX_FILL_BLANKING = 2, DX_FILL_NULL = 4 };

struct dx_line {
	bool is_open;
	bool has_sync_end, is_cut;
	dsirx_time start, sync_end, pixels_start; /* DSIRX_NO_TIME without a waveform. */
	uint64_t pixel_bytes;			  /* By the word counts. */
	int64_t byte_fs;
};

struct dx_frame {
	bool has_start;	 /* Its V sync was seen. */
	bool is_damaged; /* Packets were lost, so its counts may be off. */
	bool is_cut;	 /* The capture ends inside one of its pixel packets. */
	bool has_pulses, saw_lp, changes_format;
	dsirx_time start;
	uint64_t lines;			     /* Begun so far. */
	uint64_t first_active, after_active; /* Equal while there are none. */
	uint64_t vsync;			     /* 0 without a V sync end. */
	uint8_t dt;			     /* Of its pixels. */
	unsigned filling;
	struct dx_spread width, line_time;
	/* In thousandths of a pixel, at the rate at which the link sends pixels. */
	struct dx_spread hsync, hbp, hfp, htotal;
	int64_t pixel_fs;
	/* Set when the next V sync closes it. */
	bool is_closed;
	dsirx_time period; /* 0 if unknown, or if the stream paused. */
};

/* In active lines. */
static inline uint64_t
dx_frame_height(const struct dx_frame *frame)
{
	return frame->after_active - frame->first_active;
}

struct dx_video {
	struct dx_line line;
	struct dx_frame frame;
	struct dx_frame typical; /* The latest of the most complete frames. */
	struct dx_spread line_time, period;
	uint64_t frames;
	uint64_t unsynced_packets;
	bool has_sync, noted_compression;
	dsirx_time last_sync;
	/* After enter_sleep_mode: */
	bool counting_sleep;
	dsirx_time sleep_time;
	int64_t frames_since_sleep;
};

/* A sync, pixel, blanking or null packet. */
void
dx_video_take_packet(struct dsirx_receiver *receiver, const struct dsirx_event *event);

void
dx_video_lose_packet(struct dsirx_receiver *receiver);

void
dx_video_end_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *event);

void
dx_video_finish(struct dsirx_receiver *receiver);

/* limits.c */

/* Judge the frame that has just ended. height_is_known: its last active line has been seen. */
void
dx_video_check_frame(struct dsirx_receiver *receiver, bool height_is_known);

/* The first pixel packet of a frame has this data type. */
void
dx_video_check_format(struct dsirx_receiver *receiver, uint8_t dt);

/* The panel is put to sleep. */
void
dx_video_sleep(struct dsirx_receiver *receiver);

/* It is now that late: has the video stopped too soon after that? */
void
dx_video_check_sleep(struct dsirx_receiver *receiver, dsirx_time now);

/* mode.c */

/* The measured mode. What is not known is 0, or negative where 0 could be measured. */
struct dx_mode {
	bool inferred;
	uint64_t frames;
	uint64_t width, height, total_lines;
	int64_t vfp, vbp, vsync;
	int64_t hfp, hbp, hsync, htotal; /* Thousandths of a pixel. */
	int64_t pixel_khz, frame_millihertz;
	dsirx_time line_time, line_jitter;
	const char *format; /* A data type's name. */
	const char *sync;   /* "pulses" or "events" */
	unsigned filling;
};

/* False if the traffic shows no video. */
bool
dx_video_mode(const struct dsirx_receiver *receiver, struct dx_mode *mode);

/* "LP-11 and blanking packets" */
void
dx_filling_describe(struct dx_text *text, unsigned filling);

/* Say the mode, a line at a time: a name, and its value in words. */
void
dx_mode_describe(const struct dx_mode *mode,
		 void (*say)(void *context, const char *name, const char *value), void *context);

static inline int64_t
dx_millihertz(dsirx_time period)
{
	return period > 0 ? (1000 * DSIRX_SECOND + period / 2) / period : 0;
}

#endif
