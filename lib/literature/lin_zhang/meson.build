light_sources += files(
  'paper.cpp',
  'printed_formulas.cpp',
  'propositions.cpp',
  'published_tables.cpp',
  'results.cpp',
  'structure.cpp',
)

embedded += embed.process(files('published_points.csv'))
