python = find_program('python3', required: get_option('tests'))
if not python.found()
  subdir_done()
endif

foreach name : [
  'analog',
  'check',
  'convert',
  'decode',
  'diff',
  'dissector',
  'docs',
  'encode',
  'examples',
  'frames',
  'info',
  'init_code',
  'init_source',
  'modules',
  'panel_files',
  'ppi',
  'report',
  'report_page',
  'respond',
  'side_bus',
  'stored',
  'wiring',
]
  test(
    'cli/' + name,
    python,
    args: ['-B', '-m', 'unittest', 'test_' + name],
    depends: [dsirx, dissector],
    env: {'DSIRX': dsirx.full_path()},
    timeout: 300,
    workdir: meson.current_source_dir(),
  )
endforeach
