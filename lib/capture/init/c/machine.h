/*
 * Follows a driver's functions as far as the file's own constants decide them. Nothing is run: a
 * call to anything outside the file is looked up by its name, and a value may be unknown.
 */
#ifndef DX_INIT_C_MACHINE_H
#define DX_INIT_C_MACHINE_H

#include "capture/init/c/syntax.h"

enum dx_c_value_kind {
	DX_IS_UNKNOWN,
	DX_IS_NUMBER,
	DX_IS_POINTER,
	DX_IS_FUNCTION,
	DX_IS_HANDLE, /* Something that the kernel gave, and so not NULL. */
	DX_IS_SIZE,   /* So many times the size of a type whose layout is not known. */
	/* These two become pointers once they are given a type. */
	DX_IS_INSTANCE,
	DX_IS_HEAP,
};

/* What a number stands for. */
enum dx_c_sense {
	DX_PLAIN,
	DX_COUNT_OR_ZERO, /* The bytes of a transfer, for which many hosts return 0. */
	DX_HOST_DECIDES,  /* A test of that, with the outcome that looks like success. */
	DX_TICK_PERIOD,	  /* FreeRTOS's, taken as 1 ms. */
	DX_TICKS,	  /* A time that was divided by it. */
};

struct dx_c_value {
	enum dx_c_value_kind kind;
	uint32_t line;		   /* Where it was written down, which for a table is its row. */
	int64_t number;		   /* Or the index of a pointer, or the size of a heap block. */
	uint32_t count;		   /* Of the cells that a pointer may reach. */
	bool is_long, is_unsigned; /* A number's type, once it is promoted. */
	uint8_t sense;
	union {
		struct dx_c_cell *cells;
		const struct dx_c_type *unit;
		const struct dx_token *name; /* A function's, or what makes it unknown. */
	};
};

/* A variable, an element or a member. */
struct dx_c_cell {
	struct dx_c_type *type; /* NULL for a member of a record from a header. */
	const struct dx_symbol *name;
	struct dx_c_cell *next;
	struct dx_c_value value;   /* An array's points to its elements. */
	struct dx_c_cell *members; /* Those that have been touched. */
	bool is_zeroed;		   /* The others are 0, and not unknown. */
	uint8_t bits;		   /* Of a bit-field. */
};

enum dx_c_flow { DX_GOES_ON, DX_BREAKS, DX_CONTINUES, DX_JUMPS, DX_RETURNS };

struct dx_c_frame {
	struct dx_c_cell *locals;
	const struct dx_symbol *label;
	struct dx_c_value result;
	/* A condition on which the function may have ended already. */
	const struct dx_token *may_have_left;
	bool has_looped;
	struct dx_c_frame *caller;
};

/* A function's static variable, as its latest call has left it. */
struct dx_c_static {
	struct dx_c_static *next;
	const struct dx_c_node *declaration;
	struct dx_c_cell *cell;
};

struct dx_c_machine {
	struct dx_init *init;
	struct dx_unit *unit;
	struct dx_c_frame *frame;
	enum dx_c_flow flow;
	unsigned run;
	struct dx_c_static *statics;

	struct dx_sequence *sequence; /* NULL: steps go nowhere. */
	size_t attempts;	      /* To send a packet. */
	/* The undecided condition of the branch being looked through, and what that has shown. */
	const struct dx_token *doubt;
	bool doubt_has_steps, doubt_has_error;

	/* What a Linux driver's probe function gets, and what it registers. */
	struct dx_c_cell *link;
	bool has_link, has_own_backlight;
	struct dx_c_value match_data, panel_functions;
	const struct dx_token *compatible;
	struct dx_c_cell *mode;
};

static inline void
dx_c_spend(struct dx_c_machine *machine, size_t work)
{
	dx_init_spend(machine->init, work);
}

static inline struct dx_c_value
dx_c_number(int64_t number, uint32_t line)
{
	return (struct dx_c_value){ DX_IS_NUMBER, line, number, .count = 0 };
}

static inline struct dx_c_value
dx_c_unknown(const struct dx_token *cause)
{
	return (struct dx_c_value){ DX_IS_UNKNOWN, .name = cause };
}

static inline struct dx_c_value
dx_c_pointer(struct dx_c_cell *cells, size_t count)
{
	return (struct dx_c_value){ DX_IS_POINTER, .count = (uint32_t)count, .cells = cells };
}

/* cells.c. Begin again from the file's initial values. */
void
dx_c_restart(struct dx_c_machine *machine);

/* type and initializer may be NULL. */
struct dx_c_cell *
dx_c_cell_new(struct dx_c_machine *machine, struct dx_c_type *type,
	      const struct dx_c_node *initializer, bool is_zeroed);

/* The cell for this turn of a static variable's declaration. */
struct dx_c_cell *
dx_c_static_cell(struct dx_c_machine *machine, const struct dx_c_node *declaration);

struct dx_c_value
dx_c_array(struct dx_c_machine *machine, struct dx_c_type *of, int64_t count, bool is_zeroed);

/* NULL if the file defines no such variable. */
struct dx_c_cell *
dx_c_variable(struct dx_c_machine *machine, struct dx_symbol *name);

struct dx_c_cell *
dx_c_member(struct dx_c_machine *machine, struct dx_c_cell *record, const struct dx_symbol *name);

/* The value of a member, by its spelling. */
struct dx_c_value
dx_c_field(struct dx_c_machine *machine, struct dx_c_cell *record, const char *name);

