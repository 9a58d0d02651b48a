sources += files(
  'expression.cpp',
  'polynomial_text.cpp',
  'source_code.cpp',
  'syntax.cpp',
)
