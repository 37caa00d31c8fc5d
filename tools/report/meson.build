tool_sources += files(
  'data.c',
  'evidence.c',
  'gallery.c',
  'history.c',
  'keeper.c',
  'page.c',
  'report.c',
  'summary.c',
  'table.c',
  'thumbnail.c',
  'timeline.c',
)

page_parts = {
  'HTML': ['page.html'],
  'STYLE': ['page.css'],
  'SCRIPT': [
    'data.js',
    'common.js',
    'zoom.js',
    'waveform.js',
    'margins.js',
    'timeline.js',
    'packets.js',
    'findings.js',
    'main.js',
  ],
}

# Meson itself turns each line into a C string, so a cross build has no generator to run.
# Question marks are escaped because they could form trigraphs.
page_lines = configuration_data()
foreach part, names : page_parts
  text = ''
  foreach name : names
    text += import('fs').read('page' / name)
  endforeach
  text = text.replace('\\', '\\\\').replace('"', '\\"').replace('?', '\\?')
  page_lines.set(part, '"' + text.replace('\n', '\\n",\n"') + '"')
endforeach
tool_sources += configure_file(input: 'parts.c.in', output: 'parts.c', configuration: page_lines)
