sources += files(
  'poisson_reference.cpp',
  'study.cpp',
  'union_jack.cpp',
  'union_jack_terms.cpp',
)

light_sources += files(
  'extension.cpp',
  'paper.cpp',
)
