sources += files(
  'gmsh.cpp',
  'gmsh_views.cpp',
  'numbers.cpp',
  'reading.cpp',
  'scanner.cpp',
)

light_sources += files(
  'data_sets.cpp',
  'medit.cpp',
  'mesh_file.cpp',
  'node_orders.cpp',
  'pieces.cpp',
  'vtk_cells.cpp',
  'vtk_legacy.cpp',
  'vtk_xml.cpp',
  'xml_arrays.cpp',
  'xml_binary.cpp',
  'xml_outline.cpp',
)
