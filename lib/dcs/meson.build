lib_sources += files('commands.c', 'describe.c', 'pps.c', 'values.c')
