sources += files(
  'json_records.cpp',
  'markup.cpp',
  'records.cpp',
  'table_reader.cpp',
)
