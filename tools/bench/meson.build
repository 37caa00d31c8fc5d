isal_dep = dependency('libisal', required: false)
if isal_dep.found()
  executable(
    'kernels',
    'kernels.c',
    build_by_default: false,
    c_args: strict_warnings,
    dependencies: [internal_dep, isal_dep],
  )
endif
