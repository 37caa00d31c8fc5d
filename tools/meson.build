tool_sources = files(
  'cli/option_values.c',
  'cli/options.c',
  'cli/outfile.c',
  'cli/reading.c',
  'cli/terminal.c',
  'cli/values.c',
  'commands/decode.c',
  'commands/encode.c',
  'commands/info.c',
  'main.c',
  'output/filter.c',
  'output/fold.c',
  'output/json.c',
  'output/listing.c',
  'output/listing_hex.c',
  'output/listing_json.c',
  'output/listing_text.c',
  'output/row.c',
  'output/survey.c',
  'output/survey_json.c',
  'output/survey_text.c',
  'output/totals.c',
)

dsirx = executable(
  'dsirx',
  tool_sources,
  c_args: strict_warnings,
  dependencies: internal_dep,
  install: true,
)
meson.override_find_program('dsirx', dsirx)
