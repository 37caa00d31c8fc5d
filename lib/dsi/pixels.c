#include "dsi/pixels.h"

#include <string.h>

#include "base/util.h"

/* From this width on, a picture counts as high definition. */
#define BT709_WIDTH 1280

static const struct dx_pixel_format formats[] = {
	{ DSIRX_DT_RGB888, DX_RGB, 1, 3, { 8, 8, 8 }, { 8, 8, 8 } },
	{ DSIRX_DT_RGB666_LOOSE, DX_RGB, 1, 3, { 8, 8, 8 }, { 6, 6, 6 } },
	{ DSIRX_DT_RGB666, DX_RGB, 4, 9, { 6, 6, 6 }, { 6, 6, 6 } },
	{ DSIRX_DT_RGB565, DX_RGB, 1, 2, { 5, 6, 5 }, { 5, 6, 5 } },
	{ DSIRX_DT_RGB101010, DX_RGB, 4, 15, { 10, 10, 10 }, { 10, 10, 10 } },
	{ DSIRX_DT_RGB121212, DX_RGB, 2, 9, { 12, 12, 12 }, { 12, 12, 12 } },
	{ DSIRX_DT_YCBCR422_16, DX_YCBCR_422, 2, 4, { 8, 8, 8 }, { 8, 8, 8 } },
	{ DSIRX_DT_YCBCR422_20_LOOSE, DX_YCBCR_422, 2, 6, { 12, 12, 12 }, { 10, 10, 10 } },
	{ DSIRX_DT_YCBCR422_24, DX_YCBCR_422, 2, 6, { 12, 12, 12 }, { 12, 12, 12 } },
	{ DSIRX_DT_YCBCR420_12, DX_YCBCR_420, 2, 3, { 8, 8, 8 }, { 8, 8, 8 } },
};

const struct dx_pixel_format *
dx_pixel_format_find(unsigned dt)
{
	for (size_t i = 0; i < DX_COUNT(formats); i++) {
		if (formats[i].dt == dt)
			return &formats[i];
	}
	return NULL;
}

struct bit_reader {
	const uint8_t *at;
	uint32_t bits;
	unsigned count;
};

static unsigned
take_component(struct bit_reader *reader, const struct dx_pixel_format *format, unsigned component)
{
	unsigned field = format->field[component];
	unsigned value;

	for (; reader->count < field; reader->count += 8)
		reader->bits |= (uint32_t)*reader->at++ << reader->count;
	value = reader->bits & ((1U << field) - 1);
	reader->bits >>= field;
	reader->count -= field;
	return value >> (field - format->depth[component]);
}

/* The luma weights of red and blue, in ten-thousandths (ITU-R BT.601 and BT.709). */
struct weights {
	int64_t red, blue;
};

static struct weights
weights_for(size_t pixels)
{
	return pixels >= BT709_WIDTH ? (struct weights){ 2126, 722 }
				     : (struct weights){ 2990, 1140 };
}

static uint8_t
to_byte(int64_t value, int64_t one)
{
	value = (value + one / 2) / one;
	return (uint8_t)DX_MIN(DX_MAX(value, 0), 255);
}

/* Studio range, from 12-bit values: luma spans 16 to 235, and colour differences 16 to 240. */
static void
ycbcr_to_rgb(struct weights k, int64_t y, int64_t cb, int64_t cr, uint8_t *rgb)
{
	int64_t one = 16 * INT64_C(10000);
	int64_t luma = (y - 16 * 16) * 10000 * 255 / 219;
	int64_t red = (cr - 128 * 16) * 2 * (10000 - k.red) * 255 / 224;
	int64_t blue = (cb - 128 * 16) * 2 * (10000 - k.blue) * 255 / 224;

	rgb[0] = to_byte(luma + red, one);
	rgb[1] = to_byte(luma - (k.red * red + k.blue * blue) / (10000 - k.red - k.blue), one);
	rgb[2] = to_byte(luma + blue, one);
}

static void
unpack_ycbcr(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels,
	     struct dx_line_pair pair, uint8_t *rgb)
{
	struct weights k = weights_for(pixels);
	struct bit_reader reader = { line, 0, 0 };
	unsigned scale = 12U - format->depth[0];

	for (size_t x = 0; x + 1 < pixels; x += 2, rgb += 6) {
		unsigned first = take_component(&reader, format, 0) << scale;
		unsigned y0 = take_component(&reader, format, 0) << scale;
		unsigned second = format->model == DX_YCBCR_422
					  ? take_component(&reader, format, 0) << scale
					  : (pair.partner ? pair.partner[x / 2 * 3] : 128U)
						    << scale;
		unsigned y1 = take_component(&reader, format, 0) << scale;
		bool cr_first = format->model == DX_YCBCR_420 && pair.is_second;

		ycbcr_to_rgb(k, y0, cr_first ? second : first, cr_first ? first : second, rgb);
		ycbcr_to_rgb(k, y1, cr_first ? second : first, cr_first ? first : second, rgb + 3);
	}
}

