sources += files(
  'evidence.cpp',
  'papers.cpp',
  'report.cpp',
  'table_cases.cpp',
  'table_check.cpp',
  'table_hints.cpp',
  'table_report.cpp',
  'true_set.cpp',
)

subdir('lin_zhang')
subdir('zhang')
subdir('yu_huang')
subdir('luo_lin')
