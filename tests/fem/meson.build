test_sources += files(
  'solve_test.cpp',
  'solver_test.cpp',
)
