tool_sources += files(
  'comparison.c',
  'settings.c',
  'side.c',
)
