#ifndef TOOLS_MARKUP_H
#define TOOLS_MARKUP_H

#include <stdio.h>

/* Write any bytes so that XML and HTML take them as text, between tags or in a quoted attribute. */
void
put_markup_text(FILE *file, const char *value);

#endif
