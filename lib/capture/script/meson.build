lib_sources += files(
  'pattern.c',
  'reader.c',
  'script.c',
  'stated_video.c',
  'statements.c',
  'video.c',
  'video_mode.c',
  'words.c',
)
