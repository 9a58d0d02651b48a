sources += files(
  'paper.cpp',
)
