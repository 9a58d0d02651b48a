sources += files(
  'natural.cpp',
  'recovery.cpp',
  'report.cpp',
  'series.cpp',
  'union_jack.cpp',
  'wilson.cpp',
)
