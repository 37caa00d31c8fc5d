project(
  'dsirx',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.62',
  default_options: [
    'c_std=c11',
    'warning_level=2',
    'buildtype=release',
    'default_library=both',
  ],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-DDSIRX_VERSION="@0@"'.format(meson.project_version()),
  '-D_POSIX_C_SOURCE=200809L',
  '-D_FILE_OFFSET_BITS=64',
  language: 'c',
)

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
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
foreach name, library : { 'INIH': inih_dep, 'LIBZIP': libzip_dep, 'CJSON': cjson_dep }
  if library.found()
    add_project_arguments('-DDSIRX_HAVE_' + name, language: 'c')
  endif
endforeach

public_includes = include_directories('include')
internal_includes = include_directories('include', 'lib')

subdir('include')
subdir('lib')
subdir('tools')
subdir('examples')
subdir('tests')
if get_option('fuzz')
  subdir('fuzz')
endif
