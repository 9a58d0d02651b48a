light_sources += files(
  'family.cpp',
  'finite_element.cpp',
)

sources += files(
  'cell_space.cpp',
  'conformity.cpp',
  'form.cpp',
  'lagrange_basis.cpp',
  'placed_dofs.cpp',
  'polynomials.cpp',
  'product_functions.cpp',
  'reference_shape.cpp',
  'spline_basis.cpp',
)

embedded += custom_target(output: 'families.cpp', depfile: 'families.d',
  command: [find_program('../../tools/list-families'), meson.current_source_dir() / 'families', '@OUTPUT@', '@DEPFILE@'])
