test_sources += files(
  'solve_test.cpp',
)
