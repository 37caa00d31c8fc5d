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
  'totals.c',
  'values.c',
)

resources = []
if is_windows
  tool_sources += files('platform_windows.c')
  resources = import('windows').compile_resources('windows.rc', depend_files: 'windows.manifest')
else
  tool_sources += files('platform_posix.c')
endif
