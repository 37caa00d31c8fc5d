scdoc = find_program('scdoc', native: true, required: get_option('man'))
if scdoc.found()
  custom_target(
    'manual page',
    capture: true,
    command: scdoc,
    feed: true,
    input: 'dsirx.1.scd',
    install: true,
    install_dir: get_option('mandir') / 'man1',
    output: 'dsirx.1',
  )
endif

install_data(
  'dsirx.bash',
  install_dir: get_option('datadir') / 'bash-completion/completions',
  rename: 'dsirx',
)
install_data('../LICENSE', '../README.md', install_dir: get_option('datadir') / 'doc/dsirx')
foreach folder : ['docs', 'examples']
  install_subdir(
    meson.project_source_root() / folder,
    exclude_files: 'meson.build',
    install_dir: get_option('datadir') / 'doc/dsirx',
  )
endforeach
