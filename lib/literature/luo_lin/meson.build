sources += files(
  'corrections.cpp',
  'study.cpp',
)

light_sources += files(
  'paper.cpp',
)
