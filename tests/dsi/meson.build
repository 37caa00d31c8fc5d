suites += [
  'dsi/build',
  'dsi/crc',
  'dsi/ecc',
  'dsi/events',
  'dsi/lanes',
  'dsi/parser',
  'dsi/pixels',
]
