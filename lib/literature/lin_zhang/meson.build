sources += files(
  'decomposition.cpp',
  'function_spaces.cpp',
  'hierarchic_basis.cpp',
  'piecewise.cpp',
  'shape_functions.cpp',
)

light_sources += files(
  'paper.cpp',
  'printed_formulas.cpp',
  'propositions.cpp',
  'published_tables.cpp',
  'results.cpp',
  'structure.cpp',
)

embedded += embed.process(files('published_points.csv'))
