sources += files(
  'markup.cpp',
  'decimals.cpp',
  'numbers.cpp',
  'preamble.cpp',
  'records.cpp',
  'rows.cpp',
  'table_reader.cpp',
)

light_sources += files(
  'blocks.cpp',
  'asides.cpp',
  'column_names.cpp',
  'columns.cpp',
  'formulas.cpp',
  'json_records.cpp',
  'latex.cpp',
  'latex_text.cpp',
  'literals.cpp',
  'tecplot.cpp',
)
