/* The timing at which a script sends video. */
#ifndef DX_SCRIPT_VIDEO_MODE_H
#define DX_SCRIPT_VIDEO_MODE_H

#include "base/span.h"

#define DX_LONGEST_PORCH 20000

/* As drivers give them: the back porch is without the sync. */
struct dx_porches {
	unsigned front, sync, back;
};

enum dx_blanking { DX_BLANK_AS_FITS, DX_BLANK_IN_LP, DX_BLANK_WITH_PACKETS };

struct dx_video_mode {
	unsigned width, height;
	struct dx_porches horizontal, vertical;
	uint8_t dt;
	bool has_pulses;
	enum dx_blanking blanking;
	int64_t pixel_fs; /* 0: pixels come at the link's rate, which is non-burst mode. */
	int64_t byte_fs;  /* The link's, over all lanes. */
};

/* 64 x 48 RGB888 on four lanes of 500 Mb/s. */
struct dx_video_mode
dx_default_video_mode(void);

/* Apply the words of a mode statement. Returns false with *word at the one that is wrong. */
bool
dx_video_mode_parse(struct dx_video_mode *mode, struct dx_span line, struct dx_span *word);

#endif
