sources += files(
  'evaluator.cpp',
  'evaluator_faults.cpp',
  'expression.cpp',
  'polynomial_text.cpp',
  'syntax.cpp',
)
