lib_sources += files(
  'by_name.c',
  'by_traffic.c',
  'claims.c',
  'describe.c',
  'map.c',
  'pins.c',
  'role.c',
  'trial.c',
)
