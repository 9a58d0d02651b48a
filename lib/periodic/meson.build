sources += files(
  'condensed_space.cpp',
  'contour_map.cpp',
  'decomposition.cpp',
  'error_functions.cpp',
  'function_spaces.cpp',
  'hierarchic_basis.cpp',
  'piecewise.cpp',
  'reference_element.cpp',
  'shape_functions.cpp',
  'skeleton_system.cpp',
  'superconvergence.cpp',
)
