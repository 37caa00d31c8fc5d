tool_sources += files(
  'comparison.c',
  'notes.c',
  'settings.c',
  'side.c',
)
