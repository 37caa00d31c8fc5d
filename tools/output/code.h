/* A capture's commands as source to paste: code.c gathers them, and a dialect writes them down. */
#ifndef TOOLS_CODE_H
#define TOOLS_CODE_H

#include "dsi/types.h"
#include "output/listing.h"

#define CODE_LEFT_OUT 16

struct code_command {
	const struct dx_type *type;
	unsigned dt, vc;
	enum dsirx_mode mode;
	bool turns_around;
	dsirx_time wait; /* Until the next. */
	char meaning[100];
	size_t size;
	const uint8_t *payload;
	const char *statement; /* In place of a type: "reset" or "ulps". */
};

struct code;

struct code_dialect {
	const char *name;
	const char *comment_start, *comment_end, *indent;
	/* What a command can have of its own. */
	bool has_modes, has_channels, has_triggers;
	bool has_one_mode; /* That of the first command serves all. */
	dsirx_time wait_unit, longest_wait;
	/* The type that is sent if the command is written down; 0 if it cannot be. */
	unsigned (*type_sent)(const struct code_command *command);
	bool (*can_turn_around)(const struct dx_type *type); /* After a write. May be NULL. */
	void (*begin)(const struct code *code);
	void (*command)(const struct code *code, const struct code_command *command);
	void (*end)(const struct code *code);
};

extern const struct code_dialect linux_dialect, rockchip_dialect, qcom_dialect, esp_idf_dialect,
	script_dialect;

struct code {
	const struct code_dialect *dialect;
	struct listing *listing;

	/* What is in force after the commands so far. */
	enum dsirx_mode mode;
	unsigned vc;
	bool has_begun;

	/* A command is held back until the wait after it is known. */
	bool is_holding;
	struct code_command held;
	uint8_t payload[DSIRX_MAX_PAYLOAD];
	dsirx_time held_end;
	char left_out[CODE_LEFT_OUT][200];
	size_t left_out_count;
	uint64_t written, inexact, streamed;
};

/* NULL if the name is no dialect's. */
const struct code_dialect *
code_dialect_find(const char *name);

void
code_event(struct code *code, const struct dsirx_event *event);

/* Returns false, after saying so, if there was no command. */
bool
code_finish(struct code *code);

/* End the line with a comment. Nothing in the text can end that early, or continue it. */
void
code_comment(const struct code *code, const char *before, const char *text);

/* In hex, in rows of twelve; row_start stands between two rows. */
void
code_bytes(const uint8_t *bytes, size_t size, const char *prefix, const char *between,
	   const char *row_start);

#endif
