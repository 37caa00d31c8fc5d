lib_sources += files('align.c')
