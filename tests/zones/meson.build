test_sources += files(
  'command_test.cpp',
  'design_test.cpp',
  'parts_test.cpp',
  'points_test.cpp',
  'tiled_mesh.cpp',
  'zones_test.cpp',
)
