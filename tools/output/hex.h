#ifndef TOOLS_HEX_H
#define TOOLS_HEX_H

#include <dsirx/base.h>

/* "39 05 00", on standard output. */
void
print_hex(const uint8_t *bytes, size_t size);

#endif
