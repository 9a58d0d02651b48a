test_sources += files(
  'studies_test.cpp',
)
