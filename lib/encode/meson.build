lib_sources += files('byte_writer.c', 'fault.c', 'host.c', 'player.c', 'wave_writer.c')
