light_sources += files(
  'extension.cpp',
  'paper.cpp',
)
