# Each folder adds its files to lib_sources, and what they need to lib_dependencies.
lib_sources = []
lib_dependencies = []

subdir('base')
subdir('dphy')
subdir('dsi')
subdir('dcs')
subdir('bus')
subdir('system')
subdir('capture')
subdir('analog')
subdir('ppi')
subdir('wiring')
subdir('input')
subdir('encode')
subdir('check')
subdir('diff')
