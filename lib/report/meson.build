light_sources += files(
  'cell_file_text.cpp',
  'contour_data.cpp',
  'escape.cpp',
  'point_table.cpp',
  'recovery_report.cpp',
  'source_code.cpp',
  'study_report.cpp',
  'table.cpp',
  'table_report.cpp',
  'zero_table.cpp',
)

subdir('figure')
subdir('mesh')
