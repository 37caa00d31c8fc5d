/*
 * The sessions of logic analyzers. The input is packed into a sound zip archive: each member is a
 * line with its name and then its bytes, and MARK stands between members.
 */
#include <zlib.h>

#include "base/span.h"
#include "support/reading.h"

#define MARK "\n--\n"
#define MOST_MEMBERS 32
#define LONGEST_INPUT 60000

struct bytes {
	uint8_t at[2 * LONGEST_INPUT + 100 * MOST_MEMBERS];
	size_t size;
};

static void
add_number(struct bytes *bytes, size_t size, uint64_t value)
{
	for (; size > 0; size--, value >>= 8)
		bytes->at[bytes->size++] = (uint8_t)value;
}

static void
add_span(struct bytes *bytes, struct dx_span span)
{
	memcpy(bytes->at + bytes->size, span.at, dx_span_size(span));
	bytes->size += dx_span_size(span);
}

/* The fields that the local header and the directory share (APPNOTE.TXT, 4.3.7 and 4.3.12). */
static void
add_entry(struct bytes *bytes, struct dx_span name, struct dx_span content)
{
	add_number(bytes, 10, 10);
	add_number(bytes, 4, crc32(0, content.at, (uInt)dx_span_size(content)));
	add_number(bytes, 4, dx_span_size(content));
	add_number(bytes, 4, dx_span_size(content));
	add_number(bytes, 4, dx_span_size(name));
}

static struct dx_span
take_until(struct dx_span *rest, const char *mark)
{
	const uint8_t *after = dx_span_after(*rest, mark);
	struct dx_span taken = { rest->at, after ? after - strlen(mark) : rest->end };

	rest->at = after ? after : rest->end;
	return taken;
}

static void
add_member(struct bytes *zip, struct bytes *directory, struct dx_span content)
{
	struct dx_span name = take_until(&content, "\n");

	add_span(directory, dx_span_of("PK\1\2"));
	add_number(directory, 2, 10);
	add_entry(directory, name, content);
	add_number(directory, 10, 0);
	add_number(directory, 4, zip->size);
	add_span(directory, name);

	add_span(zip, dx_span_of("PK\3\4"));
	add_entry(zip, name, content);
	add_span(zip, name);
	add_span(zip, content);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct bytes zip, directory;
	struct dx_span rest;
	size_t count = 0, offset;

	if (size == 0 || size > LONGEST_INPUT)
		return 0;
	zip.size = directory.size = 0;
	for (rest = (struct dx_span){ data, data + size };
	     !dx_span_empty(rest) && count < MOST_MEMBERS; count++)
		add_member(&zip, &directory, take_until(&rest, MARK));
	offset = zip.size;
	add_span(&zip, (struct dx_span){ directory.at, directory.at + directory.size });
	add_span(&zip, dx_span_of("PK\5\6"));
	add_number(&zip, 4, 0);
	add_number(&zip, 2, count);
	add_number(&zip, 2, count);
	add_number(&zip, 4, directory.size);
	add_number(&zip, 4, offset);
	add_number(&zip, 2, 0);
	read_both_ways(zip.at, zip.size, NULL, 1 + size % 7);
	return 0;
}
