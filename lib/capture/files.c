/* Opening several files as one capture: which they are, whether they fit, and their names. */
#include "capture/files.h"

#include <stdio.h>
#include <stdlib.h>

#include "capture/set.h"
#include "system/system.h"

#define MOST_SALEAE_CHANNELS 64

/* A bus or a scope is more than a part can pass on, and marks a dump of a whole design. */
static bool
holds_only_wires(const struct dx_reader *reader)
{
	for (size_t i = 0; i < reader->channel_count; i++) {
		if (reader->channels[i].width > 1 || reader->channels[i].signal != i)
			return false;
	}
	return reader->channel_count > 0 && reader->channel_count <= DX_MAX_TAPS &&
	       reader->format != &dx_session_format;
}

static bool
check_member(const struct dx_set *set, struct dx_member *member)
{
	const struct dx_member *first = set->members;

	if (!holds_only_wires(member->reader))
		return dx_fail(
			&member->error, 0,
			"this is a whole capture (%s), not some channels of one; give one file",
			member->reader->title);
	if (member->reader->format != first->reader->format)
		return dx_fail(&member->error, 0,
			       "it is %s and %s is %s; save all channels in the same way",
			       member->reader->title, first->path, first->reader->title);
	return true;
}

static bool
add_member(struct dx_reader *reader, const char *path, const struct dx_files *files)
{
	struct dx_set *set = reader->state;
	struct dx_member *member = &set->members[set->count];

	if (set->count == DX_MAX_FILES)
		return dx_fail(reader->error, 0, "more than %d files; give only the link's",
			       DX_MAX_FILES);
	for (const struct dx_member *other = set->members; other < member; other++) {
		if (dx_is_same_file(other->path, path))
			return dx_fail(reader->error, 0,
				       "%s is given twice; give each channel once", path);
	}
	member->path = strdup(path);
	if (!member->path)
		return dx_fail_memory(reader->error);
	set->count++;
	member->reader =
		dx_reader_open_within(member->path, files->format, files->budget, &member->error);
	if (member->reader)
		check_member(set, member);
	return dx_set_listen(reader, member);
}

static bool
add_folder(struct dx_reader *reader, const struct dx_files *files)
{
	const char *folder = files->paths[0];
	size_t size = strlen(folder) + sizeof("/digital_00.bin");
	char *path = dx_allocate(size, reader->error);
	bool ok = path != NULL;

	for (unsigned i = 0; ok && i < 2 * MOST_SALEAE_CHANNELS; i++) {
		snprintf(path, size, "%s/%s_%u.bin", folder,
			 i < MOST_SALEAE_CHANNELS ? "digital" : "analog", i % MOST_SALEAE_CHANNELS);
		ok = dx_path_kind(path) == DX_NO_FILE || add_member(reader, path, files);
	}
	free(path);
	return ok &&
	       (((struct dx_set *)reader->state)->count > 0 ||
		dx_fail(reader->error, 0,
			"this is a directory, and not that of a Saleae binary export; name the "
			"capture's files in it"));
}

/* Another member with a channel of that name and kind. */
static const struct dx_member *
find_namesake(const struct dx_set *set, const struct dx_member *member, const char *name,
	      enum dx_channel_kind kind)
{
	for (const struct dx_member *other = set->members; other < set->members + set->count;
	     other++) {
		for (size_t i = 0; other != member && i < other->reader->channel_count; i++) {
			const struct dx_channel *channel = &other->reader->channels[i];

			if (channel->kind == kind && strcmp(channel->name, name) == 0)
				return other;
		}
	}
	return NULL;
}

static bool
shares_stem(const struct dx_set *set, const struct dx_member *member)
{
	for (const struct dx_member *other = set->members; other < set->members + set->count;
	     other++) {
		if (other != member &&
		    dx_span_equals(dx_file_stem(other->path), dx_file_stem(member->path)))
			return true;
	}
	return false;
}

