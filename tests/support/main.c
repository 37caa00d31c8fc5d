#include <stdlib.h>

#include "suite.h"

int
main(int argc, char **argv)
{
	Suite *suite = suite_create(argc > 0 ? argv[0] : "dsirx");
	TCase *tests = tcase_create("all");
	SRunner *runner;
	int failed;

	/* Meson's own limit catches a hang; Check's four seconds are too few under sanitizers. */
	tcase_set_timeout(tests, 0);
	add_tests(tests);
	suite_add_tcase(suite, tests);
	runner = srunner_create(suite);
	srunner_run_all(runner, CK_ENV);
	failed = srunner_ntests_failed(runner) > 0 || srunner_ntests_run(runner) == 0;
	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
