test_sources += files(
  'symbolic_test.cpp',
)
