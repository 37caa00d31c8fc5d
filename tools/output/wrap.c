#include "output/wrap.h"

#include <stdio.h>
#include <string.h>

#include "cli/terminal.h"

#define WIDTH 100

void
print_wrapped(int indent, const char *text)
{
	size_t room = (size_t)DX_MAX(WIDTH - indent, 30);

	while (strlen(text) > room) {
		size_t end = room;

		while (end > 0 && text[end] != ' ')
			end--;
		if (end == 0)
			break;
		printf("%.*s\n%*s", (int)end, text, indent, "");
		text += end + 1;
	}
	puts(text);
}

void
print_labelled(const char *label, const char *text)
{
	printf("    %s%-8s%s", styled(STYLE_FAINT), label, styled(STYLE_PLAIN));
	print_wrapped(12, text);
}

void
print_field(void *context, const char *name, const char *value)
{
	(void)context;
	printf("  %s%-12s%s", styled(STYLE_FAINT), name, styled(STYLE_PLAIN));
	print_wrapped(14, value);
}
