test_sources += files(
  'usage_test.cpp',
)
