sources += files(
  'gmsh_output.cpp',
  'output_array.cpp',
)

light_sources += files(
  'legacy_output.cpp',
  'mesh_output.cpp',
  'series_output.cpp',
  'vtu_output.cpp',
)
