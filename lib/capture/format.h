/* The formats, and what the reader offers them. */
#ifndef DX_CAPTURE_FORMAT_H
#define DX_CAPTURE_FORMAT_H

#include "capture/reader.h"
#include "capture/stream.h"

extern const struct dx_format dx_csv_format, dx_hex_format, dx_raw_format, dx_vcd_format;
extern const struct dx_format dx_script_format;
extern const struct dx_format dx_c_format, dx_dbi_firmware_format, dx_dbi_format, dx_tree_format;
extern const struct dx_format dx_saleae_export_format, dx_session_format;
extern const struct dx_format dx_keysight_format, dx_lecroy_format, dx_tektronix_isf_format,
	dx_tektronix_wfm_format;

/* A reader without a format or a stream. Returns NULL with the error set. */
struct dx_reader *
dx_reader_new(struct dx_error *error);

/* With their names, so many take about 45 MiB. */
#define DX_MAX_CHANNELS 250000
#define DX_MAX_NAME 4096 /* Bytes, with the scopes. */

/*
 * Add a logic channel of one bit, which the format may then adjust until it adds the next. name has
 * been through dx_text_add_clean(). key is the file's own word for the channel, if it has one; like
 * the name it is at most DX_MAX_NAME long. Returns NULL with the error set.
 */
struct dx_channel *
dx_channel_add(struct dx_reader *reader, uint64_t line, const char *name, const char *key);

const char *
dx_channel_key(const struct dx_channel *channel);

void
dx_channels_free(struct dx_reader *reader);

/* Set the resolution and the period of evenly spaced samples. dx_is_period() must hold. */
void
dx_reader_set_period(struct dx_reader *reader, double period);

/* Beyond this a value is an instrument's mark for "out of range". */
#define DX_MAX_VOLTS 1e30

/* Returns false, and leaves volts as they are, for such a mark and for NaN. */
static inline bool
dx_volts_from(double value, float *volts)
{
	if (!(value > -DX_MAX_VOLTS && value < DX_MAX_VOLTS))
		return false;
	*volts = (float)value;
	return true;
}

static inline bool
dx_fail_spectrum(struct dx_error *error)
{
	return dx_fail(error, 0,
		       "this is a spectrum, not a waveform; save the channels themselves, as volts "
		       "against time");
}

/* Tell the user what was assumed, unless that has been said already. */
void
dx_reader_remark(struct dx_reader *reader, const char *format, ...) DX_PRINTF(2, 3);

/* Note that the file ends in the middle of something: "a row". */
void
dx_reader_cut(struct dx_reader *reader, uint64_t line, const char *inside);

/* Gathers the changes at one time into one sample. */
struct dx_gatherer {
	struct dx_sample open; /* The latest time, and the levels so far. */
	uint64_t given_one, given_other;
	bool begun;
};

/* The open time is over. Writes to out in any case, and returns 1 if that is a sample to keep. */
static inline size_t
dx_gatherer_close(struct dx_gatherer *gatherer, struct dx_sample *out)
{
	uint64_t changed = (gatherer->open.one ^ gatherer->given_one) |
			   (gatherer->open.other ^ gatherer->given_other) | !gatherer->begun;

	*out = gatherer->open;
	gatherer->given_one = gatherer->open.one;
	gatherer->given_other = gatherer->open.other;
	gatherer->begun = true;
	return changed != 0;
}

#endif
