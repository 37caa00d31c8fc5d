lib_sources += files('pattern.c', 'script.c', 'video.c', 'video_mode.c')
