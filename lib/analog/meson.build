lib_sources += files(
  'bit_rate.c',
  'comparator.c',
  'drive.c',
  'gauges.c',
  'levels.c',
  'pairs.c',
  'record.c',
  'slicer.c',
  'thresholds.c',
  'verdict.c',
)
