targets = [
  'analog',
  'container',
  'i2c',
  'init',
  'lane',
  'packet',
  'panel_file',
  'pipeline',
  'ppi',
  'reader',
  'spi16',
  'spi9',
  'trace',
]

digest_lib = static_library('digest', 'digest.c', dependencies: internal_dep)
fuzzer_dep = declare_dependency(
  dependencies: internal_dep,
  link_args: '-fsanitize=fuzzer',
  link_with: digest_lib,
)

foreach name : targets
  executable(name, name + '.c', dependencies: fuzzer_dep)
endforeach

# These take a bare stream of packets.
mutator = files('../examples/fuzz/mutator.c')
differential = files('../examples/fuzz/differential.c')
executable('receiver', 'receiver.c', mutator, dependencies: fuzzer_dep)
executable('differential', differential, mutator, dependencies: fuzzer_dep)

# To show what the mutator is worth, and that the example can fail.
executable('receiver_unaided', 'receiver.c', build_by_default: false, dependencies: fuzzer_dep)
executable(
  'differential_bug',
  differential,
  mutator,
  build_by_default: false,
  c_args: '-DPLANT_A_BUG',
  dependencies: fuzzer_dep,
)
