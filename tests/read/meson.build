test_sources += files(
  'table_reader_test.cpp',
)
