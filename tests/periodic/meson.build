test_sources += files(
  'points_test.cpp',
  'random_cells_test.cpp',
)
