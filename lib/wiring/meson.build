lib_sources += files(
  'bus_names.c',
  'bus_traffic.c',
  'by_name.c',
  'by_traffic.c',
  'by_volts.c',
  'claims.c',
  'describe.c',
  'map.c',
  'pins.c',
  'role.c',
  'trial.c',
)
