test_sources += files(
  'field_formula_test.cpp',
  'spellings_test.cpp',
  'symbolic_test.cpp',
)
