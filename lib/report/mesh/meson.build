sources += files(
  'column.cpp',
  'gmsh_output.cpp',
)

light_sources += files(
  'legacy_output.cpp',
  'mesh_output.cpp',
  'vtu_output.cpp',
)
