sources += files(
  'condensed_space.cpp',
  'error_functions.cpp',
  'point_table.cpp',
  'reference_element.cpp',
  'skeleton_system.cpp',
  'superconvergence.cpp',
)
