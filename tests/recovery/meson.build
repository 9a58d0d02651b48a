test_sources += files(
  'arrays_test.cpp',
  'automatic_test.cpp',
  'block_mesh.cpp',
  'files_test.cpp',
  'odd_files_test.cpp',
  'slender_test.cpp',
)
