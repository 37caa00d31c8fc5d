#ifndef DX_DCS_DESCRIBE_H
#define DX_DCS_DESCRIBE_H

#include <dsirx/dcs.h>

#include "dcs/commands.h"

/* What a panel's own tables make of a command, in place of the standard's. */
struct dx_command_naming {
	const char *name;		     /* NULL: a vendor command with no name. */
	const struct dx_dcs_command *layout; /* NULL: its bytes stay hex. */
	char prefix[12];		     /* Such as "page 1 ". */
};

/* dsirx_describe(), with the naming of the packet's command, or of the read that it answers. */
void
dx_describe(struct dsirx_describer *describer, const struct dsirx_event *event,
	    const struct dx_command_naming *naming, struct dx_text *text);

#endif
