/* The timing at which a script sends video. */
#ifndef DX_SCRIPT_VIDEO_MODE_H
#define DX_SCRIPT_VIDEO_MODE_H

#include "base/span.h"
#include "capture/reader.h"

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

/* If the reader is a script's, start it from this mode. Before its first read. */
void
dx_script_set_mode(struct dx_reader *reader, const struct dx_video_mode *mode);

/* Take the next word of a line; false at its end. Quotes keep blanks in a word. */
bool
dx_script_word(struct dx_span *line, struct dx_span *word);

/* Negative for anything else. */
static inline int
dx_hex_digit(uint8_t c)
{
	c = dx_lower(c);
	if (dx_is_digit(c))
		return c - '0';
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool
dx_script_number(struct dx_span word, unsigned most, unsigned *number);

/* Apply the words of a mode statement. Returns false with *word at the one that is wrong. */
bool
dx_video_mode_parse(struct dx_video_mode *mode, struct dx_span line, struct dx_span *word);

#endif
