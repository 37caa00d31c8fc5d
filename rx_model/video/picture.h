/* The frame memory, and the way of video lines into it. */
#ifndef DX_RX_PICTURE_H
#define DX_RX_PICTURE_H

#include <dsirx/receiver.h>

/* The widest format has 36 bits to a pixel; the rest is for padding. */
#define DX_LINE_BYTES (DSIRX_MAX_FRAME * 9 / 2 + 16)

struct dx_picture {
	uint8_t *rgb; /* NULL if no frames are kept. */
	size_t limit, stride;
	bool has_channel, noted_channels;
	uint8_t channel;

	/* The frame being drawn. */
	dsirx_time start;
	unsigned look;
	size_t rows; /* Those above have been written, each as far as its width. */
	uint16_t row_width[DSIRX_MAX_FRAME];
	uint8_t lines[2][DX_LINE_BYTES]; /* As received: this one, and the one before for 4:2:0. */
	uint8_t first_pixel[3];
	bool has_first_pixel; /* Of a frame whose start was seen, since the last reset. */

	uint64_t partial_frames; /* Cut by the ends of the capture. */
	bool was_too_large;
};

/* False when out of memory. */
bool
dx_picture_init(struct dx_picture *picture, const struct dsirx_receiver_options *options);

void
dx_picture_release(struct dx_picture *picture);

/* Whether the packet being handled is on the channel whose pixels are followed. */
bool
dx_picture_follows(struct dsirx_receiver *receiver);

/* A pixel packet, which begins that many bytes into its line. */
void
dx_picture_take(struct dsirx_receiver *receiver, const struct dsirx_packet *packet,
		uint64_t offset);

void
dx_picture_end_line(struct dsirx_receiver *receiver, uint64_t row, uint64_t width);

void
dx_picture_end_frame(struct dsirx_receiver *receiver, bool is_whole);

/* False, after reporting it, if frames are kept and one of this size does not fit. */
bool
dx_picture_fits(struct dsirx_receiver *receiver, uint64_t width, uint64_t height);

void
dx_picture_emit(struct dsirx_receiver *receiver, struct dsirx_frame frame);

#endif
