#include "capture/picture_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static uint8_t *
make_room(struct dsirx_frame *picture, struct dx_error *error, unsigned long width,
	  unsigned long height)
{
	uint8_t *rgb;

	if (width == 0 || height == 0 || width > DSIRX_MAX_FRAME || height > DSIRX_MAX_FRAME) {
		dx_fail(error, 0, "a picture is 1 to %d pixels each way", DSIRX_MAX_FRAME);
		return NULL;
	}
	rgb = calloc(height, 3 * width);
	*picture = (struct dsirx_frame){ (unsigned)width, (unsigned)height, rgb, 3 * width, 0,
					 { 8, 8, 8 } };
	if (!rgb)
		dx_fail_memory(error);
	return rgb;
}

#ifdef DSIRX_HAVE_LIBPNG
#include <png.h>

/* Frames are many and large; this level takes a third of the default's time. */
#define COMPRESSION_LEVEL 2

static void
ignore_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static void
fail_reading(png_structp png, png_const_charp message)
{
	struct dx_error *error = png_get_error_ptr(png);

	if (errno == ENOMEM)
		dx_fail_memory(error);
	dx_fail(error, 0, "not a readable PNG or binary PPM picture: %s", message);
	png_longjmp(png, 1);
}

/* The stored values are what a host would send, so gamma and alpha are left out. */
static void
read_rows(png_structp png, png_infop info, struct dsirx_frame *picture, struct dx_error *error)
{
	uint8_t *rgb;
	int passes;

	/* Compressed text, and data past the last row, could each inflate to a gigabyte. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	png_set_benign_errors(png, 0);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_strip_alpha(png);
	png_set_gray_to_rgb(png);
	passes = png_set_interlace_handling(png);
	rgb = make_room(picture, error, png_get_image_width(png, info),
			png_get_image_height(png, info));
	for (; rgb && passes > 0; passes--) {
		for (size_t y = 0; y < picture->height; y++)
			png_read_row(png, rgb + y * picture->stride, NULL);
	}
}

static bool
read_png(struct dsirx_frame *picture, struct dx_error *error, FILE *file)
{
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, error, fail_reading, ignore_warning);
	png_infop info = png ? png_create_info_struct(png) : NULL;

	errno = 0;
	if (!info) {
		dx_fail_memory(error);
	} else if (setjmp(png_jmpbuf(png)) == 0) { /* NOLINT(cert-err52-cpp): as libpng asks. */
		png_init_io(png, file);
		read_rows(png, info, picture, error);
	}
	png_destroy_read_struct(&png, &info, NULL);
	return !dx_failed(error);
}

bool
dx_picture_can_write(void)
{
	return true;
}

static void
give_up(png_structp png, png_const_charp message)
{
	(void)message;
	png_longjmp(png, 1);
}

static bool
write_rows(png_structp png, png_infop info, const struct dsirx_frame *frame, unsigned look)
{
	uint8_t row[3 * DSIRX_MAX_FRAME];

	if (setjmp(png_jmpbuf(png))) /* NOLINT(cert-err52-cpp): it is how libpng reports errors. */
		return false;
	png_set_IHDR(png, info, frame->width, frame->height, 8, PNG_COLOR_TYPE_RGB,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_set_compression_level(png, COMPRESSION_LEVEL);
	png_set_filter(png, 0, PNG_FILTER_SUB);
	png_write_info(png, info);
	for (unsigned y = 0; y < frame->height; y++) {
		dsirx_frame_row(frame, y, look, row);
		png_write_row(png, row);
	}
	png_write_end(png, NULL);
	return true;
}

bool
dx_picture_write_png(FILE *file, const struct dsirx_frame *frame, unsigned look)
{
	png_structp png =
		png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, ignore_warning);
	png_infop info = png ? png_create_info_struct(png) : NULL;
	bool is_written = false;

	if (info) {
		png_init_io(png, file);
		is_written = write_rows(png, info, frame, look);
	}
	png_destroy_write_struct(&png, &info);
	return is_written;
}
#else
static bool
read_png(struct dsirx_frame *picture, struct dx_error *error, FILE *file)
{
	(void)picture;
	(void)file;
	dx_fail(error, 0, "this build has no libpng, and reads only binary PPM");
	return false;
}

bool
dx_picture_can_write(void)
{
	return false;
}

bool
dx_picture_write_png(FILE *file, const struct dsirx_frame *frame, unsigned look)
{
	(void)file;
	(void)frame;
	(void)look;
	return false;
}
#endif

/* The next number of a PPM header, with the one blank after it; 0 if there is none. */
static unsigned long
ppm_number(FILE *file)
{
	unsigned long number = 0;
	int c = getc(file);

	for (bool comment = false; c != EOF && (comment || c <= ' ' || c == '#'); c = getc(file))
		comment = c == '#' || (comment && c != '\n');
	for (; c >= '0' && c <= '9' && number < 100000; c = getc(file))
		number = number * 10 + (unsigned long)(c - '0');
	return number;
}

static bool
read_ppm(struct dsirx_frame *picture, struct dx_error *error, FILE *file)
{
	int kind = getc(file);
	unsigned long width = ppm_number(file), height = ppm_number(file);
	uint8_t *rgb;

	if (kind != '6' || ppm_number(file) != 255) {
		dx_fail(error, 0, "of PPM, only P6 with 255 levels is read; convert it to PNG");
		return false;
	}
	rgb = make_room(picture, error, width, height);
	if (rgb && fread(rgb, picture->stride, height, file) != height) {
		dx_fail(error, 0, "the picture ends early");
		return false;
	}
	return rgb != NULL;
}

bool
dx_picture_read(struct dsirx_frame *picture, struct dx_error *error)
{
	FILE *file = fopen(error->file, "rb");
	bool is_read;
	int first;

	*picture = (struct dsirx_frame){ 0 };
	if (!file) {
		dx_fail(error, 0, "cannot open: %s", strerror(errno));
		return false;
	}
	first = getc(file);
	if (first != 'P')
		ungetc(first, file);
	is_read = first == 'P' ? read_ppm(picture, error, file) : read_png(picture, error, file);
	fclose(file);
	if (!is_read)
		dx_picture_free(picture);
	return is_read;
}

void
dx_picture_free(struct dsirx_frame *picture)
{
	free((void *)picture->rgb);
	picture->rgb = NULL;
}
