suites += ['dsi/build', 'dsi/crc', 'dsi/ecc', 'dsi/lanes', 'dsi/parser', 'dsi/pixels']
