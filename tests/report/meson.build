test_sources += files(
  'output_test.cpp',
)
