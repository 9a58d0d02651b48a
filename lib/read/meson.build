light_sources += files(
  'case_text.cpp',
  'cell_file.cpp',
  'element_file.cpp',
  'encoding.cpp',
  'patterns.cpp',
  'table_cases.cpp',
  'table_entry.cpp',
  'table_titles.cpp',
  'toml_file.cpp',
)

embedded += embed.process(files(
  'patterns/regular.toml',
  'patterns/chevron.toml',
  'patterns/union-jack.toml',
  'patterns/criss-cross.toml',
  'patterns/equilateral.toml',
  'patterns/square-tensor.toml',
  'patterns/square-intermediate.toml',
  'patterns/square-serendipity.toml',
  'patterns/kuhn.toml',
  'patterns/five-tet.toml',
  'patterns/bcc.toml',
  'patterns/prism.toml',
  'patterns/cube-tensor.toml',
  'patterns/cube-serendipity.toml',
))

subdir('table')
subdir('mesh')
