targets = [
  'analog',
  'container',
  'i2c',
  'init',
  'kernels',
  'lane',
  'packet',
  'panel_file',
  'picture',
  'pipeline',
  'ppi',
  'reader',
  'round_trip',
  'spi16',
  'spi9',
  'trace',
]

# What a target does to judge a result should not guide the fuzzer, nor slow it.
fuzz_support_lib = static_library(
  'fuzz-support',
  'support/digest.c',
  'support/reading.c',
  'support/scratch.c',
  'support/side_bus.c',
  'support/waveform.c',
  c_args: '-fno-sanitize=fuzzer-no-link',
  dependencies: internal_dep,
)
fuzzer_dep = declare_dependency(
  dependencies: internal_dep,
  link_args: '-fsanitize=fuzzer',
  link_with: fuzz_support_lib,
)

executable('command', 'command.c', dependencies: [fuzzer_dep, commands_dep])
foreach name : targets
  executable(name, name + '.c', dependencies: fuzzer_dep)
endforeach

# These take a bare stream of packets.
mutator = files('../examples/fuzz/mutator.c')
differential = files('../examples/fuzz/differential.c')
executable('receiver', 'receiver.c', mutator, dependencies: fuzzer_dep)
executable('differential', differential, mutator, dependencies: fuzzer_dep)

# To show what the mutator is worth, and that the example can fail.
executable('receiver_unaided', 'receiver.c', dependencies: fuzzer_dep)
executable('differential_bug', differential, mutator, c_args: '-DPLANT_A_BUG', dependencies: fuzzer_dep)

harvesters = []
foreach suite : ['csv_dialects', 'csv_volts', 'hex', 'saleae', 'scopes', 'sessions', 'vcd']
  harvesters += executable(
    'harvest-' + suite,
    '../tests/capture' / suite + '.c',
    'support/harvest.c',
    dependencies: support_dep,
    link_args: '-Wl,--wrap=dx_source_in_memory',
  )
endforeach
alias_target('harvesters', harvesters)
