light_sources += files(
  'evidence.cpp',
  'further_results.cpp',
  'papers.cpp',
  'report.cpp',
)

subdir('lin_zhang')
subdir('zhang')
subdir('yu_huang')
subdir('luo_lin')
