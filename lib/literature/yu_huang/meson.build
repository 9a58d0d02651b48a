sources += files(
  'extension.cpp',
  'paper.cpp',
)
