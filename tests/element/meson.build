test_sources += files(
  'conformance_test.cpp',
)
