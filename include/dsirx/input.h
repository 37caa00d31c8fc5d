/* A capture file as a source of events: what the dsirx command reads, for your own sink. */
#ifndef DSIRX_INPUT_H
#define DSIRX_INPUT_H

#include <dsirx/event.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The strings are read only while opening. */
struct dsirx_input_options {
	const char *format; /**< As --input takes it. NULL: by the content. */
	const char *map;    /**< As --map takes it. NULL: by the names, else by the traffic. */
	unsigned lanes;	    /**< The receiver's lane count. 0: however many the bursts use. */
	bool mend;	    /**< As in dsirx_parser_options. */
	enum dsirx_bus bus; /**< A side bus to look for, with or without the link. */
	/** As --sequence takes it. NULL: a source file's first power-on sequence. */
	const char *sequence;
	/** For analog channels, in the volts of the file. 0: from the signal. */
	float lp_threshold, hs_threshold;
	/** Read on where a small file, gzipped for one, expands to many seconds of work. */
	bool unlimited;
	uint64_t reserved[4];
};

struct dsirx_input;

/**
 * Open the files of one capture; "-" is standard input. The paths must outlive the input, but
 * their array need not. Returns NULL only when out of memory: ask dsirx_input_error() whether it
 * worked, and close it in either case. No event comes before the first read. sink.emit may be NULL.
 */
DSIRX_API struct dsirx_input *
dsirx_input_open(const char *const paths[], size_t count, const struct dsirx_input_options *options,
		 struct dsirx_sink sink);

/**
 * Read the next piece, and send its events, as a parser emits them, to the sink. Returns false at
 * the end and after a failure; whatever came before the failure has been delivered.
 * It may read on a second thread until it returns; the sink is called only on yours.
 */
DSIRX_API bool
dsirx_input_read(struct dsirx_input *input);

/**
 * NULL, or one line with the file, the place and what to do. A file without link traffic is an
 * error; a broken link is not. The string lives as long as the input.
 */
DSIRX_API const char *
dsirx_input_error(const struct dsirx_input *input);

/** May be called before the end. input may be NULL. */
DSIRX_API void
dsirx_input_close(struct dsirx_input *input);

#ifdef __cplusplus
}
#endif

#endif
