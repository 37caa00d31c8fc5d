lib_sources += files(
  'item_reader.c',
  'item_writer.c',
  'layout.c',
  'pcap.c',
  'side_items.c',
  'source_items.c',
  'trace.c',
  'values.c',
  'writer.c',
)
