sources += files(
  'baselines.cpp',
  'nodal_grid.cpp',
  'recovery.cpp',
  'samples.cpp',
  'union_jack.cpp',
  'union_jack_terms.cpp',
  'wilson.cpp',
)
