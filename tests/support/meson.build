test_sources += files(
  'memory_test.cpp',
  'setup_test.cpp',
)
