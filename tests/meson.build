check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

support_lib = static_library(
  'support',
  files('support/main.c', 'support/random.c'),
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
subdir('capture')

foreach suite : suites
  test(suite, executable(suite.underscorify(), suite + '.c', dependencies: support_dep), timeout: 120)
endforeach
