#include <dsirx/base.h>

const char *
dsirx_version(void)
{
	return DSIRX_VERSION;
}
