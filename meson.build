project(
  'dsirx',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 0.63',
  default_options: [
    'c_std=c11',
    'warning_level=2',
    'buildtype=release',
    'default_library=both',
  ],
)

cc = meson.get_compiler('c')
is_windows = host_machine.system() == 'windows'

assert(
  import('fs').read('include/dsirx/base.h').contains('"@0@"'.format(meson.project_version())),
  'DSIRX_VERSION in base.h is not the version of the project',
)

add_project_arguments('-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64', language: 'c')
if is_windows
  # The printf of C99, not that of msvcrt.dll.
  add_project_arguments('-D__USE_MINGW_ANSI_STDIO=1', language: 'c')
endif

# GCC would zero every event with "rep stos", which takes longer to start than to finish.
add_project_arguments(cc.get_supported_arguments('-mstringop-strategy=libcall'), language: 'c')

if get_option('kernels') != 'auto'
  add_project_arguments('-DDSIRX_' + get_option('kernels').to_upper(), language: 'c')
endif

if get_option('fuzz')
  add_project_arguments(
    '-fsanitize=fuzzer-no-link',
    '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION',
    language: 'c',
  )
endif

# For the product's source; the tests are built without them.
strict_warnings = cc.get_supported_arguments(
  '-Wconversion',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wpedantic',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
)

# Without one of these, the files that need it are refused with its name.
inih_dep = dependency('inih', required: get_option('inih'))
libzip_dep = dependency('libzip', version: '>= 1.0', required: get_option('libzip'))
cjson_dep = dependency('libcjson', version: '>= 1.7.13', required: get_option('cjson'))
libpng_dep = dependency('libpng', version: '>= 1.6', required: get_option('libpng'))
foreach name, library : { 'LIBPNG': libpng_dep, 'INIH': inih_dep, 'LIBZIP': libzip_dep, 'CJSON': cjson_dep }
  if library.found()
    add_project_arguments('-DDSIRX_HAVE_' + name, language: 'c')
  endif
endforeach

public_includes = include_directories('include')
internal_includes = include_directories('include', 'lib', 'rx_model')

subdir('include')
subdir('lib')
subdir('rx_model')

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

# A parent project gets the library alone, unless it asks for more.
has_tools = get_option('tools').disable_auto_if(meson.is_subproject()).allowed()
wants_tests = get_option('tests').disable_auto_if(meson.is_subproject())

if has_tools
  subdir('tools')
  subdir('packaging')
endif
if wants_tests.allowed() or not meson.is_subproject()
  subdir('examples')
  subdir('tests')
endif
if get_option('fuzz')
  subdir('fuzz')
endif
