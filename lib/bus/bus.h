/*
 * The side buses of modules that have no DSI port. No heap and no I/O.
 *
 *   bus.c       the calls, and the reset pin
 *   spi.c       chip select and clock to bits, and their times
 *   spi9.c      bits to commands: MIPI DBI type C, option 1
 *   spi16.c     bits to commands: Novatek's 16-bit words
 *   spi_word.c  what either reports of a word
 *   i2c.c       conditions and bits to transfers
 *   transfer.c  the transfer being gathered
 */
#ifndef DX_BUS_BUS_H
#define DX_BUS_BUS_H

#include "bus/transfer.h"

/* pins has a bit for each enum dx_bus_pin that was probed. */
void
dx_serial_init(struct dx_serial *bus, enum dsirx_bus kind, unsigned pins, struct dsirx_sink sink);

/* Times must rise. Where the edges are cut into calls makes no difference. */
void
dx_serial_push(struct dx_serial *bus, const struct dx_bus_edge *edges, size_t count);

/* The capture is over. */
void
dx_serial_finish(struct dx_serial *bus);

/* "3-wire 9-bit SPI" */
const char *
dx_serial_name(enum dsirx_bus kind);

#endif
