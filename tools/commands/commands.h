/* One for each file in this folder. */
#ifndef TOOLS_COMMANDS_H
#define TOOLS_COMMANDS_H

#include "cli/options.h"

extern const struct command check_command;
extern const struct command convert_command;
extern const struct command decode_command;
extern const struct command diff_command;
extern const struct command encode_command;
extern const struct command frames_command;
extern const struct command info_command;
extern const struct command panels_command;
extern const struct command report_command;
extern const struct command respond_command;
extern const struct command rules_command;

#endif
