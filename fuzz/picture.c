/* A picture's file gives pixels that are all there, or one line that says why not. */
#include "capture/picture_file.h"
#include "support/digest.h"
#include "support/scratch.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct scratch file;
	static uint8_t row[3 * DSIRX_MAX_FRAME];
	struct dx_error error = { .file = scratch_fill(&file, data, size) };
	struct digest digest = { 0 };
	struct dsirx_frame picture;

	if (dx_picture_read(&picture, &error)) {
		require(picture.width > 0 && picture.height > 0 && !dx_failed(&error));
		dsirx_frame_row(&picture, picture.height - 1, 0, row);
		dx_picture_free(&picture);
	} else {
		require(dx_failed(&error) && !picture.rgb);
		digest_add_line(&digest, error.message);
	}
	return 0;
}
