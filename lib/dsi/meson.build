lib_sources += files(
  'build.c',
  'cause.c',
  'crc.c',
  'crc_slice8.c',
  'crc_table.c',
  'ecc.c',
  'lanes.c',
  'packet_findings.c',
  'parser.c',
  'trail.c',
  'types.c',
)
