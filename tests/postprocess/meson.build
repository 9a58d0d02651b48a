test_sources += files(
  'postprocess_test.cpp',
)
