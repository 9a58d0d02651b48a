sources += files(
  'averaging.cpp',
  'cell_values.cpp',
  'derivatives.cpp',
  'error_norms.cpp',
  'fit_doubts.cpp',
  'least_squares.cpp',
  'nodal_results.cpp',
  'patch_recovery.cpp',
  'patches.cpp',
  'vertex_fits.cpp',
)
light_sources += files(
  'lanes.cpp',
  'materials.cpp',
  'monomials.cpp',
  'node_places.cpp',
  'shape_functions.cpp',
  'stress.cpp',
)
