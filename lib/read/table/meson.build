sources += files(
  'markup.cpp',
  'preamble.cpp',
  'records.cpp',
  'table_reader.cpp',
)

light_sources += files(
  'blocks.cpp',
  'column_names.cpp',
  'columns.cpp',
  'json_records.cpp',
  'latex.cpp',
  'literals.cpp',
  'tecplot.cpp',
)
