python = find_program('python3', required: wants_tests)
if not python.found()
  subdir_done()
endif

built = {'DSIRX': dsirx, 'CHECK_FILE': examples['check_file']}
# A sanitizer has an allocator of its own, and gcov allocates and exports too.
is_plain = get_option('b_sanitize') == 'none' and not get_option('b_coverage')
if is_plain and get_option('default_library') != 'static' and host_machine.system() == 'linux'
  built += {
    'LIBDSIRX': get_option('default_library') == 'both' ? libdsirx.get_shared_lib() : libdsirx,
  }
endif
if is_plain and cc.has_function('__libc_malloc')
  built += {'FAIL_ALLOCATION': shared_module('fail_allocation', 'fail_allocation.c')}
endif

paths = get_option('b_coverage') ? {'GCOV_FOLDER': meson.project_build_root()} : {}
needed = [dissector]
foreach name, target : built
  paths += {name: target.full_path()}
  needed += target
endforeach

foreach name : [
  'analog',
  'bombs',
  'check',
  'convert',
  'decode',
  'diff',
  'dissector',
  'docs',
  'encode',
  'examples',
  'faults',
  'frames',
  'info',
  'init_code',
  'init_source',
  'modules',
  'panel_files',
  'ppi',
  'release',
  'report',
  'report_page',
  'respond',
  'side_bus',
  'stored',
  'wiring',
]
  # These take a minute under a sanitizer, and the fuzzers reach the same refusals.
  if name == 'bombs' and get_option('b_sanitize') != 'none'
    continue
  endif
  test(
    'cli/' + name,
    python,
    args: ['-B', '-m', 'unittest', 'test_' + name],
    depends: needed,
    env: paths,
    timeout: 300,
    workdir: meson.current_source_dir(),
  )
endforeach
