tool_sources += files(
  'check.c',
  'convert.c',
  'decode.c',
  'diff.c',
  'encode.c',
  'frames.c',
  'info.c',
  'panels.c',
  'report.c',
  'respond.c',
  'rules.c',
)
