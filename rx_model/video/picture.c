#include <stdlib.h>
#include <string.h>

#include "dsi/pixels.h"
#include "receiver.h"

bool
dx_picture_init(struct dx_picture *picture, const struct dsirx_receiver_options *options)
{
	picture->limit = options->frame_limit ? options->frame_limit : DSIRX_MAX_FRAME;
	picture->stride = 3 * picture->limit;
	picture->rgb = options->frames ? calloc(picture->limit, picture->stride) : NULL;
	return picture->rgb || !options->frames;
}

void
dx_picture_release(struct dx_picture *picture)
{
	free(picture->rgb);
}

bool
dx_picture_follows(struct dsirx_receiver *receiver)
{
	struct dx_picture *picture = &receiver->picture;

	if (!dx_set_allows(receiver->options.picture_channels, receiver->vc))
		return false;
	if (!picture->has_channel)
		picture->channel = receiver->vc;
	picture->has_channel = true;
	if (receiver->vc != picture->channel && !picture->noted_channels) {
		picture->noted_channels = true;
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_NOT_SHOWN),
			  "channel %u has pixels too, but only those of channel %u are followed; "
			  "--vc picks one",
			  receiver->vc, picture->channel);
	}
	return receiver->vc == picture->channel;
}

static uint64_t
row_of(const struct dx_frame *frame)
{
	return frame->lines - 1 - frame->first_active;
}

static void
note_compression(struct dsirx_receiver *receiver)
{
	char words[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(words, sizeof(words));
	struct dx_pps pps;

	if (receiver->video.noted_compression)
		return;
	receiver->video.noted_compression = true;
	if (dx_pps_parse(&pps, receiver->dcs.pps, receiver->dcs.pps_size))
		dx_pps_describe(&text, &pps);
	else
		dx_text_add(&text, "no parameter set was seen");
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_NOT_SHOWN),
		  "the pixels are compressed (%s), and dsirx does not expand them", words);
}

void
dx_picture_take(struct dsirx_receiver *receiver, const struct dsirx_packet *packet, uint64_t offset)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(packet->dt);
	struct dx_picture *picture = &receiver->picture;
	uint64_t row = row_of(&receiver->video.frame);
	uint8_t *line = picture->lines[row % 2];
	size_t room, size;

	if (!format)
		note_compression(receiver);
	if (format && row == 0 && offset == 0 && packet->payload_size >= format->group_bytes) {
		uint8_t group[4 * 3];

		dx_pixels_unpack(format, packet->payload, format->group_pixels,
				 (struct dx_line_pair){ 0 }, group);
		memcpy(picture->first_pixel, group, sizeof(picture->first_pixel));
		picture->has_first_pixel = receiver->video.frame.has_start;
	}
	if (!picture->rgb || offset >= DX_LINE_BYTES)
		return;
	picture->look = dx_dcs_look(receiver, true);
	room = DX_MIN(DX_LINE_BYTES - (size_t)offset, packet->word);
	size = DX_MIN(room, packet->payload_size);
	memcpy(line + offset, packet->payload, size);
	memset(line + offset + size, 0, room - size);
}

void
dx_picture_end_line(struct dsirx_receiver *receiver, uint64_t row, uint64_t width)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(receiver->video.frame.dt);
	struct dx_picture *picture = &receiver->picture;
	struct dx_line_pair pair = { .is_second = row % 2 };
	uint8_t *rgb;

	if (!picture->rgb || !format || row >= picture->limit || width > picture->limit)
		return;
	while (picture->rows < row)
		picture->row_width[picture->rows++] = 0;
	picture->row_width[picture->rows++] = (uint16_t)width;
	rgb = picture->rgb + (size_t)row * picture->stride;

	if (format->model == DX_YCBCR_420 && pair.is_second &&
	    picture->row_width[row - 1] == width) {
		pair.partner = picture->lines[0];
		dx_pixels_unpack(format, picture->lines[0], (size_t)width,
				 (struct dx_line_pair){ false, picture->lines[1] },
				 rgb - picture->stride);
	}
	dx_pixels_unpack(format, picture->lines[row % 2], (size_t)width, pair, rgb);
}

bool
dx_picture_fits(struct dsirx_receiver *receiver, uint64_t width, uint64_t height)
{
	struct dx_picture *picture = &receiver->picture;

	if (!picture->rgb || (width <= picture->limit && height <= picture->limit))
		return true;
	picture->was_too_large = true;
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_NOT_SHOWN),
		  "a frame of %llu x %llu is past the limit of %zu x %zu",
		  (unsigned long long)width, (unsigned long long)height, picture->limit,
		  picture->limit);
	return false;
}

void
dx_picture_emit(struct dsirx_receiver *receiver, struct dsirx_frame frame)
{
	frame.stride = receiver->picture.stride;
	dx_emit(&receiver->sink, &(struct dsirx_event){ .type = DSIRX_EVENT_FRAME,
							.mode = receiver->mode,
							.lane = DSIRX_NO_LANE,
							.t = receiver->picture.start,
							.frame = frame });
}

void
dx_picture_end_frame(struct dsirx_receiver *receiver, bool is_whole)
{
	const struct dx_frame *frame = &receiver->video.frame;
	const struct dx_pixel_format *format = dx_pixel_format_find(frame->dt);
	struct dx_picture *picture = &receiver->picture;
	uint64_t width = (uint64_t)frame->width.max, height = dx_frame_height(frame);
	size_t rows = picture->rows;
	struct dsirx_frame shown = { (unsigned)width, (unsigned)height,
				     picture->rgb,    0,
				     picture->look,   { 0 } };

	picture->rows = 0;
	picture->partial_frames += !is_whole;
	if (!picture->rgb || !format || !is_whole || width == 0 ||
	    !dx_picture_fits(receiver, width, height))
		return;
	/* What no packet wrote is black, not the frame before. */
	for (size_t y = 0; y < height; y++) {
		size_t written = y < rows ? DX_MIN(picture->row_width[y], (size_t)width) : 0;

		memset(picture->rgb + y * picture->stride + 3 * written, 0,
		       3 * ((size_t)width - written));
		receiver->filled += width - written;
	}
	for (size_t c = 0; c < 3; c++)
		shown.bits[c] = format->model == DX_RGB ? (uint8_t)DX_MIN(format->depth[c], 8) : 0;
	dx_picture_emit(receiver, shown);
}
