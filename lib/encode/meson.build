lib_sources += files('player.c', 'wave_writer.c')
