/* What the files of this folder call in each other. */
#ifndef DX_BUS_PARTS_H
#define DX_BUS_PARTS_H

#include "bus/transfer.h"

void
dx_spi_begin(struct dx_serial *bus);

/* The reset pin is released. */
void
dx_spi_reset(struct dx_serial *bus);

void
dx_spi_step(struct dx_serial *bus, unsigned changed);

void
dx_spi9_take_bit(struct dx_serial *bus);

/* Chip select rises during a read. */
void
dx_spi9_end_read(struct dx_serial *bus);

void
dx_spi16_take_bit(struct dx_serial *bus);

void
dx_i2c_step(struct dx_serial *bus, unsigned changed);

void
dx_spi_forget_times(struct dx_spi *spi);

/* The word is complete, or the rest of it is the panel's: emit its times. */
void
dx_spi_emit_times(struct dx_serial *bus);

/* Report the latest word, and skip to the next chip select. */
void
dx_spi_reject(struct dx_serial *bus, const char *what);

/* A parameter or a half address has come with nothing to belong to. */
void
dx_spi_orphan(struct dx_serial *bus, const char *what);

#endif
