light_sources += files(
  'case.cpp',
  'entry.cpp',
  'grid_recovery.cpp',
  'study.cpp',
)
