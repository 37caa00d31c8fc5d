check = dependency('check', required: wants_tests)
if not check.found()
  subdir_done()
endif

support_lib = static_library(
  'support',
  files('support/log.c', 'support/main.c', 'support/random.c', 'support/wave.c'),
  dependencies: [check, internal_dep],
)
support_dep = declare_dependency(
  dependencies: [check, internal_dep],
  include_directories: '.',
  link_with: support_lib,
)

# One program for each file; the folders mirror the source tree.
suites = []
subdir('base')
subdir('dphy')
subdir('dsi')
subdir('dcs')
subdir('capture')
subdir('wiring')
subdir('input')
subdir('rx_model')
subdir('diff')

foreach suite : suites
  test(
    suite,
    executable(suite.underscorify(), suite + '.c', dependencies: support_dep),
    suite: 'library',
    timeout: 300,
  )
endforeach
test('examples/host_driver', examples['host_driver'])

if has_tools
  subdir('cli')
endif
