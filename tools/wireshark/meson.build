# The generator has to run, so a cross build without an emulator leaves the dissector out.
dissector = []
if meson.can_run_host_binaries()
  dissector = custom_target(
    'dissector',
    capture: true,
    command: [
      executable('names', 'names.c', c_args: strict_warnings, dependencies: internal_dep),
      '@INPUT@',
    ],
    input: 'dissector.lua',
    install: true,
    install_dir: get_option('datadir') / 'dsirx',
    output: 'dsirx.lua',
  )
endif
