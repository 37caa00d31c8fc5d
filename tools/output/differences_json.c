#include "output/differences.h"
#include "output/json.h"

/* "a_line" */
static struct dx_word
key_for(int side, const char *key)
{
	struct dx_word word;
	struct dx_text text = dx_text_in(word.chars, sizeof(word.chars));

	dx_text_add(&text, "%c_%s", "ab"[side], key);
	return word;
}

static void
print_place(int side, const struct sent_command *command)
{
	if (command->line > 0)
		json_number(key_for(side, "line").chars, command->line);
	json_thousandths(key_for(side, "t_ns").chars, command->t);
}

static void
print_name(const struct sent_command *command)
{
	json_string("name", name_command(command).chars);
	if (command->kind == SENT_WRITE || command->kind == SENT_READ)
		json_number("code", command->code);
}

static void
print_side(const struct side *sides, int side, const struct sent_command *command)
{
	const uint8_t *params = side_bytes(&sides[side], command->params);

	print_place(side, command);
	if (command->dt != 0) {
		json_number(key_for(side, "dt").chars, command->dt);
		json_number(key_for(side, "vc").chars, command->vc);
		json_string(key_for(side, "mode").chars, command->is_hs ? "HS" : "LP");
		json_number(key_for(side, "page").chars, command->page);
	}
	if (params)
		json_hex(key_for(side, "params").chars, params, command->params.size);
	if (command->has_reply)
		json_hex(key_for(side, "reply").chars, side_bytes(&sides[side], command->reply),
			 command->reply.size);
}

static void
print_changes(const struct side *sides, const struct command_difference *difference)
{
	static const char *const names[] = { "params", "reply", "dt", "page", "vc", "mode" };
	struct sent_bytes a = difference->commands[A]->params, b = difference->commands[B]->params;
	const uint8_t *bytes[2] = { side_bytes(&sides[A], a), side_bytes(&sides[B], b) };
	char list[64];
	struct dx_text text = dx_text_in(list, sizeof(list));

	for (unsigned bit = 0; bit < DX_COUNT(names); bit++) {
		if (difference->changes >> bit & 1)
			dx_text_add(&text, "%s%s", text.length > 0 ? " " : "", names[bit]);
	}
	json_string("changes", list);
	if (difference->changes & CHANGE_PARAMS && bytes[A] && bytes[B])
		json_number("first_param",
			    differing_bytes(bytes, (size_t[]){ a.size, b.size }).first + 1);
}

static void
print_command(void *context, const struct command_difference *difference)
{
	const struct side *sides = context;
	const struct sent_command *const *commands = difference->commands;

	json_begin("difference");
	if (commands[A] && commands[B]) {
		json_string("kind", "changed");
		print_changes(sides, difference);
	} else {
		json_string("kind", commands[A] ? "missing" : "extra");
	}
	for (int side = A; side <= B; side++) {
		if (!commands[side])
			continue;
		if (side == A || !commands[A])
			print_name(commands[side]);
		print_side(sides, side, commands[side]);
	}
	json_end();
}

static void
print_wait(void *context, const struct wait_difference *difference)
{
	const struct side *sides = context;

	json_begin("difference");
	json_string("kind", "wait");
	print_name(difference->after[A]);
	for (int side = A; side <= B; side++) {
		print_place(side, difference->after[side]);
		json_thousandths(key_for(side, "wait_ns").chars, difference->waits[side]);
		json_bool(key_for(side, "at_least").chars,
			  sides[side].provenance.times == DX_TIMES_AT_LEAST);
	}
	json_end();
}

static void
print_setting(void *context, const struct setting_difference *difference)
{
	(void)context;
	json_begin("difference");
	json_string("kind", "setting");
	json_string("name", difference->key);
	for (int side = A; side <= B; side++) {
		if (difference->words[side])
			json_string(key_for(side, "value").chars, difference->words[side]);
		else
			json_thousandths(key_for(side, "value").chars, difference->values[side]);
	}
	json_end();
}

static void
print_note(void *context, const char *message)
{
	(void)context;
	json_begin("note");
	json_string("message", message);
	json_end();
}

struct difference_counts
print_differences_json(const struct comparison *comparison)
{
	struct difference_sink sink = { print_command, print_wait, print_setting, print_note,
					(void *)comparison->sides };
	struct difference_counts counts = comparison_report(comparison, &sink);

	json_begin("summary");
	json_number("differences", difference_total(&counts));
	json_number("same", counts.same);
	json_number("changed", counts.changed);
	json_number("missing", counts.missing);
	json_number("extra", counts.extra);
	json_number("waits", counts.waits);
	json_number("settings", counts.settings);
	json_thousandths("tolerance_ns", comparison->slack);
	json_thousandths("tolerance_percent", comparison->slack_permille * 100);
	json_end();
	return counts;
}