static void
unpack_rgb(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels, uint8_t *rgb)
{
	struct bit_reader reader = { line, 0, 0 };
	size_t x = 0;

#if DX_X86 || DX_ARM64
	if (dx_cpu_has(DX_CPU_VECTORS))
		x = dx_pixels_unpack_vectors(format, line, pixels, rgb);
#endif
	for (reader.at += dx_pixel_bytes(format, x); x < pixels; x++) {
		for (unsigned c = 0; c < 3; c++)
			rgb[3 * x + c] =
				dx_widen(take_component(&reader, format, c), format->depth[c]);
	}
}

void
dx_pixels_unpack(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels,
		 struct dx_line_pair pair, uint8_t *rgb)
{
	if (format->dt == DSIRX_DT_RGB888)
		memcpy(rgb, line, 3 * pixels);
	else if (format->model == DX_RGB)
		unpack_rgb(format, line, pixels, rgb);
	else
		unpack_ycbcr(format, line, pixels, pair, rgb);
}

struct bit_writer {
	uint8_t *at;
	uint32_t bits;
	unsigned count;
};

/* value has 16 bits, of which the format keeps the top ones. */
static void
put_component(struct bit_writer *writer, const struct dx_pixel_format *format, unsigned component,
	      unsigned value)
{
	unsigned field = format->field[component], depth = format->depth[component];

	writer->bits |= (uint32_t)(value >> (16 - depth) << (field - depth)) << writer->count;
	for (writer->count += field; writer->count >= 8; writer->count -= 8) {
		*writer->at++ = (uint8_t)writer->bits;
		writer->bits >>= 8;
	}
}

/* Y, Cb and Cr in 16 bits, with half of the format's last place added for rounding. */
static void
rgb_to_ycbcr(struct weights k, const uint8_t *rgb, unsigned depth, unsigned ycbcr[3])
{
	int64_t luma = k.red * rgb[0] + (10000 - k.red - k.blue) * rgb[1] + k.blue * rgb[2];
	int64_t half = INT64_C(1) << (15 - depth);

	ycbcr[0] = (unsigned)(16 * 256 + half + luma * 219 * 256 / (255 * 10000));
	ycbcr[1] = (unsigned)(128 * 256 + half +
			      (rgb[2] * 10000 - luma) * 112 * 256 / (255 * (10000 - k.blue)));
	ycbcr[2] = (unsigned)(128 * 256 + half +
			      (rgb[0] * 10000 - luma) * 112 * 256 / (255 * (10000 - k.red)));
}

static void
pack_ycbcr_pair(struct bit_writer *writer, const struct dx_pixel_format *format, struct weights k,
		const uint8_t *const pixel[2], bool is_second)
{
	unsigned left[3], right[3];
	unsigned first = format->model == DX_YCBCR_420 && is_second ? 2 : 1;

	rgb_to_ycbcr(k, pixel[0], format->depth[0], left);
	rgb_to_ycbcr(k, pixel[1], format->depth[0], right);
	put_component(writer, format, 0, (left[first] + right[first]) / 2);
	put_component(writer, format, 0, left[0]);
	if (format->model == DX_YCBCR_422)
		put_component(writer, format, 0, (left[2] + right[2]) / 2);
	put_component(writer, format, 0, right[0]);
}

void
dx_pixels_pack(const struct dx_pixel_format *format, const uint8_t *rgb, size_t pixels,
	       bool is_second, uint8_t *line)
{
	static const uint8_t black[3] = { 0 };
	struct bit_writer writer = { 0 };
	size_t padded = (size_t)dx_pixels_in(format, dx_pixel_bytes(format, pixels));

	writer.at = line;
	for (size_t x = 0; x < padded; x += format->model == DX_RGB ? 1 : 2) {
		const uint8_t *const pixel[2] = { x < pixels ? rgb + 3 * x : black,
						  x + 1 < pixels ? rgb + 3 * x + 3 : black };

		if (format->model != DX_RGB)
			pack_ycbcr_pair(&writer, format, weights_for(pixels), pixel, is_second);
		for (unsigned c = 0; c < 3 && format->model == DX_RGB; c++)
			put_component(&writer, format, c, pixel[0][c] * 0x101U);
	}
}
