light_sources += files(
  'cell.cpp',
  'rounding.cpp',
  'validate.cpp',
)
