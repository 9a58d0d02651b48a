light_sources += files(
  'weak_form.cpp',
)

sources += files(
  'boundary_values.cpp',
  'box_cell.cpp',
  'element_map.cpp',
  'evaluator.cpp',
  'factorisation.cpp',
  'function_space.cpp',
  'grid_function.cpp',
  'numbering.cpp',
  'problem.cpp',
  'quadrature.cpp',
  'real.cpp',
  'refinement.cpp',
  'side_stiffness.cpp',
  'solver.cpp',
  'stiffness.cpp',
  'tabulation.cpp',
  'tensor_grid.cpp',
  'tiled_elements.cpp',
  'tiling.cpp',
)
