/* Each lists at least one sequence, or fails. */
#ifndef DX_INIT_READERS_H
#define DX_INIT_READERS_H

#include "capture/init/sequence.h"

#define DX_DBI_MAGIC "MIPI DBI\0\0\0\0\0\0\0"

void
dx_read_c(struct dx_init *init, struct dx_span text);

void
dx_read_tree(struct dx_init *init, struct dx_span text);

void
dx_read_dbi_text(struct dx_init *init, struct dx_span text);

void
dx_read_dbi_firmware(struct dx_init *init, struct dx_span bytes);

/* recognise.c */
bool
dx_is_c(const uint8_t *head, size_t size, bool whole);

bool
dx_is_tree(const uint8_t *head, size_t size, bool whole);

bool
dx_is_dbi_text(const uint8_t *head, size_t size, bool whole);

bool
dx_is_dbi_firmware(const uint8_t *head, size_t size, bool whole);

#endif
