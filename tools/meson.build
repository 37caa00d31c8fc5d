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
  # The stack of other systems, which the depth limits of the source readers assume.
  link_args: is_windows ? ['-Wl,--stack,8388608'] : [],
)
meson.override_find_program('dsirx', dsirx)

subdir('bench')
subdir('wireshark')
