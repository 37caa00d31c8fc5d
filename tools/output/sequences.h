/* What info says of the init sequences in a source file. Nothing for other inputs. */
#ifndef TOOLS_SEQUENCES_H
#define TOOLS_SEQUENCES_H

#include "capture/reader.h"

void
sequences_print_text(const struct dx_reader *reader);

void
sequences_print_json(const struct dx_reader *reader);

#endif
