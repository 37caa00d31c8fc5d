/* What the readers of source text work in: their memory, their limits and their way out. */
#ifndef DX_INIT_CONTEXT_H
#define DX_INIT_CONTEXT_H

#include <setjmp.h>

#include "capture/reader.h"

struct dx_arena {
	struct dx_chunk *chunks;
	size_t left;
};

/*
 * All memory belongs to this, so a reader that cannot go on leaves through dx_init_fail(), and
 * nothing in this folder checks an allocation.
 */
struct dx_init {
	struct dx_reader *reader;
	struct dx_sequence *first, *last;
	size_t count;

	uint8_t *text;
	struct dx_token *tokens;
	struct dx_arena lasting, scratch;
	size_t allocated, work;
	unsigned depth;
	jmp_buf failure;
};

_Noreturn void
dx_init_fail(struct dx_init *init, uint32_t line, const char *format, ...) DX_PRINTF(3, 4);

/* Count a level of recursion; the caller lowers init->depth again. */
void
dx_init_descend(struct dx_init *init, uint32_t line);

/*
 * Count work, and fail if the file asks for too much. Whatever a file can have repeated spends
 * here. A unit is about what the value of one token costs.
 */
void
dx_init_spend(struct dx_init *init, size_t work);

/* So many steps along a list, or bytes of a string, make a unit. */
#define DX_STEPS_PER_UNIT 8

/* Zeroed memory from one of init's arenas. */
void *
dx_arena_take(struct dx_init *init, struct dx_arena *arena, size_t size);

#define DX_NEW(init, type) ((type *)dx_arena_take(init, &(init)->lasting, sizeof(type)))

void
dx_arena_empty(struct dx_init *init, struct dx_arena *arena);

#endif
