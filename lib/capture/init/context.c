#include "capture/init/context.h"

#include <stdlib.h>

#define CHUNK_SIZE ((size_t)64 * 1024)
#define MOST_MEMORY ((size_t)20 * 1024 * 1024)
#define MOST_WORK DX_LARGE(10 * 1000 * 1000)
#define DEEPEST 300

struct dx_chunk {
	struct dx_chunk *next;
	size_t size;
	int64_t memory[];
};

_Noreturn void
dx_init_fail(struct dx_init *init, uint32_t line, const char *format, ...)
{
	char message[400];
	struct dx_text text = dx_text_in(message, sizeof(message));
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	dx_fail(init->reader->error, line, "%s", message);
	longjmp(init->failure, 1);
}

void
dx_init_descend(struct dx_init *init, uint32_t line)
{
	if (++init->depth > DEEPEST)
		dx_init_fail(init, line, "this nests too deeply; copy the sequence to a file");
}

void
dx_init_spend(struct dx_init *init, size_t work)
{
	init->work += work;
	if (init->work > MOST_WORK)
		dx_init_fail(init, 0,
			     "this takes too long to follow; copy the panel's part to a file of "
			     "its own");
}

void *
dx_arena_take(struct dx_init *init, struct dx_arena *arena, size_t size)
{
	size = (size / sizeof(int64_t) + (size % sizeof(int64_t) != 0 || size == 0)) *
	       sizeof(int64_t);
	if (size > arena->left) {
		size_t room = DX_MAX(size, CHUNK_SIZE);
		struct dx_chunk *chunk;

		if (room > MOST_MEMORY - init->allocated)
			dx_init_fail(init, 0,
				     "there is too much in this file; copy the panel's part to a "
				     "file of its own");
		chunk = calloc(1, sizeof(*chunk) + room);
		if (!chunk)
			dx_init_fail(init, 0, "out of memory");
		chunk->next = arena->chunks;
		chunk->size = room;
		init->allocated += room;
		*arena = (struct dx_arena){ chunk, room };
	}
	arena->left -= size;
	return (char *)arena->chunks->memory + arena->left;
}

void
dx_arena_empty(struct dx_init *init, struct dx_arena *arena)
{
	while (arena->chunks) {
		struct dx_chunk *chunk = arena->chunks;

		arena->chunks = chunk->next;
		init->allocated -= chunk->size;
		free(chunk);
	}
	arena->left = 0;
}