/* A lone channel takes its file's name if that says more, or if its own would be ambiguous. */
static bool
add_channel(struct dx_reader *reader, const struct dx_files *files, struct dx_member *member,
	    unsigned index)
{
	const struct dx_set *set = reader->state;
	const struct dx_channel *channel = &member->reader->channels[index];
	const struct dx_member *namesake = find_namesake(set, member, channel->name, channel->kind);
	struct dx_span stem =
		shares_stem(set, member) ? dx_span_of(member->path) : dx_file_stem(member->path);
	bool is_lone = member->reader->channel_count == 1;
	char name[DX_MAX_NAME + 1];
	struct dx_text text = dx_text_in(name, sizeof(name));

	if (namesake && !is_lone) {
		dx_fail(&member->error, 0,
			"%s has a channel \"%.60s\" too, so these are separate captures; give one",
			namesake->path, channel->name);
		return dx_set_listen(reader, member);
	}
	dx_text_add(&text, "%.*s", (int)dx_span_size(stem), (const char *)stem.at);
	if (!is_lone ||
	    (!namesake && (!files->names_a_wire(name) || files->names_a_wire(channel->name)))) {
		text = dx_text_in(name, sizeof(name));
		dx_text_add(&text, "%s", channel->name + channel->leaf);
	}
	if (channel->kind == DX_ANALOG && find_namesake(set, member, name, DX_LOGIC))
		dx_text_add(&text, " (analog)");
	return dx_part_add_channel(reader, channel->kind, dx_span_of(name), index);
}

static bool
add_parts(struct dx_reader *reader, const struct dx_files *files)
{
	struct dx_set *set = reader->state;

	for (size_t i = 0; i < set->count; i++) {
		struct dx_member *member = &set->members[i];

		if (!dx_part_add(reader, &(struct dx_part){ .open = dx_set_open_track, .id = i }))
			return false;
		for (unsigned channel = 0; channel < member->reader->channel_count; channel++) {
			if (!add_channel(reader, files, member, channel))
				return false;
		}
	}
	return true;
}

/* The set takes after its first file with levels, since those are what is decoded first. */
static void
take_after_member(struct dx_reader *reader)
{
	struct dx_set *set = reader->state;
	const struct dx_reader *model = set->members[0].reader;
	struct dx_text title = dx_text_in(set->title, sizeof(set->title));

	for (size_t i = set->count; i-- > 0;) {
		if (dx_reader_has(set->members[i].reader, DX_LOGIC))
			model = set->members[i].reader;
	}
	dx_text_add(&title, "%s, %zu file%s", model->title, set->count, dx_plural(set->count));
	reader->title = set->title;
	reader->stream = model->stream;
	reader->resolution = model->resolution;
	reader->period_fs = model->period_fs;
	reader->start = model->start;
	reader->end = model->end;
}

static bool
open_set(struct dx_reader *reader, const struct dx_files *files)
{
	bool ok;

	reader->format = &dx_set_format;
	reader->state = dx_allocate(sizeof(struct dx_set), reader->error);
	ok = reader->state != NULL;
	for (size_t i = 0; ok && i < files->count; i++)
		ok = files->count == 1 ? add_folder(reader, files)
				       : add_member(reader, files->paths[i], files);
	if (!ok || !dx_set_check_times(reader) || !add_parts(reader, files))
		return false;
	take_after_member(reader);
	return true;
}

struct dx_reader *
dx_reader_open_files(const struct dx_files *files, struct dx_error *error)
{
	struct dx_reader *reader;

	if (files->count == 1 && dx_path_kind(files->paths[0]) != DX_FOLDER)
		return dx_reader_open_within(files->paths[0], files->format, files->budget, error);
	if (!error->file)
		error->file = files->paths[0];
	reader = dx_reader_new(error);
	if (reader && !open_set(reader, files)) {
		dx_reader_close(reader);
		return NULL;
	}
	return reader;
}

void
dx_reader_tell_files(struct dx_reader *reader, void (*tell)(const char *path))
{
	const struct dx_set *set = reader->format == &dx_set_format ? reader->state : NULL;

	for (size_t i = 0; set && i < set->count; i++)
		tell(set->members[i].path);
	reader->on_other_file = tell;
}
