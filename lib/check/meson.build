lib_sources += files('ledger.c')
