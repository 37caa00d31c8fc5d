# Each folder adds its files to lib_sources, and what they need to lib_dependencies.
lib_sources = []
lib_dependencies = []

subdir('base')
subdir('dphy')
subdir('dsi')
subdir('dcs')
subdir('capture')
subdir('wiring')
subdir('input')
subdir('encode')
subdir('check')

# The command, the tests and the fuzzers link this, and so reach the hidden symbols too.
internal_lib = static_library(
  'dsirx-internal',
  lib_sources,
  c_args: ['-DDSIRX_BUILDING', strict_warnings],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  include_directories: internal_includes,
  pic: true,
)
internal_dep = declare_dependency(
  dependencies: lib_dependencies,
  include_directories: internal_includes,
  link_with: internal_lib,
)

libdsirx = library(
  'dsirx',
  dependencies: lib_dependencies,
  install: true,
  objects: internal_lib.extract_all_objects(recursive: false),
  version: meson.project_version(),
)
dsirx_dep = declare_dependency(include_directories: public_includes, link_with: libdsirx)
meson.override_dependency('dsirx', dsirx_dep)

import('pkgconfig').generate(
  libdsirx,
  description: 'MIPI DSI protocol stack and reference receiver',
)
