light_sources += files(
  'experiment.cpp',
  'lemmas.cpp',
  'papers.cpp',
)
