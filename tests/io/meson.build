test_sources += files(
  'output_test.cpp',
  'table_reader_test.cpp',
)
