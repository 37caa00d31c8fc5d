/*
 * What the command asks of the operating system beyond system/system.h, from platform_posix.c or
 * platform_windows.c. A call that fails leaves the reason in errno.
 */
#ifndef TOOLS_PLATFORM_H
#define TOOLS_PLATFORM_H

#include <dsirx/base.h>
#include <stdio.h>

/* Before any output. */
void
platform_start(void);

/* Whether the path leads to the file that standard output goes to. */
bool
platform_is_stdout(const char *path);

bool
platform_is_terminal(FILE *stream);

/* Whether it is a terminal that knows colours and how to clear a line. */
bool
platform_takes_escapes(FILE *stream);

/* From any start, and never back. */
int64_t
platform_milliseconds(void);

bool
platform_make_folder(const char *path);

/* The file that a write to the path would reach, in memory from malloc(); or NULL. */
char *
platform_follow_links(const char *path);

/*
 * A new file that is to take the place of target, with its permissions if it exists. Fails if path
 * exists, or if target may not be written.
 */
FILE *
platform_create(const char *path, const char *target);

/* In one step. */
bool
platform_replace(const char *path, const char *target);

/* Safe within the function below. */
void
platform_remove(const char *path);

/* Have Ctrl-C and its like call this before they end the program. */
void
platform_on_interrupt(void (*clean_up)(void));

#endif
