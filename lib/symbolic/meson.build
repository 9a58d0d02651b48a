sources += files(
  'evaluator.cpp',
  'evaluator_faults.cpp',
  'expression.cpp',
  'polynomial_text.cpp',
  'source_code.cpp',
  'syntax.cpp',
)
