suites += [
  'capture/boundaries',
  'capture/csv',
  'capture/csv_dialects',
  'capture/csv_volts',
  'capture/hex',
  'capture/number',
  'capture/raw',
  'capture/reader',
  'capture/stream',
  'capture/vcd',
]
