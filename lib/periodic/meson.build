sources += files(
  'condensed_space.cpp',
  'error_functions.cpp',
  'point_table.cpp',
  'reference_element.cpp',
  'skeleton_system.cpp',
  'superconvergence.cpp',
  'decomposition.cpp',
  'function_spaces.cpp',
  'hierarchic_basis.cpp',
  'piecewise.cpp',
  'shape_functions.cpp',
)
