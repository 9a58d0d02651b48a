test_sources += files(
  'cell_test.cpp',
  'space_cell_test.cpp',
)
