/* A logic analyzer's session: a zip archive, known by the name of its settings. */
#include "capture/analyzers/session.h"

#include <stdlib.h>

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return dx_has_magic(head, size, 0, "PK\3\4");
}

#if !defined(DSIRX_HAVE_LIBZIP) || !defined(DSIRX_HAVE_INIH) || !defined(DSIRX_HAVE_CJSON)
static bool
fail_without(struct dx_reader *reader, const char *library)
{
	return dx_fail(reader->error, 0,
		       "this dsirx was built without %s, which this %s needs; rebuild with it, or "
		       "export the channels as CSV",
		       library, reader->title);
}
#endif

#ifdef DSIRX_HAVE_LIBZIP

#ifdef DSIRX_HAVE_INIH
#define WITH_INIH(function) function
#else
#define WITH_INIH(function) NULL
#endif

static const struct kind {
	const char *settings, *title;
	bool (*open)(struct dx_reader *reader, const struct dx_ini *ini);
} kinds[] = {
	{ "metadata", "sigrok session", WITH_INIH(dx_sigrok_open) },
	{ "header", "DSView session", WITH_INIH(dx_dsview_open) },
	{ "channel.ini", "ALIENTEK session", WITH_INIH(dx_alientek_open) },
};

static bool
open_with_ini(struct dx_reader *reader, const struct kind *kind, uint64_t settings)
{
#ifdef DSIRX_HAVE_INIH
	struct dx_ini *ini = dx_ini_read(reader, settings);
	bool ok = ini && kind->open(reader, ini);

	free(ini);
	return ok;
#else
	(void)kind;
	(void)settings;
	return fail_without(reader, "inih");
#endif
}

static bool
open_with_json(struct dx_reader *reader, uint64_t settings)
{
	reader->title = "Saleae session";
#ifdef DSIRX_HAVE_CJSON
	return dx_saleae_open(reader, settings);
#else
	(void)settings;
	return fail_without(reader, "cJSON");
#endif
}

static bool
open_by_kind(struct dx_reader *reader)
{
	uint64_t settings = dx_archive_find(reader, "meta.json");

	if (settings != DX_NO_MEMBER)
		return open_with_json(reader, settings);
	for (const struct kind *kind = kinds; kind < kinds + DX_COUNT(kinds); kind++) {
		settings = dx_archive_find(reader, "%s", kind->settings);
		if (settings != DX_NO_MEMBER) {
			reader->title = kind->title;
			return open_with_ini(reader, kind, settings);
		}
	}
	return dx_fail(
		reader->error, 0,
		"this is a zip archive or a workbook, but no session of sigrok, DSView, Saleae "
		"or ALIENTEK; unpack it, or export the channels as CSV or VCD");
}

static bool
open_session(struct dx_reader *reader)
{
	return dx_archive_open(reader) && open_by_kind(reader) &&
	       (reader->channel_count > 0 ||
		dx_fail(reader->error, 0,
			"the session holds no samples; capture, then save again"));
}

static void
close_session(struct dx_reader *reader)
{
	dx_parts_close(reader);
	dx_archive_close(reader);
}

#else

static bool
open_session(struct dx_reader *reader)
{
	return fail_without(reader, "libzip");
}

#define close_session dx_parts_close

#endif

const struct dx_format dx_session_format = {
	.name = "session",
	.title = "logic analyzer's session",
	.seeks = true,
	.recognise = recognise,
	.open = open_session,
	.close = close_session,
	DX_READ_BY_PARTS,
	.read_block = dx_parts_read_block,
};
