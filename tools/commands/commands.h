/* One for each file in this folder. */
#ifndef TOOLS_COMMANDS_H
#define TOOLS_COMMANDS_H

#include "cli/options.h"

extern const struct command decode_command;
extern const struct command encode_command;
extern const struct command info_command;

#endif
