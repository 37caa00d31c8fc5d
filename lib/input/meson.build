lib_sources += files('describe.c', 'input.c', 'time_step.c', 'waveform.c')
