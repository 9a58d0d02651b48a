test_sources += files(
  'hard_problems_test.cpp',
  'studies_test.cpp',
)
