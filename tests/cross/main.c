#include "check.h"

void
add_tests(TCase *tests);

int
main(void)
{
	TCase tests = { 0 };

	add_tests(&tests);
	return tests.count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
