tool_sources += files(
  'checking.c',
  'fitting.c',
  'option_values.c',
  'options.c',
  'outfile.c',
  'panel_choice.c',
  'reading.c',
  'session.c',
  'terminal.c',
  'values.c',
)
