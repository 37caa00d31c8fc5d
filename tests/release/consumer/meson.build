# A project that uses dsirx, installed or as a subproject. tests/release/run adds the sources.
project('consumer', 'c', 'cpp', default_options: ['warning_level=3', 'werror=true'])

dsirx_dep = dependency('dsirx', version: '>= 1.0')
executable('c', 'parse.c', dependencies: dsirx_dep)
executable('c++', 'parse.cpp', dependencies: dsirx_dep)
executable('check_file', 'check_file.c', dependencies: dsirx_dep)
