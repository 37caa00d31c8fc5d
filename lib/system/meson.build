if is_windows
  lib_sources += files('windows.c')
else
  lib_sources += files('posix.c')
  lib_dependencies += dependency('threads')
endif
