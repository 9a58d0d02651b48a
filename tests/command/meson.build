test_sources += files(
  'manual_test.cpp',
  'usage_test.cpp',
)
