/* Sentences on standard output, broken at blanks to fit 100 columns. */
#ifndef TOOLS_WRAP_H
#define TOOLS_WRAP_H

/* The line so far is `indent` wide, and so are those that continue it. */
void
print_wrapped(int indent, const char *text);

/* "    Change  text" */
void
print_labelled(const char *label, const char *text);

/* "  name        value", as the video mode is said. context is unused. */
void
print_field(void *context, const char *name, const char *value);

#endif
