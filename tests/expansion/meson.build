test_sources += files(
  'expected_test.cpp',
  'fronts_test.cpp',
  'real_solves_test.cpp',
  'theory_test.cpp',
)
