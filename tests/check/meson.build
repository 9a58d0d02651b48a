test_sources += files(
  'table_check_test.cpp',
)
