sources += files(
  'baselines.cpp',
  'nodal_grid.cpp',
  'recovery.cpp',
  'rounded_values.cpp',
  'samples.cpp',
  'union_jack.cpp',
  'union_jack_terms.cpp',
  'wilson.cpp',
)
