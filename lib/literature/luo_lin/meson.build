light_sources += files(
  'paper.cpp',
)
