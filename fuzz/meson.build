targets = [
  'container',
  'lane',
  'packet',
  'reader',
]

digest_lib = static_library('digest', 'digest.c', dependencies: internal_dep)

foreach name : targets
  executable(
    name,
    name + '.c',
    dependencies: internal_dep,
    link_args: '-fsanitize=fuzzer',
    link_with: digest_lib,
  )
endforeach
