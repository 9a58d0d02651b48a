light_sources += files(
  'case.cpp',
  'entry.cpp',
  'study.cpp',
)
