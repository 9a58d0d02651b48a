test_sources += files(
  'algebra_test.cpp',
  'elasticity_test.cpp',
  'points_test.cpp',
  'random_cells_test.cpp',
  'splines_test.cpp',
)
