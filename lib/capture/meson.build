lib_sources += files(
  'analyzers/changes.c',
  'analyzers/saleae_export.c',
  'analyzers/session.c',
  'budget.c',
  'census.c',
  'channels.c',
  'csv/cells.c',
  'csv/columns.c',
  'csv/csv.c',
  'csv/dialects.c',
  'csv/grid.c',
  'csv/headings.c',
  'csv/levels.c',
  'csv/preamble.c',
  'csv/rows.c',
  'csv/timing.c',
  'csv/volts.c',
  'error.c',
  'files.c',
  'formats.c',
  'hex.c',
  'hex_words.c',
  'output.c',
  'parts/array.c',
  'parts/array_levels.c',
  'parts/array_volts.c',
  'parts/edges.c',
  'parts/feed.c',
  'parts/merge_levels.c',
  'parts/merge_volts.c',
  'parts/parts.c',
  'parts/walk.c',
  'picture_file.c',
  'raw.c',
  'reader.c',
  'scopes/keysight.c',
  'scopes/lecroy.c',
  'scopes/tektronix_isf.c',
  'scopes/tektronix_wfm.c',
  'set.c',
  'source.c',
  'spool.c',
  'stream.c',
  'tally.c',
  'vcd/codes.c',
  'vcd/header.c',
  'vcd/reals.c',
  'vcd/vcd.c',
  'vcd/watched.c',
)
lib_dependencies += [dependency('zlib'), libzip_dep, inih_dep, cjson_dep, libpng_dep]

subdir('init')
subdir('script')
subdir('trace')

if libzip_dep.found()
  lib_sources += files('analyzers/archive.c')
endif
if libzip_dep.found() and inih_dep.found()
  lib_sources += files(
    'analyzers/alientek.c',
    'analyzers/dsview.c',
    'analyzers/ini.c',
    'analyzers/sigrok.c',
  )
endif
if libzip_dep.found() and cjson_dep.found()
  lib_sources += files('analyzers/saleae_runs.c', 'analyzers/saleae_session.c')
endif
