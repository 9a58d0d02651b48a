light_sources += files(
  'cell_types.cpp',
)
