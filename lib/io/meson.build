sources += files(
  'cairo_drawing.cpp',
  'drawing.cpp',
  'encoding.cpp',
  'escape.cpp',
  'file.cpp',
  'json_records.cpp',
  'markup.cpp',
  'processes.cpp',
  'progress.cpp',
  'records.cpp',
  'table.cpp',
  'table_reader.cpp',
)
