lib_sources += files('error.c')
lib_dependencies += dependency('zlib')
