sources += files(
  'expression.cpp',
  'polynomial_text.cpp',
  'syntax.cpp',
)
