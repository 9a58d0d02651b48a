light_sources += files(
  'doubles.cpp',
  'table_case.cpp',
  'table_check.cpp',
  'table_hints.cpp',
  'true_set.cpp',
)
