test_sources += files(
  'mesh_output_test.cpp',
  'output_test.cpp',
  'readers_test.cpp',
)
