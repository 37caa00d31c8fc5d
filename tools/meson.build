tool_sources = files('main.c')
subdir('cli')
subdir('commands')
subdir('diff')
subdir('output')
subdir('report')

dsirx = executable(
  'dsirx',
  tool_sources,
  c_args: strict_warnings,
  dependencies: internal_dep,
  install: true,
)
meson.override_find_program('dsirx', dsirx)

subdir('bench')
subdir('wireshark')
