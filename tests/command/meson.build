test_sources += files(
  'bad_input_test.cpp',
  'basis_test.cpp',
  'manual_test.cpp',
)