/* What a pointer plus an offset points to; NULL if that is unknown or out of bounds. */
struct dx_c_cell *
dx_c_target(struct dx_c_value pointer, int64_t offset);

/* A record is read as a pointer to it. */
struct dx_c_value
dx_c_load(struct dx_c_cell *cell);

void
dx_c_store(struct dx_c_machine *machine, struct dx_c_cell *cell, struct dx_c_value value);

void
dx_c_forget(struct dx_c_machine *machine, struct dx_c_cell *cell, const struct dx_token *cause);

struct dx_c_value
dx_c_convert(struct dx_c_machine *machine, struct dx_c_value value, struct dx_c_type *type);

/* sizes.c. type and cell may be NULL. */
struct dx_c_value
dx_c_size(struct dx_c_machine *machine, struct dx_c_type *type, const struct dx_c_cell *cell);

/* Both are DX_IS_SIZE. */
struct dx_c_value
dx_c_size_ratio(struct dx_c_value whole, struct dx_c_value part);

/* integers.c: a number as a type of so many bits holds it. */
struct dx_c_value
dx_c_wrap(struct dx_c_value value, unsigned bits, bool is_signed);

struct dx_c_value
dx_c_constant(const struct dx_token *token);

/* A number in the type that it has in common with another. */
struct dx_c_value
dx_c_balance(struct dx_c_value value, struct dx_c_value other);

/* Of two numbers; op is as for dx_operate(). */
struct dx_c_value
dx_c_arithmetic(const char *op, struct dx_c_value left, struct dx_c_value right);

/* branches.c: dx_c_truth() for an if or a ?:. If the host decides, the sequence goes on. */
int
dx_c_decide(struct dx_c_machine *machine, const struct dx_c_node *node,
	    struct dx_c_value condition);

/* Whether evaluating it changes nothing. */
bool
dx_c_is_pure(struct dx_c_machine *machine, const struct dx_c_node *node);

bool
dx_c_is_failure_label(const struct dx_symbol *label);

/* bytes.c: a copy of up to size bytes, one to a cell. Its count says how many there are. */
struct dx_c_value
dx_c_bytes(struct dx_c_machine *machine, struct dx_c_value pointer, int64_t size);

/* evaluate.c */
struct dx_c_value
dx_c_evaluate(struct dx_c_machine *machine, const struct dx_c_node *node);

/* 1, 0, or -1 if it is unknown. */
int
dx_c_truth(struct dx_c_value value);

/* follow.c. node may be NULL. Returns the value of a block's last expression. */
struct dx_c_value
dx_c_follow(struct dx_c_machine *machine, const struct dx_c_node *node);

/* Look through code that may or may not run: it sends nothing, and what it sets is unknown. */
void
dx_c_doubt(struct dx_c_machine *machine, const struct dx_c_node *node,
	   const struct dx_token *condition);

/* Parameters beyond count are the driver's own objects, or unknown. */
struct dx_c_value
dx_c_call(struct dx_c_machine *machine, const struct dx_c_node *function,
	  const struct dx_c_value *arguments, size_t count);

/* Add a gap if the function at hand has returned a negative number. */
void
dx_c_report_failure(struct dx_c_machine *machine);

/* Whether a step may be added to the sequence here. */
bool
dx_c_admits_step(struct dx_c_machine *machine, bool is_packet);

/* "NAME problem" as a gap. */
void
dx_c_gap(struct dx_c_machine *machine, const struct dx_token *name, const char *problem);

/* calls.c: a function or a macro from outside the file. */
struct dx_c_value
dx_c_call_outside(struct dx_c_machine *machine, const struct dx_token *name,
		  const struct dx_c_value *arguments, size_t count);

/* A write or a delay, whose name tells more than a definition that drives the hardware. */
bool
dx_c_is_primitive(const char *name);

bool
dx_c_is_complaint(const char *name);

/* packets.c: a packet being put together from values. */
struct dx_c_packet {
	struct dx_c_machine *machine;
	const struct dx_token *place;
	uint32_t line;
	bool has_failed;
	uint8_t *bytes;
	size_t size, room;
};

/* In place of a data type: the length picks one. MediaTek's command also picks the family. */
enum { DX_AS_DCS = 0x100, DX_AS_GENERIC, DX_AS_GENERIC_READ, DX_AS_MEDIATEK };

void
dx_c_add_byte(struct dx_c_packet *packet, struct dx_c_value value);

void
dx_c_add_buffer(struct dx_c_packet *packet, struct dx_c_value buffer, struct dx_c_value size);

/* link is the call's first argument, which may tell a second link from the first. */
void
dx_c_send(struct dx_c_packet *packet, unsigned dt, struct dx_c_value link);

void
dx_c_wait(struct dx_c_machine *machine, const struct dx_token *place, struct dx_c_value time,
	  int64_t unit_ns);

/* tables.c: send the rows of a vendor's table. Returns false if they are no such thing. */
bool
dx_c_send_table(struct dx_c_machine *machine, const char *type_name, const struct dx_c_node *rows);

/* video.c: the mode of a Linux driver, after its probe function. */
struct dx_stated_video
dx_c_driver_video(struct dx_c_machine *machine, struct dx_c_cell *mode);

/* A mode in assignments or initializers with telling names, if there is just one. */
struct dx_stated_video
dx_c_listed_video(struct dx_c_machine *machine);

#endif
