light_sources += files(
  'discretisation.cpp',
  'equation.cpp',
  'frame.cpp',
  'gain.cpp',
  'quantity.cpp',
)

sources += files(
  'condensed_solve.cpp',
  'condensed_space.cpp',
  'contour_map.cpp',
  'error_functions.cpp',
  'galerkin_solve.cpp',
  'galerkin_system.cpp',
  'half_turn.cpp',
  'leading_terms.cpp',
  'ratio.cpp',
  'reference_triangle.cpp',
  'shading.cpp',
  'skeleton_system.cpp',
  'space_map.cpp',
  'spurious_pressures.cpp',
  'stable_penalty.cpp',
  'superconvergence.cpp',
)

subdir('physics')
