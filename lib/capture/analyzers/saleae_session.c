/* Saleae's .sal: meta.json names the members and the channels. Saleae does not document it. */
#include <cJSON.h>
#include <errno.h>
#include <stdlib.h>

#include "capture/analyzers/session.h"

/* The rows are searched once for each channel, and a device has 32 at most. */
#define MOST_ROWS 1024

#define ANALOG_ADVICE \
	"a Saleae session holds its analog channels without their calibration; export them as " \
	"binary or CSV"

static const cJSON *
child(const cJSON *object, const char *key)
{
	return cJSON_GetObjectItemCaseSensitive(object, key);
}

/* Empty if it is missing. */
static const char *
text_of(const cJSON *object, const char *key)
{
	const char *text = cJSON_GetStringValue(child(object, key));

	return text ? text : "";
}

static int
channel_number(const cJSON *object)
{
	const cJSON *number = child(object, "deviceChannel");

	if (!number)
		number = child(object, "index");
	return number && cJSON_IsNumber(number) ? number->valueint : 0;
}

static void
add_name(struct dx_text *text, const cJSON *data, const cJSON *member)
{
	const char *type = text_of(member, "type");
	int number = channel_number(member);
	const cJSON *row = child(data, "rowsSettings");

	row = row ? row->child : NULL;
	for (int i = 0; i < MOST_ROWS && row && text->length == 0; i++, row = row->next) {
		const cJSON *channel = child(row, "channel");

		if (strcmp(text_of(channel, "type"), type) == 0 &&
		    channel_number(channel) == number)
			dx_text_add(text, "%s", text_of(row, "name"));
	}
	if (text->length == 0)
		dx_text_add(text, "Channel %d", number);
}

/* Logic shows and exports times from the trigger, if that is what the user chose. */
static double
find_origin(const cJSON *data)
{
	const cJSON *trigger = child(data, "digitalTriggerTime");

	if (strcmp(text_of(child(child(data, "timeManager"), "t0"), "type"), "trigger") != 0 ||
	    !trigger || !cJSON_IsNumber(trigger) || trigger->valuedouble < 0)
		return 0;
	return trigger->valuedouble * DSIRX_SECOND;
}

static bool
add_digital(struct dx_reader *reader, const cJSON *data, const cJSON *entry)
{
	const char *file = text_of(entry, "file");
	uint64_t member = dx_archive_find(reader, "%s", file + (strncmp(file, "./", 2) ? 0 : 2));
	char name[256];
	struct dx_text text = dx_text_in(name, sizeof(name));

	if (member == DX_NO_MEMBER)
		return dx_fail_damaged(reader, "the samples of a channel are missing");
	add_name(&text, data, entry);
	return dx_saleae_add_runs(reader, member, find_origin(data)) &&
	       dx_part_add_channel(reader, DX_LOGIC, dx_span_of(name), 0);
}

static struct dx_track *
refuse_analog(struct dx_reader *reader, const struct dx_part *part, const struct dx_pick *picks,
	      size_t count)
{
	(void)part;
	(void)picks;
	(void)count;
	dx_fail(reader->error, 0, ANALOG_ADVICE);
	return NULL;
}

static bool
add_analog(struct dx_reader *reader, const cJSON *data, const cJSON *entry)
{
	char name[256];
	struct dx_text text = dx_text_in(name, sizeof(name));

	add_name(&text, data, entry);
	dx_text_add(&text, " (analog)");
	if (!dx_part_add(reader, &(struct dx_part){ .open = refuse_analog }) ||
	    !dx_part_add_channel(reader, DX_ANALOG, dx_span_of(name), 0))
		return false;
	reader->channels[reader->channel_count - 1].is_opaque = true;
	return true;
}

static bool
add_all(struct dx_reader *reader, const cJSON *meta, const char *type,
	bool (*add)(struct dx_reader *reader, const cJSON *data, const cJSON *entry))
{
	const cJSON *entry;

	cJSON_ArrayForEach(entry, child(meta, "binData"))
	{
		if (strcmp(text_of(entry, "type"), type) == 0 &&
		    !add(reader, child(meta, "data"), entry))
			return false;
	}
	return true;
}

static bool
add_channels(struct dx_reader *reader, const cJSON *meta)
{
	if (!cJSON_IsArray(child(meta, "binData")))
		return dx_fail(
			reader->error, 0,
			"meta.json is damaged, or of an unknown version; export the channels "
			"as binary or CSV");
	if (!add_all(reader, meta, "Digital", add_digital) ||
	    !add_all(reader, meta, "Analog", add_analog))
		return false;
	if (!dx_reader_has(reader, DX_ANALOG))
		return true;
	dx_reader_remark(reader, ANALOG_ADVICE);
	return dx_reader_has(reader, DX_LOGIC) || dx_fail(reader->error, 0, ANALOG_ADVICE);
}

bool
dx_saleae_open(struct dx_reader *reader, uint64_t settings)
{
	char *text = dx_archive_text(reader, settings);
	cJSON *meta = text ? cJSON_Parse(text) : NULL;
	bool ok = text && (meta || errno != ENOMEM || dx_fail_memory(reader->error)) &&
		  add_channels(reader, meta);

	cJSON_Delete(meta);
	free(text);
	return ok;
}
