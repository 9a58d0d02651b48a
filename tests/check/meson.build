test_sources += files(
  'printed_tables_test.cpp',
  'table_check_test.cpp',
)
