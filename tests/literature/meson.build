test_sources += files(
  'experiments_test.cpp',
  'lin_zhang_test.cpp',
  'results_test.cpp',
)
