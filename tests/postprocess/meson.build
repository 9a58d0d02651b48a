test_sources += files(
  'nodal_table_test.cpp',
  'postprocess_test.cpp',
)
