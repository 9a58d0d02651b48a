sources += files(
  'papers.cpp',
)
