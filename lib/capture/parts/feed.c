#include "capture/parts/feed.h"

#include <stdlib.h>
#include <string.h>

#include "capture/stream.h"

void *
dx_feed_new(size_t size, size_t (*read)(struct dx_feed *feed, uint8_t *out, size_t room),
	    struct dx_error *error)
{
	struct dx_feed *feed = dx_allocate(size, error);

	if (feed) {
		feed->at = feed->end = feed->buffer;
		feed->read = read;
	}
	return feed;
}

void
dx_feed_close(struct dx_feed *feed)
{
	if (feed && feed->release)
		feed->release(feed);
	free(feed);
}

bool
dx_feed_refill(struct dx_feed *feed, size_t size)
{
	size_t held = dx_feed_size(feed), added = 1;

	feed->at = memmove(feed->buffer, feed->at, held);
	for (; held < size && added > 0; held += added)
		added = feed->read(feed, feed->buffer + held, DX_FEED_SIZE - held);
	feed->end = feed->at + held;
	return held >= size;
}

bool
dx_feed_skip(struct dx_feed *feed, uint64_t size)
{
	while (size > 0 && dx_feed_need(feed, 1)) {
		size_t step = (size_t)DX_MIN(size, dx_feed_size(feed));

		feed->at += step;
		size -= step;
	}
	return size == 0;
}

struct range {
	struct dx_feed feed;
	struct dx_source *source;
	uint64_t offset, left;
};

static size_t
read_range(struct dx_feed *feed, uint8_t *out, size_t room)
{
	struct range *range = (struct range *)feed;
	size_t size = (size_t)DX_MIN(room, range->left);

	if (!dx_source_read_at(range->source, range->offset, out, size))
		return 0;
	range->offset += size;
	range->left -= size;
	return size;
}

struct dx_feed *
dx_feed_of_range(struct dx_reader *reader, uint64_t offset, uint64_t size)
{
	struct range *range = dx_feed_new(sizeof(*range), read_range, reader->error);

	if (!range)
		return NULL;
	range->source = reader->stream->source;
	range->offset = offset;
	range->left = size;
	return &range->feed;
}

uint64_t
dx_file_size(const struct dx_reader *reader)
{
	return dx_source_size(reader->stream->source);
}

bool
dx_file_holds(struct dx_reader *reader, uint64_t offset, uint64_t count, size_t size)
{
	uint64_t length = dx_file_size(reader);

	if (offset <= length && count <= (length - offset) / size)
		return true;
	return dx_fail(reader->error, 0,
		       "the file ends at byte %s, before all that its header announces; it is cut "
		       "short or damaged, so copy or save it again",
		       dx_grouped(length).chars);
}

bool
dx_file_read(struct dx_reader *reader, uint64_t offset, uint8_t *out, size_t size)
{
	return dx_file_holds(reader, offset, size, 1) &&
	       dx_source_read_at(reader->stream->source, offset, out, size);
}

bool
dx_fail_damaged(struct dx_reader *reader, const char *what)
{
	return dx_fail(reader->error, 0, "%s; the file is damaged, so copy or save it again", what);
}
