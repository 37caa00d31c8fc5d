lib_sources += files('commands.c', 'describe.c', 'values.c')
