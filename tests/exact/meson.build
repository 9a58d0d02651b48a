test_sources += files(
  'exact_test.cpp',
)
