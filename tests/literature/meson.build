test_sources += files(
  'lin_zhang_test.cpp',
  'table_check_test.cpp',
)
