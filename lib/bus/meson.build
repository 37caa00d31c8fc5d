lib_sources += files('bus.c', 'i2c.c', 'spi.c', 'spi16.c', 'spi9.c', 'spi_word.c', 'transfer.c')
