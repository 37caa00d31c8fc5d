lib_sources += files(
  'channels.c',
  'csv.c',
  'csv_cells.c',
  'csv_header.c',
  'error.c',
  'hex.c',
  'hex_words.c',
  'number.c',
  'raw.c',
  'reader.c',
  'source.c',
  'span.c',
  'stream.c',
  'unicode.c',
  'vcd.c',
  'vcd_header.c',
)
lib_dependencies += [dependency('zlib'), libzip_dep, inih_dep, cjson_dep]
