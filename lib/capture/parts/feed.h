/* A small window that slides over a range of a file, or over members of an archive. */
#ifndef DX_CAPTURE_PARTS_FEED_H
#define DX_CAPTURE_PARTS_FEED_H

#include "capture/reader.h"

#define DX_FEED_SIZE ((size_t)64 * 1024)

/* The first member of a larger struct, which holds the place in the file. */
struct dx_feed {
	/* Eight bytes can be loaded from anywhere before end. */
	const uint8_t *at, *end;
	/* read() may leave out bytes that only repeat the last bit given, and count them here. */
	uint64_t repeats;

	/* Returns 0 at the end, or with the error set. */
	size_t (*read)(struct dx_feed *feed, uint8_t *out, size_t room);
	void (*release)(struct dx_feed *feed); /* May be NULL. */
	uint8_t buffer[DX_FEED_SIZE + 8];
};

/* Allocate the larger struct. Returns NULL with the error set. */
void *
dx_feed_new(size_t size, size_t (*read)(struct dx_feed *feed, uint8_t *out, size_t room),
	    struct dx_error *error);

/* A range of the reader's file. Returns NULL with the error set. */
struct dx_feed *
dx_feed_of_range(struct dx_reader *reader, uint64_t offset, uint64_t size);

/* feed may be NULL. */
void
dx_feed_close(struct dx_feed *feed);

static inline size_t
dx_feed_size(const struct dx_feed *feed)
{
	return (size_t)(feed->end - feed->at);
}

bool
dx_feed_refill(struct dx_feed *feed, size_t size);

/* Have at least size bytes in the window. Returns false if the feed ends before that. */
static inline bool
dx_feed_need(struct dx_feed *feed, size_t size)
{
	return dx_feed_size(feed) >= size || dx_feed_refill(feed, size);
}

/* The next size bytes, which last until the next call; NULL if the feed ends before that. */
static inline const uint8_t *
dx_feed_take(struct dx_feed *feed, size_t size)
{
	if (!dx_feed_need(feed, size))
		return NULL;
	feed->at += size;
	return feed->at - size;
}

bool
dx_feed_skip(struct dx_feed *feed, uint64_t size);

/* Refuse the file unless it holds count items of size bytes from offset on. */
bool
dx_file_holds(struct dx_reader *reader, uint64_t offset, uint64_t count, size_t size);

/* Read a header, or refuse the file. */
bool
dx_file_read(struct dx_reader *reader, uint64_t offset, uint8_t *out, size_t size);

uint64_t
dx_file_size(const struct dx_reader *reader);

/* Refuse the file for something that no instrument writes: "the sample period is 0". */
bool
dx_fail_damaged(struct dx_reader *reader, const char *what);

#endif
