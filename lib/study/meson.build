sources += files(
  'natural.cpp',
  'recovery.cpp',
  'series.cpp',
  'union_jack.cpp',
  'wilson.cpp',
)
