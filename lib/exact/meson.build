sources += files(
  'ball.cpp',
  'factor.cpp',
  'geometry.cpp',
  'integer.cpp',
  'integrals.cpp',
  'lifting.cpp',
  'matrix.cpp',
  'polynomial.cpp',
  'rational.cpp',
  'relation.cpp',
  'resultant.cpp',
  'univariate.cpp',
)
