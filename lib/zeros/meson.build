sources += files(
  'algebraic_pair.cpp',
  'arcs.cpp',
  'bernstein.cpp',
  'coordinate.cpp',
  'elimination.cpp',
  'exact_point.cpp',
  'newton.cpp',
  'open_triangle.cpp',
  'real_roots.cpp',
  'simple_zero.cpp',
  'subdivision.cpp',
  'zero_set.cpp',
)
