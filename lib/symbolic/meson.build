sources += files(
  'careful_evaluator.cpp',
  'evaluator.cpp',
  'evaluator_faults.cpp',
  'expression.cpp',
  'field_formula.cpp',
  'polynomial_text.cpp',
  'spellings.cpp',
  'syntax.cpp',
)
