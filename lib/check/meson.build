lib_sources += files('ledger.c', 'picture_match.c')
