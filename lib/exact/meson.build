sources += files(
  'ball.cpp',
  'factor.cpp',
  'geometry.cpp',
  'integer.cpp',
  'lifting.cpp',
  'matrix.cpp',
  'names.cpp',
  'polynomial.cpp',
  'rational.cpp',
  'relation.cpp',
  'resultant.cpp',
  'univariate.cpp',
)
