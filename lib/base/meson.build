lib_sources += files('number.c', 'report.c', 'span.c', 'text.c', 'unicode.c', 'version.c')
