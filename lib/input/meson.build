lib_sources += files(
  'describe.c',
  'input.c',
  'provenance.c',
  'side_bus.c',
  'time_step.c',
  'voltages.c',
  'waveform.c',
  'way.c',
)
