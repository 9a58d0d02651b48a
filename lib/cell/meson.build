light_sources += files(
  'cell.cpp',
  'validate.cpp',
)
