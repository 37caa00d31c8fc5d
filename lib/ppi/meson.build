lib_sources += files('bus.c', 'signals.c')
