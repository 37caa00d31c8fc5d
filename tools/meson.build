tool_sources = []
subdir('cli')
subdir('commands')
subdir('diff')
subdir('output')
subdir('report')

# A fuzz target links this too.
commands_dep = declare_dependency(
  dependencies: internal_dep,
  include_directories: '.',
  link_with: static_library(
    'commands',
    tool_sources,
    c_args: strict_warnings,
    dependencies: internal_dep,
  ),
)

dsirx = executable(
  'dsirx',
  'main.c',
  resources,
  c_args: strict_warnings,
  dependencies: commands_dep,
  install: true,
  # The stack of other systems, which the depth limits of the source readers assume.
  link_args: is_windows ? ['-Wl,--stack,8388608'] : [],
)
meson.override_find_program('dsirx', dsirx)

subdir('bench')
subdir('wireshark')
