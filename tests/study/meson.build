test_sources += files(
  'hard_problems_test.cpp',
  'natural_cases_test.cpp',
  'studies_test.cpp',
)
