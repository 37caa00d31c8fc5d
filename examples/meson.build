parse_example = executable('parse', 'parse.c', c_args: strict_warnings, dependencies: dsirx_dep)
host_driver_example = executable(
  'host_driver',
  'host_driver.c',
  c_args: strict_warnings,
  dependencies: dsirx_dep,
)
