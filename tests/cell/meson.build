test_sources += files(
  'cell_test.cpp',
)
