test_sources += files(
  'algebra_test.cpp',
  'points_test.cpp',
  'random_cells_test.cpp',
)
