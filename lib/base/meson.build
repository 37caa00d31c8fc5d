lib_sources += files('report.c', 'text.c', 'version.c')
