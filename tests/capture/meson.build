suites += [
  'capture/boundaries',
  'capture/csv',
  'capture/hex',
  'capture/number',
  'capture/raw',
  'capture/reader',
  'capture/stream',
  'capture/vcd',
]
