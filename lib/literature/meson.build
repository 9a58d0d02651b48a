sources += files(
  'papers.cpp',
  'report.cpp',
)
