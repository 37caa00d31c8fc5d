/* --panel NAME|FILE */
#ifndef TOOLS_PANEL_CHOICE_H
#define TOOLS_PANEL_CHOICE_H

#include "panels/panel.h"

/* A built-in panel, or a panel file. */
struct chosen_panel {
	const struct dsirx_panel *panel;
	struct dsirx_panel *owned; /* For dsirx_panel_free(). */
};

/* name may be NULL for the generic panel. Returns false after complaining. */
bool
panel_choose(struct chosen_panel *chosen, const char *name);

#endif
