sources += files(
  'closed_crack.cpp',
  'distinct_cells.cpp',
  'distinct_points.cpp',
  'neighbours.cpp',
  'plane.cpp',
  'ranges.cpp',
  'solution.cpp',
  'topology.cpp',
)
light_sources += files(
  'cell_flags.cpp',
  'cell_types.cpp',
  'components.cpp',
  'facets.cpp',
  'given_arrays.cpp',
  'gmsh_types.cpp',
  'named_arrays.cpp',
  'rounding.cpp',
)
