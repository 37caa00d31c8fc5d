lib_sources += files(
  'build.c',
  'crc.c',
  'crc_slice8.c',
  'crc_table.c',
  'ecc.c',
  'lanes.c',
  'types.c',
)
