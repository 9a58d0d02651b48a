test_sources += files(
  'bad_mesh_test.cpp',
  'element_file_test.cpp',
  'mesh_file_test.cpp',
  'solver_files_test.cpp',
  'table_reader_test.cpp',
)
