/*
 * For LD_PRELOAD with glibc. The allocation whose number is in FAIL_AT fails. Without that
 * variable none does, and their count is printed at the end.
 */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*,readability-i*): the names are glibc's. */
void *
__libc_malloc(size_t size);

void *
__libc_calloc(size_t count, size_t size);

void *
__libc_realloc(void *memory, size_t size);

static atomic_long made;

static bool
may_allocate(void)
{
	const char *at = getenv("FAIL_AT");

	if (++made != (at ? strtol(at, NULL, 10) : 0))
		return true;
	errno = ENOMEM;
	return false;
}

void *
malloc(size_t size)
{
	return may_allocate() ? __libc_malloc(size) : NULL;
}

void *
calloc(size_t count, size_t size)
{
	return may_allocate() ? __libc_calloc(count, size) : NULL;
}

void *
realloc(void *memory, size_t size)
{
	return may_allocate() ? __libc_realloc(memory, size) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*,readability-i*) */

__attribute__((destructor)) static void
print_count(void)
{
	if (!getenv("FAIL_AT"))
		fprintf(stderr, "%ld\n", (long)made);
}
